//! The types of terms: an `Option` for `X?`, a `Vec` for a list, a tuple for a group of values.

use automata_codegen_common::diagnostic::Diagnostics;
use syn::Type;

use super::declared::Declared;
use super::spelling::element_of;
use crate::grammar::{Body, Grammar, Symbol, Term, TermKind};
use crate::spec::unwrapped;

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

/// Whether tokens with several or named fields carry a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CompoundTokens {
    Given,
    Ignored,
}

/// The types of all terms of a grammar.
pub(super) struct TermTypes<'a> {
    declared: &'a Declared<'a>,
    compound: CompoundTokens,
    /// What each nonterminal carries, helpers included.
    nonterminals: Vec<Carried>,
    /// For each nonterminal, whether it is a helper with a mistake in its terms.
    is_broken: Vec<bool>,
}

impl<'a> TermTypes<'a> {
    pub(super) fn new(
        grammar: &Grammar,
        declared: &'a Declared<'a>,
        compound: CompoundTokens,
    ) -> Self {
        let mut types = Self {
            declared,
            compound,
            nonterminals: vec![Carried::Nothing; grammar.nonterminals.len()],
            is_broken: vec![false; grammar.nonterminals.len()],
        };
        for nonterminal in declared.nonterminal_ids() {
            let symbol = Symbol::Nonterminal(nonterminal);
            if declared.type_of(symbol).is_some() {
                types.nonterminals[nonterminal.index()] = Carried::Value(ValueType::Of(symbol));
            }
        }
        // The helper of a list comes after those of the lists within it, so one sweep is enough.
        for alternative in &grammar.alternatives {
            let head = alternative.head.index();
            types.nonterminals[head] = match &alternative.body {
                Body::Sequence(_) => continue,
                Body::Repetition { item, .. } => types.of(item).wrapped(ValueType::List),
                Body::Enclosure(term) => types.of(term),
            };
            let terms = alternative.body.terms();
            types.is_broken[head] = !types.check_all(terms, &mut Diagnostics::default());
        }
        types
    }

    pub(super) fn of_symbol(&self, symbol: Symbol) -> Carried {
        if let Symbol::Nonterminal(nonterminal) = symbol {
            return self.nonterminals[nonterminal.index()].clone();
        }
        let is_ignored =
            self.compound == CompoundTokens::Ignored && self.declared.is_compound(symbol);
        match self.declared.type_of(symbol) {
            Some(_) if !is_ignored => Carried::Value(ValueType::Of(symbol)),
            _ => Carried::Nothing,
        }
    }

    pub(super) fn of(&self, term: &Term) -> Carried {
        match &term.kind {
            TermKind::Name(_) => Carried::Nothing,
            TermKind::Symbol(symbol, _) => self.of_symbol(*symbol),
            TermKind::Inlined(nonterminal, _) => self.of_symbol(Symbol::Nonterminal(*nonterminal)),
            TermKind::Repeated(repeated) => self.of_symbol(Symbol::Nonterminal(repeated.helper)),
            TermKind::Optional(item) => self.of(item).wrapped(ValueType::Option),
            // rustc checks that the other branches have the type of the first.
            TermKind::Group(branches) => self.of_branch(&branches[0]),
            TermKind::List(_) => unreachable!("`instantiate` leaves no list"),
        }
    }

    fn of_branch(&self, terms: &[Term]) -> Carried {
        let mut types = Vec::new();
        for term in terms {
            if let Carried::Value(ty) = self.of(term) {
                types.push(ty);
            }
        }
        match types.len() {
            0 => Carried::Nothing,
            1 => Carried::Value(types.remove(0)),
            _ => Carried::Value(ValueType::Tuple(types)),
        }
    }

    /// Reports the groups in `terms` whose branches disagree, and says whether all terms have a
    /// type. Those with an unknown name or a broken helper have none, but are reported elsewhere.
    pub(super) fn check_all<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Term>,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let mut all_have_types = true;
        for term in terms {
            all_have_types &= self.check(term, diagnostics);
        }
        all_have_types
    }

    fn check(&self, term: &Term, diagnostics: &mut Diagnostics) -> bool {
        let branches = match &term.kind {
            TermKind::Name(_) => return false,
            TermKind::Repeated(repeated) => return !self.is_broken[repeated.helper.index()],
            TermKind::Group(branches) => branches,
            _ => return self.check_all(term.children(), diagnostics),
        };
        if !self.check_all(term.children(), diagnostics) {
            return false;
        }
        let has_value = |branch: &Vec<Term>| self.of_branch(branch).is_value();
        let first_has_value = has_value(&branches[0]);
        if branches[1..]
            .iter()
            .any(|it| has_value(it) != first_has_value)
        {
            let message = "some alternatives of this group carry a value, and some do not";
            diagnostics
                .error(term.span, message)
                .help("give the group a name, and each alternative a rule of its own");
            return false;
        }
        true
    }
}

impl Carried {
    pub(super) fn is_value(&self) -> bool {
        matches!(self, Self::Value(_))
    }

    pub(super) fn ty(&self) -> Option<&ValueType> {
        match self {
            Self::Nothing => None,
            Self::Count(ty) | Self::Value(ty) => Some(ty),
        }
    }

    /// What an option or a list of such terms carries.
    fn wrapped(self, container: fn(Box<ValueType>) -> ValueType) -> Self {
        match self {
            Self::Nothing => Self::Count(container(Box::new(ValueType::Unit))),
            Self::Count(ty) => Self::Count(container(Box::new(ty))),
            Self::Value(ty) => Self::Value(container(Box::new(ty))),
        }
    }
}

impl ValueType {
    /// Goes into this type and into a parameter's for as long as both have the same containers,
    /// and calls `visit` on each pair of parts at which that ends.
    pub(super) fn pair_with(&self, written: &Type, visit: &mut dyn FnMut(&Self, &Type)) {
        match (self, unwrapped(written)) {
            (Self::Tuple(parts), Type::Tuple(tuple)) if parts.len() == tuple.elems.len() => {
                for (part, written) in parts.iter().zip(&tuple.elems) {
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
            Self::Tuple(parts) => parts.iter().flat_map(Self::symbols).collect(),
        }
    }
}
