//! What the kernel items of a state say about a syntax error there.

use std::cell::OnceCell;

use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::BitSet;
use automata_core_grammars::context_free::{First, Grammar, Symbol};
use automata_core_grammars::ordered::sort;
use automata_core_grammars::vectors::CollectVec;

use super::beginnings::Beginnings;
use super::brackets::{self, Pair};
use super::extensions::Extensions;
use super::labelled::Labelled;

/// One fact about a state. The runtime's type of this name explains them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fact {
    Completes { head: u32, length: usize },
    Begins { phrase: usize, terminals: BitSet },
    Extends { phrase: usize, terminals: BitSet },
    Needs { terminals: BitSet },
    MayClose { closer: u32, distance: usize },
    IsOpen { distance: usize },
    HasClosed { distance: usize },
    Follows { nonterminal: u32 },
}

pub(super) struct FactFinder<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    beginnings: Beginnings<'a>,
    extensions: Extensions<'a>,
    pairs: Vec<Vec<Pair>>,
    labelled: &'a Labelled,
    /// The facts of each item, by its production and its dot. Many states share an item.
    of_items: Vec<Vec<OnceCell<Vec<Fact>>>>,
}

impl<'a> FactFinder<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        first: &'a First,
        labelled: &'a Labelled,
        beginnings: Beginnings<'a>,
        tokens: &TokenSet,
    ) -> Self {
        let productions = grammar.productions.iter();
        let cells = productions.map(|it| vec![OnceCell::new(); it.body.len() + 1]);
        Self {
            grammar,
            first,
            beginnings,
            extensions: Extensions::new(grammar, first, labelled, tokens),
            pairs: brackets::pairs(grammar, tokens),
            labelled,
            of_items: cells.collect_vec(),
        }
    }

    /// The terminals that are openers in some production.
    pub(super) fn openers(&self) -> Vec<u32> {
        let mut openers = BitSet::new(self.grammar.terminals);
        for (production, pairs) in self.grammar.productions.iter().zip(&self.pairs) {
            for pair in pairs {
                if let Symbol::Terminal(opener) = production.body[pair.opener] {
                    openers.insert(opener as usize);
                }
            }
        }
        openers.iter().map(|opener| opener as u32).collect_vec()
    }

    /// The facts of a state with these kernel items, in order.
    pub(super) fn facts(&self, kernel: impl Iterator<Item = (usize, usize)>) -> Vec<Fact> {
        let mut facts = Vec::new();
        for (production, dot) in kernel {
            // The productions `S' -> S end` are numbered after the grammar's own.
            if let Some(start) = production.checked_sub(self.grammar.productions.len()) {
                let body = [Symbol::Nonterminal(self.grammar.starts[start])];
                for fact in self.beginning(production, &body, dot, None) {
                    merge(&mut facts, &fact);
                }
                continue;
            }
            let cell = &self.of_items[production][dot];
            for fact in cell.get_or_init(|| self.of_item(production, dot)) {
                merge(&mut facts, fact);
            }
        }
        sort(&mut facts);
        facts
    }

    fn of_item(&self, production: usize, dot: usize) -> Vec<Fact> {
        let head = self.grammar.productions[production].head;
        let body = &self.grammar.productions[production].body;
        let extended = self.extensions.extended_by(production, dot);
        let mut facts = self.beginning(production, body, dot, extended);
        if self.first.is_nullable(&body[dot..]) {
            facts.push(Fact::Completes { head, length: dot });
        }
        if let Symbol::Nonterminal(nonterminal) = body[dot - 1]
            && self.labelled.of_nonterminals[nonterminal as usize].is_some()
        {
            facts.push(Fact::Follows { nonterminal });
        }
        for pair in self.pairs[production].iter().filter(|it| it.opener < dot) {
            let distance = dot - pair.opener;
            if dot <= pair.closer {
                facts.push(Fact::IsOpen { distance });
                if let Symbol::Terminal(closer) = body[pair.closer]
                    && self.first.is_nullable(&body[dot..pair.closer])
                {
                    facts.push(Fact::MayClose { closer, distance });
                }
            } else if dot == pair.closer + 1 {
                facts.push(Fact::HasClosed { distance });
            }
        }
        facts
    }

    /// The facts on what can come after the dot of an item, which may extend a label.
    fn beginning(
        &self,
        production: usize,
        body: &[Symbol],
        dot: usize,
        extended: Option<usize>,
    ) -> Vec<Fact> {
        let beginning = self.beginnings.after(production, body, dot);
        let mut facts = Vec::new();
        for stand_in in beginning.labels {
            let fact = Fact::Begins {
                phrase: stand_in.label,
                terminals: stand_in.first.clone(),
            };
            merge(&mut facts, &fact);
        }
        let terminals = beginning.terminals;
        if !terminals.is_empty() {
            facts.push(match extended {
                Some(label) => Fact::Extends {
                    phrase: self.labelled.texts.len() + label,
                    terminals,
                },
                None => Fact::Needs { terminals },
            });
        }
        facts
    }
}

/// Adds a fact to `facts`, or to the one of them that is about the same thing.
fn merge(facts: &mut Vec<Fact>, new: &Fact) {
    if !facts.iter_mut().any(|known| known.absorb(new)) {
        facts.push(new.clone());
    }
}

impl Fact {
    /// Takes `other` in, and returns `true`, if one fact can say what both do.
    fn absorb(&mut self, other: &Self) -> bool {
        let is_alike = match (&*self, other) {
            (Self::Begins { phrase: own, .. }, Self::Begins { phrase, .. })
            | (Self::Extends { phrase: own, .. }, Self::Extends { phrase, .. }) => own == phrase,
            (Self::Needs { .. }, Self::Needs { .. }) => true,
            (Self::IsOpen { distance: own }, Self::IsOpen { distance }) => {
                let distance = *own.min(distance);
                *self = Self::IsOpen { distance };
                return true;
            }
            _ => return self == other,
        };
        if is_alike
            && let Self::Begins { terminals, .. }
            | Self::Extends { terminals, .. }
            | Self::Needs { terminals } = self
            && let Some(more) = other.terminals()
        {
            terminals.add_all(more);
        }
        is_alike
    }

    pub(super) fn terminals(&self) -> Option<&BitSet> {
        match self {
            Self::Begins { terminals, .. }
            | Self::Extends { terminals, .. }
            | Self::Needs { terminals } => Some(terminals),
            _ => None,
        }
    }
}
