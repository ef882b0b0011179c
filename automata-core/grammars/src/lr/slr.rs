//! The lookaheads of LR(0) and of SLR(1) (DeRemer, 1971).
//!
//! Idea: they depend only on the head of a production. LR(0) reduces on every terminal, and SLR(1)
//! on those in the head's FOLLOW set.
//!
//! Cost: one copy of a set for each reduction.

use super::automaton::{Lookaheads, State};
use super::items::{Items, ProductionId};
use crate::context_free::first_follow::follow_within;
use crate::context_free::terminal_set::{Room, Terminal, TerminalSet};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

pub(super) fn lookaheads(
    items: &Items,
    states: &[State],
    budget: Budget,
) -> Result<Lookaheads, Exceeded> {
    let mut room = Room::within(budget);
    let follows = follow_within(&items.grammar, &items.first, &mut room)?;
    copy_to_reductions(items, states, room, &|production| {
        &follows[items.grammar.productions[production.index()].head as usize]
    })
}

pub(super) fn lr0_lookaheads(
    items: &Items,
    states: &[State],
    budget: Budget,
) -> Result<Lookaheads, Exceeded> {
    let terminals = (0..=items.end().0).map(Terminal).collect_vec();
    let all = TerminalSet::from_sorted(&terminals);
    copy_to_reductions(items, states, Room::within(budget), &|_| &all)
}

fn copy_to_reductions<'a>(
    items: &Items,
    states: &[State],
    mut room: Room,
    set_of: &dyn Fn(ProductionId) -> &'a TerminalSet,
) -> Result<Lookaheads, Exceeded> {
    let mut lookaheads = Vec::new();
    for state in states {
        let mut sets = vec![TerminalSet::default(); state.reductions.len()];
        for (set, &production) in sets.iter_mut().zip(&state.reductions) {
            // The parser has accepted before it could reduce by a start production.
            if !items.is_start(production) {
                room.unite(set, set_of(production))?;
            }
        }
        lookaheads.push(sets);
    }
    Ok(lookaheads)
}
