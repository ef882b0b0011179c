//! The operators of Thompson's construction (1968), for any kind of NFA.
//!
//! Idea: each operator becomes a fragment with one way in. We build from right to left, so a
//! fragment is told where it leads and needs no ε-move to get there.
//! Invariant: the choices of a branch are in the order in which the regex crate would try them, and
//! loops have the same shape as there. That decides what a group holds after an empty round.

use regex_syntax::hir::{Hir, Repetition};

use crate::Exceeded;

/// Each method adds states that match something and go on to `next`, and returns the first.
pub(super) trait Operators<'a> {
    type State: Copy;

    /// Builds any part of a pattern. It leaves the operators to the other methods.
    fn fragment(&mut self, hir: &'a Hir, next: Self::State) -> Result<Self::State, Exceeded>;

    /// A state that goes on at any of `choices`, of which an earlier one is preferred.
    fn branch(&mut self, choices: &[Self::State]) -> Self::State;

    /// Replaces the choices of a `branch` with as many others.
    fn redirect(&mut self, branch: Self::State, choices: &[Self::State]);

    fn sequence(
        &mut self,
        parts: &'a [Hir],
        mut next: Self::State,
    ) -> Result<Self::State, Exceeded> {
        for part in parts.iter().rev() {
            next = self.fragment(part, next)?;
        }
        Ok(next)
    }

    fn alternation(
        &mut self,
        choices: &'a [Hir],
        next: Self::State,
    ) -> Result<Self::State, Exceeded> {
        let mut entries = Vec::with_capacity(choices.len());
        for choice in choices {
            entries.push(self.fragment(choice, next)?);
        }
        Ok(self.branch(&entries))
    }

    /// `x{2,4}` is built as `xx(x(x)?)?`, and `x{2,}` as `xx+`.
    fn repetition(
        &mut self,
        repeat: &'a Repetition,
        next: Self::State,
    ) -> Result<Self::State, Exceeded> {
        let mut required = repeat.min;
        let mut entry = next;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let round = self.fragment(&repeat.sub, entry)?;
                entry = self.branch(&in_order_of_preference(repeat, round, next));
            }
        } else {
            entry = self.endless_loop(repeat, next)?;
            // The loop's first round is one of the required ones.
            required = required.saturating_sub(1);
        }
        for _ in 0..required {
            entry = self.fragment(&repeat.sub, entry)?;
        }
        Ok(entry)
    }

    /// Builds `x*` if the repetition allows no rounds, and `x+` otherwise.
    fn endless_loop(
        &mut self,
        repeat: &'a Repetition,
        next: Self::State,
    ) -> Result<Self::State, Exceeded> {
        // The branch and the round lead to each other, so the branch is completed afterwards.
        let branch = self.branch(&[next, next]);
        let round = self.fragment(&repeat.sub, branch)?;
        let choices = in_order_of_preference(repeat, round, next);
        self.redirect(branch, &choices);

        let shortest_round = repeat.sub.properties().minimum_len();
        Ok(if repeat.min > 0 {
            round
        } else if shortest_round.is_some_and(|length| length > 0) {
            branch
        } else {
            // As `(x+)?`: a round that matches nothing must still be able to leave the loop.
            self.branch(&choices)
        })
    }
}

/// The choice between one more `round` and the `exit`.
pub(super) fn in_order_of_preference<T>(repeat: &Repetition, round: T, exit: T) -> [T; 2] {
    if repeat.greedy {
        [round, exit]
    } else {
        [exit, round]
    }
}
