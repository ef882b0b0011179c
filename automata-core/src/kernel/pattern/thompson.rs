//! Thompson's construction (1968), over UTF-8 bytes.
//!
//! Idea: each operator becomes a fragment with one way in. We build from right to left, so a fragment is
//! told where it leads and needs no ε-move to get there.
//! Invariant: ε-moves are listed in the order in which the regex crate would try them.
//! Cost: linear in the pattern with its counted repetitions written out, hence the budget.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, Repetition};

use super::anchors;
use super::utf8::Utf8Trie;
use crate::kernel::regular::{Edge, Label, Nfa, StateId};
use crate::kernel::{Budget, Exceeded};

/// An NFA may have this many states for each that the budget allows a DFA: most of them only branch.
const NFA_STATES_PER_STATE: usize = 4;
/// Classes with fewer ranges are quicker to build again than to look up.
const WORTH_KEEPING: usize = 8;

/// An ε-NFA for `hir` that accepts with `label`. `^` and `$` become the symbols of [`anchors`].
pub(super) fn construct(hir: &Hir, label: Label, budget: Budget) -> Result<Nfa, Exceeded> {
    let mut builder = Builder {
        nfa: Nfa::new(),
        tries: Vec::new(),
        budget,
        fragments: 0,
    };
    let accept = builder.nfa.add_state(Some(label), &[], &[]);
    let start = builder.fragment(hir, accept)?;
    builder.nfa.add_start(start);
    Ok(builder.nfa)
}

struct Builder<'a> {
    nfa: Nfa,
    tries: Vec<(&'a ClassUnicode, Utf8Trie)>,
    budget: Budget,
    fragments: usize,
}

impl<'a> Builder<'a> {
    /// Adds states that match `hir` and go on to `next`; returns the first.
    fn fragment(&mut self, hir: &'a Hir, mut next: StateId) -> Result<StateId, Exceeded> {
        self.fragments += 1;
        self.budget.check(
            self.nfa.state_count() / NFA_STATES_PER_STATE,
            self.nfa.move_count() + self.fragments,
        )?;
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => {
                for &byte in literal.0.iter().rev() {
                    next = self.symbol(byte.into(), next);
                }
            }
            HirKind::Class(Class::Bytes(class)) => {
                let edges: Vec<_> = class
                    .iter()
                    .map(|r| Edge::new(r.start().into(), r.end().into(), next))
                    .collect();
                next = self.nfa.add_state(None, &edges, &[]);
            }
            HirKind::Class(Class::Unicode(class)) => next = self.characters(class, next),
            HirKind::Look(Look::Start) => next = self.symbol(anchors::START, next),
            HirKind::Look(Look::End) => next = self.symbol(anchors::END, next),
            HirKind::Look(_) => unreachable!("parsing refuses all other assertions"),
            HirKind::Capture(capture) => next = self.fragment(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.fragment(part, next)?;
                }
            }
            HirKind::Alternation(choices) => {
                let mut entries = Vec::with_capacity(choices.len());
                for choice in choices {
                    entries.push(self.fragment(choice, next)?);
                }
                next = self.nfa.add_state(None, &[], &entries);
            }
            HirKind::Repetition(repetition) => next = self.repetition(repetition, next)?,
        }
        Ok(next)
    }

    fn symbol(&mut self, symbol: u32, next: StateId) -> StateId {
        self.nfa
            .add_state(None, &[Edge::new(symbol, symbol, next)], &[])
    }

    fn characters(&mut self, class: &'a ClassUnicode, next: StateId) -> StateId {
        if class.ranges().len() < WORTH_KEEPING {
            return Utf8Trie::of(class).copy_into(&mut self.nfa, next);
        }
        let known = self
            .tries
            .iter()
            .position(|&(other, _)| std::ptr::eq(other, class) || other == class);
        let index = known.unwrap_or_else(|| {
            self.tries.push((class, Utf8Trie::of(class)));
            self.tries.len() - 1
        });
        self.tries[index].1.copy_into(&mut self.nfa, next)
    }

    fn repetition(
        &mut self,
        repetition: &'a Repetition,
        exit: StateId,
    ) -> Result<StateId, Exceeded> {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        let choice = |again| if greedy { [again, exit] } else { [exit, again] };
        let (mut entry, mut required) = (exit, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.fragment(sub, entry)?;
                entry = self.nfa.add_state(None, &[], &choice(again));
            }
        } else {
            let branch = self.nfa.add_state(None, &[], &[exit, exit]);
            let body = self.fragment(sub, branch)?;
            self.nfa.epsilons_mut(branch).copy_from_slice(&choice(body));
            if min > 0 {
                (entry, required) = (body, min - 1);
            } else if sub.properties().minimum_len().is_some_and(|len| len > 0) {
                entry = branch;
            } else {
                // As `(x+)?`: a round that matches nothing must still be able to leave the loop.
                entry = self.nfa.add_state(None, &[], &choice(body));
            }
        }
        for _ in 0..required {
            entry = self.fragment(sub, entry)?;
        }
        Ok(entry)
    }
}
