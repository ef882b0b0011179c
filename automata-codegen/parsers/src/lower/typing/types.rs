//! The types of a parser, as generated code must spell them.

use automata_codegen_syntax::{Generics, Group, Ident, TokenStream};

use crate::grammar::{Label, RuleId, Symbol};

/// The types of a parser. Every lifetime in them is `'static` or one of `generics`.
pub(crate) struct Types {
    /// `'s`, which is the lifetime of the source, and then the parameters that the module declares
    /// and the lifetimes that the context has of its own.
    pub(crate) generics: Generics,
    /// The value of each terminal, if it carries one.
    pub(crate) terminals: Vec<Option<TokenStream>>,
    /// The value of each nonterminal, if it carries one.
    pub(crate) nonterminals: Vec<Option<TokenStream>>,
    pub(crate) context: Option<ContextType>,
    /// What `fallible` actions fail with.
    pub(crate) failure: Option<TokenStream>,
    /// There are none after a mistake other than a conflict.
    pub(crate) blocks: BlockFunctions,
}

/// The functions that the actions in `rules!` blocks become.
pub(crate) struct BlockFunctions {
    pub(crate) list: Vec<BlockFunction>,
    /// For each rule whose action is a block, the position of its function.
    pub(crate) by_rule: Vec<Option<usize>>,
}

/// The function for one action in a `rules!` block.
pub(crate) struct BlockFunction {
    /// The first of the rules that call it.
    pub(crate) rule: RuleId,
    /// The label and the type of each value that it takes.
    pub(crate) parameters: Vec<(Label, TokenStream)>,
    /// The type of its nonterminal, if that has one.
    pub(crate) output: Option<TokenStream>,
    pub(crate) body: Group,
}

/// The caller's state, which actions are given.
pub(crate) struct ContextType {
    /// The type that the parser holds by `&mut`.
    pub(crate) ty: TokenStream,
    pub(crate) passing: Passing,
    /// The parameters of `context(…)`. With [`Passing::Parts`], they are the fields of the tuple.
    pub(crate) parts: Vec<ContextPart>,
    /// If an action takes text, the type of the source. It is in the field after the `parts`.
    pub(crate) source: Option<TokenStream>,
}

/// One parameter of the entry points, which the parser holds for its actions.
pub(crate) struct ContextPart {
    pub(crate) name: Ident,
    pub(crate) ty: TokenStream,
    pub(crate) kind: PartKind,
}

/// How an action gets a [`ContextPart`].
pub(crate) enum PartKind {
    /// It is a `&mut` to this type, and is borrowed anew for each action.
    Exclusive(TokenStream),
    /// It is a `&`, and is copied.
    Shared,
    /// It is anything else, and is cloned.
    Owned,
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
    /// A `&mut State` that must share a tuple with the source is held in this way too.
    Exclusive,
    /// The caller passes `&'a Arena`, and that reference is itself the context's type. Each action
    /// gets a copy of it, so the values that they return may borrow from the arena.
    Shared,
    /// The caller passes several things, and the context's type is a tuple of them.
    Parts,
}

impl BlockFunctions {
    /// No functions, for a grammar with this many rules.
    pub(super) fn none(rules: usize) -> Self {
        Self {
            list: Vec::new(),
            by_rule: vec![None; rules],
        }
    }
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
