//! Where a parser can shift `error`, whether it has one stack or is forked.

use super::forked::Forked;
use super::grammar::{Grammar, error_terminal};
use super::machine::Parser;
use crate::Span;
use crate::lr::{Place, Queries, Tables, Terminal, Verdict};

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// Returns `None` if no state takes `error`, and otherwise where the search for a place begins.
    pub(super) fn innermost_taking_error(&mut self) -> Option<usize> {
        let error = error_terminal::<G::Tables>();
        let states = self.stack.states();
        if G::Tables::HAS_FORKS && self.is_forked() {
            let forked = self.forked.get_or_make();
            // A single stack has made these already, so recovery cannot go back into them.
            forked.readings.make_forced_reductions(states);
            let place = find_in_fork(forked, states, self.queries.get_mut(), &[error]);
            return place.map(|place| place.top);
        }
        self.queries.get_mut().innermost_taking(states, error)
    }

    /// The highest place, from `innermost` down, where `error` and then `next` can come.
    pub(super) fn find_place(&mut self, innermost: usize, next: Terminal) -> Option<Place> {
        let error = error_terminal::<G::Tables>();
        let states = self.stack.states();
        if G::Tables::HAS_FORKS && self.is_forked() {
            let forked = self.forked.get_or_make();
            return find_in_fork(forked, states, self.queries.get_mut(), &[error, next]);
        }
        let queries = self.queries.get_mut();
        queries.find_place(states, innermost, error, next)
    }

    /// Drops the symbols above `top`, which must be that of the latest place that was found, and
    /// stretches `covered` back over them. `error` must be fed next.
    pub(super) fn unwind_to(&mut self, top: usize, covered: &mut Span) {
        if G::Tables::HAS_FORKS {
            let forked = self.forked.get_or_make();
            forked.ignore_ties();
            if forked.is_open && top > self.stack.top() {
                forked.retreat_to(top - self.stack.top() - 1, covered);
                return;
            }
            if forked.is_open {
                forked.abandon(covered);
                self.queries.get_mut().forget_from(self.stack.top());
                self.has_open_fork = false;
            }
        }
        self.stack.unwind_to(top, covered);
    }
}

/// The highest place in the fork or on its `trunk` that takes `terminals`. The first is `error`.
///
/// The places in the fork count as slots above the trunk: one before each of its terminals, and
/// one after the last.
fn find_in_fork<'s, G: Grammar<'s>>(
    forked: &mut Forked<'s, G>,
    trunk: &[u32],
    queries: &mut Queries<G::Tables>,
    terminals: &[Terminal],
) -> Option<Place> {
    let error = terminals[0];
    let last = terminals[terminals.len() - 1];
    let stacks = forked.readings.stacks(trunk);
    let place = |position: usize, verdict: Verdict| Place {
        top: trunk.len() + position,
        is_in_rule: verdict == Verdict::TakenAtOnce,
    };
    if !forked.retreat.begin(stacks, forked.readings.tops(), last) {
        return None;
    }
    // Only at the top may a reading reduce before it shifts `error`.
    let verdict = queries.try_tops(stacks, forked.readings.tops(), terminals);
    if verdict != Verdict::Rejected {
        return Some(place(forked.terminal_count(), verdict));
    }
    while let Some(node) = forked.retreat.next_node() {
        let (position, lowest) = forked.position_of(node, trunk);
        forked.retreat.pass(stacks, lowest, error, last);
        let verdict = queries.try_tops(stacks, forked.retreat.candidates(), terminals);
        if verdict != Verdict::Rejected {
            return Some(place(position, verdict));
        }
    }
    let on_trunk = forked.retreat.highest_slot().and_then(|slot| {
        if let [_, next] = *terminals {
            return queries.find_place_below(trunk, slot + 1, error, next);
        }
        Queries::<G::Tables>::highest_shifting(&trunk[..=slot], error).map(|top| Place {
            top,
            is_in_rule: false,
        })
    });
    if on_trunk.is_none() {
        forked.retreat.fail(stacks, last);
    }
    on_trunk
}
