//! Settling a match that a rule with `when_expected` has a say in.
//!
//! The usual scan finds such a match as it finds any other, so other tokens pay nothing. Its
//! outcome is then no action, but one of two things:
//!
//! - A [`Choice`], if the rule matches only finitely many texts, as a soft keyword does. The choice
//!   names the rule to ask about, and the winner of the same text for each answer. If there is no
//!   winner, a shorter match is looked for, which takes bounded time.
//! - The *gate*, if the rule's matches can be of any length. The scan stops as soon as such a rule
//!   has got past its first few bytes. The rule has an automaton of its own, which runs only if the
//!   parser expects its token. So a rule that is not expected reads ahead only at an error.
//!
//! Each scan here is a plain longest match of one automaton, whatever the parser says. So the memo
//! of failed scans stays true, and lexing stays linear.

use super::machine::{Choice, Found, Gates, Machine};
use crate::engine::{DEAD, Memo, NeedsInput, Text, each_match, longest_match};

/// The search for the token at one position.
pub(super) struct Settlement<'a, M: Machine, F> {
    pub(super) text: Text<'a>,
    pub(super) start: usize,
    pub(super) mode: usize,
    pub(super) begins_line: bool,
    pub(super) memo: &'a mut M::Memo,
    /// Whether the parser could take a kind of token, if there is a parser.
    pub(super) expects: Option<F>,
}

/// The action that wins the text of a match with this `outcome`, or else [`Found::NO_MATCH`].
#[inline(always)]
pub(super) fn choose<M: Machine>(
    mut outcome: u32,
    expects: &mut Option<impl FnMut(u32) -> bool>,
) -> u32 {
    while let Some(choice) = Choice::of::<M>(outcome) {
        outcome = if is_expected(choice.kind, expects) {
            choice.expected
        } else {
            choice.otherwise
        };
    }
    outcome
}

#[inline(always)]
fn is_expected(kind: u32, expects: &mut Option<impl FnMut(u32) -> bool>) -> bool {
    expects.as_mut().is_none_or(|expects| expects(kind))
}

impl<M: Machine, F: FnMut(u32) -> bool> Settlement<'_, M, F> {
    /// The winner, after the usual scan has `found` the gate or a text that nothing wins.
    ///
    /// If only rules match that the parser does not expect, one of those wins, so that the parser
    /// can name the token in its error. If no rule does, the result is an empty
    /// [`Found::NO_MATCH`].
    #[inline]
    pub(super) fn winner(&mut self, found: Found) -> Result<Found, NeedsInput> {
        let winner = self.winner_taking_part(found)?;
        if winner.outcome == Found::NO_MATCH && self.expects.is_some() {
            return self.unexpected_winner(found);
        }
        Ok(winner)
    }

    /// The winner if every rule takes part.
    #[cold]
    fn unexpected_winner(&mut self, found: Found) -> Result<Found, NeedsInput> {
        self.expects = None;
        let outcome = choose::<M>(found.outcome, &mut self.expects);
        if outcome < M::actions() {
            return Ok(Found { outcome, ..found });
        }
        self.winner_taking_part(found)
    }

    #[inline]
    fn winner_taking_part(&mut self, found: Found) -> Result<Found, NeedsInput> {
        if found.outcome != M::actions() {
            return self.shorter_match(self.state(M::starts()[self.mode]), found.end);
        }
        let gates = &M::gates()[self.mode];
        if self.expects.is_some() {
            self.through_gates(gates)
        } else {
            self.longest_chosen(self.state(gates.all_rules))
        }
    }

    fn through_gates(&mut self, gates: &Gates) -> Result<Found, NeedsInput> {
        let mut best = self.longest_chosen(self.state(gates.other_rules))?;
        let mut is_tied = false;
        for gate in gates.gates {
            let state = self.state(gate.starts);
            let can_begin = M::step(state, self.text.bytes[self.start]) != DEAD;
            if !can_begin || !is_expected(gate.kind, &mut self.expects) {
                continue;
            }
            if let Some(found) = longest_match::<M, true>(self.text, state, self.start, self.memo)?
                && found.end >= best.end
            {
                is_tied = found.end == best.end;
                best.outcome = found.outcome;
                best.end = found.end;
            }
        }
        if is_tied {
            best.outcome = self.winner_of_text(self.state(gates.all_rules), best.end)?;
        }
        Ok(best)
    }

    /// The longest match from `state` that has a winner.
    #[inline]
    fn longest_chosen(&mut self, state: u32) -> Result<Found, NeedsInput> {
        let start = self.start;
        let Some(longest) = longest_match::<M, true>(self.text, state, start, self.memo)? else {
            return Ok(Found::empty(Found::NO_MATCH, start));
        };
        let end = longest.end;
        match choose::<M>(longest.outcome, &mut self.expects) {
            Found::NO_MATCH => self.shorter_match(state, end),
            outcome => Ok(Found {
                outcome,
                start,
                end,
            }),
        }
    }

    /// The longest match from `state` that has a winner and ends before `end`.
    fn shorter_match(&mut self, state: u32, end: usize) -> Result<Found, NeedsInput> {
        let start = self.start;
        self.memo.note_reach(end);
        let mut best = Found::empty(Found::NO_MATCH, start);
        let ends = start + 1..end;
        each_match::<M>(self.text, state, start, ends, self.memo, |found| {
            let outcome = choose::<M>(found.outcome, &mut self.expects);
            if outcome != Found::NO_MATCH {
                best.outcome = outcome;
                best.end = found.end;
            }
        })?;
        Ok(best)
    }

    /// The action that wins the text up to `end`, among the rules of the automaton at `state`.
    fn winner_of_text(&mut self, state: u32, end: usize) -> Result<u32, NeedsInput> {
        let mut outcome = Found::NO_MATCH;
        let ends = end..end + 1;
        each_match::<M>(self.text, state, self.start, ends, self.memo, |found| {
            outcome = found.outcome;
        })?;
        Ok(choose::<M>(outcome, &mut self.expects))
    }

    /// Picks from the start state inside a line and the one at the start of a line.
    #[inline(always)]
    fn state(&self, starts: [u32; 2]) -> u32 {
        starts[usize::from(self.begins_line)]
    }
}
