//! The types of a grammar's terms, and the groups whose branches disagree on theirs.

use std::cell::Cell;

use automata_codegen_common::diagnostic::Diagnostics;

use super::declared::Declared;
use super::values::{Carried, ValueType, selected};
use crate::grammar::{Body, Grammar, NonterminalId, Symbol, Term, TermKind};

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
    /// For the helper of each list, its item.
    items: Vec<Option<&'a Term>>,
    /// For the helper of each list, whether its item has a type, once that has been checked.
    has_type: Vec<Cell<Option<bool>>>,
}

impl<'a> TermTypes<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        declared: &'a Declared<'a>,
        compound: CompoundTokens,
    ) -> Self {
        let mut types = Self {
            declared,
            compound,
            nonterminals: vec![Carried::Nothing; grammar.nonterminals.len()],
            items: vec![None; grammar.nonterminals.len()],
            has_type: vec![Cell::new(None); grammar.nonterminals.len()],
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
                Body::Repetition { item, .. } => {
                    types.items[head] = Some(item);
                    types.of(item).wrapped(ValueType::List)
                }
                Body::Enclosure(term) => types.of(term),
            };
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
        Carried::of(term, &|term| self.of_leaf(term))
    }

    /// The positions and types of the terms that make up the value of a group's branch, or of an
    /// alternative without an action.
    pub(super) fn selected(&self, terms: &[Term]) -> Vec<(usize, ValueType)> {
        selected(terms, &|term| self.of_leaf(term))
    }

    /// What a term that stands for one symbol carries.
    fn of_leaf(&self, term: &Term) -> Carried {
        match &term.kind {
            TermKind::Symbol(symbol, _)
                if self.declared.is_error(*symbol) && term.label.is_none() =>
            {
                Carried::Nothing
            }
            TermKind::Symbol(symbol, _) => self.of_symbol(*symbol),
            TermKind::Inlined(nonterminal, _) => self.of_symbol(Symbol::Nonterminal(*nonterminal)),
            TermKind::Repeated(repeated) => self.of_symbol(Symbol::Nonterminal(repeated.helper)),
            _ => Carried::Nothing,
        }
    }

    /// Reports the groups in `terms` whose branches disagree, and says whether all terms have a
    /// type. Those with an unknown name have none, but are reported elsewhere.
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
            TermKind::Symbol(Symbol::Nonterminal(it), _) | TermKind::Inlined(it, _) => {
                return !self.declared.is_doubtful(*it);
            }
            TermKind::Repeated(repeated) => return self.check_list(repeated.helper, diagnostics),
            TermKind::Group(branches) => branches,
            _ => return self.check_all(term.children(), diagnostics),
        };
        if !self.check_all(branches.iter().flat_map(|it| candidates(it)), diagnostics) {
            return false;
        }
        let has_value =
            |branch: &Vec<Term>| Carried::of_branch(branch, &|it| self.of_leaf(it)).is_value();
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

    /// Checks the item of a list. Lists share their helpers, so this reports only the first time.
    fn check_list(&self, helper: NonterminalId, diagnostics: &mut Diagnostics) -> bool {
        let known = &self.has_type[helper.index()];
        if known.get().is_none() {
            known.set(Some(
                self.check_all(self.items[helper.index()], diagnostics),
            ));
        }
        known.get() == Some(true)
    }
}

/// The terms of a sequence that can add to its value: those with labels, or all if none has one.
pub(super) fn candidates(terms: &[Term]) -> impl Iterator<Item = &Term> {
    let has_labels = terms.iter().any(|term| term.label.is_some());
    let terms = terms.iter();
    terms.filter(move |term| !has_labels || term.label.is_some())
}
