//! What terms carry: an `Option` for `X?`, a `Vec` for a list, a tuple for a group of values.

use automata_codegen_syntax::{TokenStream, Type, TypeKind, quote};
use automata_core_grammars::vectors::CollectVec;

use super::spelling::element_of;
use crate::grammar::{Symbol, Term, TermKind};

/// The type of a term's value, in terms of the types that the user has declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ValueType {
    Unit,
    /// The type of a terminal, or of one of the user's nonterminals.
    Of(Symbol),
    Option(Box<ValueType>),
    List(Box<ValueType>),
    Tuple(Vec<ValueType>),
}

/// What a term gives to the rule around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Carried {
    Nothing,
    /// A value that only tells how often something without a value occurred, as that of `";"?`
    /// does. A group drops it, and a function may leave it out.
    Count(ValueType),
    Value(ValueType),
}

/// Says what a term that is one symbol carries.
pub(super) type OfSymbols<'a> = &'a dyn Fn(&Term) -> Carried;

impl Carried {
    pub(super) fn of(term: &Term, of_symbols: OfSymbols) -> Self {
        match &term.kind {
            TermKind::Optional(item) => Self::of(item, of_symbols).wrapped(ValueType::Option),
            TermKind::List(list) => Self::of(&list.item, of_symbols).wrapped(ValueType::List),
            // rustc checks that the other branches have the type of the first.
            TermKind::Group(branches) => Self::of_branch(&branches[0], of_symbols),
            _ => of_symbols(term),
        }
    }

    /// What one branch of a group carries.
    pub(super) fn of_branch(terms: &[Term], of_symbols: OfSymbols) -> Self {
        let selected = selected(terms, of_symbols).into_iter();
        let mut types = selected.map(|(_, ty)| ty).collect_vec();
        match types.as_slice() {
            [] | [ValueType::Unit] => Self::Nothing,
            [_] => Self::Value(types.remove(0)),
            _ => Self::Value(ValueType::Tuple(types)),
        }
    }

    pub(super) fn is_value(&self) -> bool {
        matches!(self, Self::Value(_))
    }

    pub(super) fn ty(&self) -> Option<&ValueType> {
        match self {
            Self::Nothing => None,
            Self::Count(ty) | Self::Value(ty) => Some(ty),
        }
    }

    /// Its type, which is `()` for nothing.
    pub(super) fn into_type(self) -> ValueType {
        match self {
            Self::Nothing => ValueType::Unit,
            Self::Count(ty) | Self::Value(ty) => ty,
        }
    }

    /// What an option or a list of such terms carries.
    pub(super) fn wrapped(self, container: fn(Box<ValueType>) -> ValueType) -> Self {
        match self {
            Self::Nothing => Self::Count(container(Box::new(ValueType::Unit))),
            Self::Count(ty) => Self::Count(container(Box::new(ty))),
            Self::Value(ty) => Self::Value(container(Box::new(ty))),
        }
    }
}

/// The positions and types of the terms that make up the value of a sequence without an action:
/// those with labels, or if there are none, those that carry a value.
pub(super) fn selected(terms: &[Term], of_symbols: OfSymbols) -> Vec<(usize, ValueType)> {
    let has_labels = terms.iter().any(|term| term.label.is_some());
    let mut selected = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        if has_labels && term.label.is_none() {
            continue;
        }
        let carried = Carried::of(term, of_symbols);
        if has_labels || carried.is_value() {
            selected.push((position, carried.into_type()));
        }
    }
    selected
}

impl ValueType {
    /// Goes into this type and into a parameter's for as long as both have the same containers,
    /// and calls `visit` on each pair of parts at which that ends.
    pub(super) fn pair_with(&self, written: &Type, visit: &mut dyn FnMut(&Self, &Type)) {
        match (self, &written.unwrapped().kind) {
            (Self::Tuple(parts), TypeKind::Tuple(types)) if parts.len() == types.len() => {
                for (part, written) in parts.iter().zip(types) {
                    part.pair_with(written, visit);
                }
            }
            (Self::Option(item), _) => self.pair_item(item, "Option", written, visit),
            (Self::List(item), _) => self.pair_item(item, "Vec", written, visit),
            _ => visit(self, written),
        }
    }

    fn pair_item(
        &self,
        item: &Self,
        container: &str,
        written: &Type,
        visit: &mut dyn FnMut(&Self, &Type),
    ) {
        match element_of(written, container) {
            Some(element) => item.pair_with(element, visit),
            None => visit(self, written),
        }
    }

    /// The symbols whose types it is made of.
    pub(super) fn symbols(&self) -> Vec<Symbol> {
        match self {
            Self::Unit => Vec::new(),
            Self::Of(symbol) => vec![*symbol],
            Self::Option(item) | Self::List(item) => item.symbols(),
            Self::Tuple(parts) => parts.iter().flat_map(Self::symbols).collect_vec(),
        }
    }

    /// The type in Rust, given that of each symbol in it.
    pub(super) fn spell(&self, of_symbol: &dyn Fn(Symbol) -> Option<TokenStream>) -> TokenStream {
        match self {
            Self::Unit => quote!(()),
            Self::Of(symbol) => of_symbol(*symbol).expect("only a symbol with a value has a type"),
            Self::Option(item) => {
                let item = item.spell(of_symbol);
                quote!(::core::option::Option<#item>)
            }
            Self::List(item) => {
                let item = item.spell(of_symbol);
                quote!(__alloc::vec::Vec<#item>)
            }
            Self::Tuple(parts) => {
                let parts = parts.iter().map(|part| part.spell(of_symbol));
                quote!((#(#parts),*))
            }
        }
    }
}
