//! The types of a parser, as generated code must spell them.

use proc_macro2::TokenStream;
use syn::Generics;

use crate::grammar::Symbol;

/// The types of a parser. Every lifetime in them is `'static` or one of `generics`.
pub(crate) struct Types {
    /// `'s`, which is the lifetime of the source, and then the parameters that the module declares
    /// and the lifetimes that the context has of its own.
    pub(crate) generics: Generics,
    /// The value of each terminal but `error`, if it carries one.
    pub(crate) terminals: Vec<Option<TokenStream>>,
    /// The value of each nonterminal, if it carries one.
    pub(crate) nonterminals: Vec<Option<TokenStream>>,
    pub(crate) context: Option<ContextType>,
    /// What `fallible` actions fail with.
    pub(crate) failure: Option<TokenStream>,
}

/// The caller's state, which `#[context]` parameters are given.
pub(crate) struct ContextType {
    /// The type that the parser holds by `&mut`.
    pub(crate) ty: TokenStream,
    pub(crate) passing: Passing,
}

/// How the context gets from the caller to the actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    /// The caller passes `&mut State`, and the context's type is `State`.
    Borrowed,
    /// The caller passes `&'c mut dyn Trait`, and that reference is itself the context's type.
    ///
    /// Only behind a reference does a trait object get the lifetime that its trait calls for:
    /// `'static` for `dyn Any`, and `'c` for most others. A macro cannot tell which it is.
    TraitObject,
    /// The caller passes `&'a Arena`, and that reference is itself the context's type. Each action
    /// gets a copy of it, so the values that they return may borrow from the arena.
    Shared,
}

impl Types {
    /// The type of a symbol's value, if it carries one.
    pub(crate) fn of(&self, symbol: Symbol) -> Option<&TokenStream> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.get(terminal.index())?.as_ref(),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()].as_ref(),
        }
    }
}
