//! Thompson's construction (1968), over UTF-8 bytes.
//!
//! Idea: a class becomes the trie of its encodings, and `operators.rs` joins the fragments.
//! Cost: linear in the pattern with its counted repetitions written out, hence the budget.

use regex_syntax::hir::{Class, ClassBytes, ClassUnicode, Hir, HirKind};

use super::assertions;
use super::operators::Operators;
use super::utf8::Utf8Trie;
use crate::regular::{Edge, Label, Nfa, StateId};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// An NFA may have this many states for each that the budget allows a DFA: most only branch.
const NFA_STATES_PER_STATE: usize = 4;
/// The trie of a class with fewer ranges than this is quicker to build again than to look up.
const FEWEST_RANGES_TO_CACHE: usize = 8;

/// An ε-NFA for `hir` that accepts with `label`. Assertions become symbols past the bytes.
pub(super) fn construct(hir: &Hir, label: Label, budget: Budget) -> Result<Nfa, Exceeded> {
    let mut builder = Builder {
        nfa: Nfa::new(),
        cached_tries: Vec::new(),
        budget,
        fragments: 0,
    };
    let accept = builder.nfa.add_state(Some(label), &[], &[]);
    let start = builder.fragment(hir, accept)?;
    builder.nfa.add_start(start);
    Ok(builder.nfa)
}

/// Each method adds states that match something and go on to `next`, and returns the first.
struct Builder<'a> {
    nfa: Nfa,
    cached_tries: Vec<(&'a ClassUnicode, Utf8Trie)>,
    budget: Budget,
    /// Fragments count as work, because one that matches only the empty text adds no state.
    fragments: usize,
}

impl<'a> Operators<'a> for Builder<'a> {
    type State = StateId;

    fn fragment(&mut self, hir: &'a Hir, next: StateId) -> Result<StateId, Exceeded> {
        self.fragments += 1;
        self.budget.check(
            self.nfa.state_count() / NFA_STATES_PER_STATE,
            self.nfa.move_count() + self.fragments,
        )?;
        Ok(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => self.text(&literal.0, next),
            HirKind::Class(Class::Bytes(class)) => self.bytes(class, next),
            HirKind::Class(Class::Unicode(class)) => self.characters(class, next),
            HirKind::Look(look) => self.symbol(assertions::symbol_of(*look), next),
            HirKind::Capture(capture) => self.fragment(&capture.sub, next)?,
            HirKind::Concat(parts) => self.sequence(parts, next)?,
            HirKind::Alternation(choices) => self.alternation(choices, next)?,
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    fn branch(&mut self, choices: &[StateId]) -> StateId {
        self.nfa.add_state(None, &[], choices)
    }

    fn redirect(&mut self, branch: StateId, choices: &[StateId]) {
        self.nfa.epsilons_mut(branch).copy_from_slice(choices);
    }
}

impl<'a> Builder<'a> {
    fn symbol(&mut self, symbol: u32, next: StateId) -> StateId {
        let edge = Edge::new(symbol, symbol, next);
        self.nfa.add_state(None, &[edge], &[])
    }

    fn text(&mut self, text: &[u8], mut next: StateId) -> StateId {
        for &byte in text.iter().rev() {
            next = self.symbol(byte.into(), next);
        }
        next
    }

    fn bytes(&mut self, class: &ClassBytes, next: StateId) -> StateId {
        let edges = class
            .iter()
            .map(|range| Edge::new(range.start().into(), range.end().into(), next))
            .collect_vec();
        self.nfa.add_state(None, &edges, &[])
    }

    fn characters(&mut self, class: &'a ClassUnicode, next: StateId) -> StateId {
        if class.ranges().len() < FEWEST_RANGES_TO_CACHE {
            return Utf8Trie::of(class).copy_into(&mut self.nfa, next);
        }
        for &(known, ref trie) in &self.cached_tries {
            // A repetition meets the very same class again, which saves comparing its ranges.
            if std::ptr::eq(known, class) || known == class {
                return trie.copy_into(&mut self.nfa, next);
            }
        }
        let trie = Utf8Trie::of(class);
        let entry = trie.copy_into(&mut self.nfa, next);
        self.cached_tries.push((class, trie));
        entry
    }
}
