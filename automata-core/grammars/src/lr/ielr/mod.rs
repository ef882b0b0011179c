//! Full LR(1) power at about LALR's size, after IELR (Denny and Malloy, 2010).
//!
//! Idea: LALR merges all LR(1) states that have the same *core*, which is their LR(0) state. That
//! changes the parser only on *contested* terminals: those on which several actions compete, so
//! that the lookaheads pick the winner.
//!
//! 1. [`split`] traces back which lookaheads of which kernel items decide a contest, and builds
//!    LR(1) states that differ in those alone.
//! 2. [`merge`] joins the copies of a core again wherever they can share their actions.
//!
//! The paper decides compatibility while it splits, with an annotation for each conflict. Merging
//! afterwards lets the first step handle all terminals at once, as sets.
//!
//! Invariant: on each terminal on which a canonical LR(1) state has an action, the state that
//! stands for it has the same one.
//!
//! With forks, merging could make a state fork where only one of its actions is right. That costs
//! time and nothing else, and an ambiguous grammar may need very many copies to avoid it. So this
//! is tried within a small budget. Past that, conflicts that may fork do not count as contested.
//!
//! Cost: that of LALR if nothing is contested, and at worst that of canonical LR(1).

mod merge;
mod split;

use super::automaton::{Automaton, State, StateId};
use super::items::Items;
use super::lalr;
use super::precedence::{Precedences, Row, Winner};
use crate::context_free::terminal_set::TerminalSet;
use crate::vectors::{CollectVec, PushAll};
use crate::{Budget, Exceeded};

/// What keeps two copies of a core apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Distinction {
    /// They take different actions on a terminal, once conflicts are settled as yacc does.
    Actions,
    /// They differ on a contested terminal in any way, even if only in the loser of a conflict.
    Conflicts,
    /// Both act on a terminal, but not with the same set of actions, be those a fork or not.
    Forks,
}

/// To avoid needless forks, a grammar may have this many copies for each core, before merging.
/// JavaScript needs between four and five.
const COPIES_PER_CORE: usize = 8;
/// A small grammar may have this many in all.
const LEAST_COPIES: usize = 2000;

/// The IELR automaton that refines the LR(0) states `cores`.
pub(super) fn automaton(
    items: &Items,
    cores: Vec<State>,
    precedences: &Precedences,
    distinction: Distinction,
    budget: Budget,
) -> Result<Automaton, Exceeded> {
    let lalr = Automaton {
        lookaheads: lalr::lookaheads(items, &cores, budget)?,
        states: cores,
    };
    if distinction == Distinction::Actions && precedences.allows_forks() {
        let copies = LEAST_COPIES.max(COPIES_PER_CORE * lalr.states.len());
        let small = Budget::states(copies.min(budget.limit()));
        if let Ok(finer) = refined(items, &lalr, precedences, Distinction::Forks, small) {
            return Ok(finer.unwrap_or(lalr));
        }
    }
    let finer = refined(items, &lalr, precedences, distinction, budget)?;
    Ok(finer.unwrap_or(lalr))
}

/// The automaton that keeps apart what `distinction` tells apart, unless `lalr` does already.
fn refined(
    items: &Items,
    lalr: &Automaton,
    precedences: &Precedences,
    distinction: Distinction,
    budget: Budget,
) -> Result<Option<Automaton>, Exceeded> {
    let mut contested = Vec::new();
    for (state, sets) in lalr.states.iter().zip(&lalr.lookaheads) {
        let terminals = contested_terminals(items, state, sets, precedences, distinction);
        contested.push(terminals);
    }
    let Some(copies) = split::copies(items, lalr, &contested, budget)? else {
        return Ok(None);
    };

    let lookaheads = lalr::lookaheads(items, &copies.states, budget)?;
    let mut behaviours = Vec::new();
    for ((state, sets), &core) in copies.states.iter().zip(&lookaheads).zip(&copies.cores) {
        let contested = &contested[core.index()];
        let sets = sets
            .iter()
            .map(|set| set.intersection(contested))
            .collect_vec();
        let shifted = if contested.is_empty() {
            TerminalSet::default()
        } else {
            state.shifted(items).intersection(contested)
        };
        let row = precedences.row(&state.reductions, sets, shifted);
        behaviours.push(behaviour(core, row, distinction));
    }
    let mut merged = merge::equivalent(&copies.states, behaviours);
    if distinction != Distinction::Conflicts && merged.states.len() > lalr.states.len() {
        merged = merge::compatible(merged);
    }
    if merged.states.len() == lalr.states.len() {
        return Ok(None);
    }
    Ok(Some(Automaton {
        lookaheads: lalr::lookaheads(items, &merged.states, budget)?,
        states: merged.states,
    }))
}

/// The terminals on which the action of a state depends on which lookaheads it has.
fn contested_terminals(
    items: &Items,
    state: &State,
    lookaheads: &[TerminalSet],
    precedences: &Precedences,
    distinction: Distinction,
) -> TerminalSet {
    if lookaheads.is_empty() {
        return TerminalSet::default();
    }
    let shifted = state.shifted(items);
    let mut contested = precedences.contested_by_guards(&state.reductions, lookaheads, &shifted);
    let mut reduced = TerminalSet::default();
    for (&production, set) in state.reductions.iter().zip(lookaheads) {
        // Where the parser tries both actions, a needless one costs only time.
        let is_strict = distinction == Distinction::Forks || !precedences.forks(production);
        if is_strict {
            contested.add_all(&set.intersection(&reduced));
            reduced.add_all(set);
        }
        for terminal in set.intersection(&shifted).iter() {
            let matters = match precedences.winner(production, terminal) {
                Some(Winner::Reduce | Winner::Neither) => true,
                // The state shifts whether or not the reduction has this lookahead.
                Some(Winner::Shift) => false,
                // An unsettled conflict ends in a shift as well.
                None => is_strict && distinction != Distinction::Actions,
            };
            if matters {
                contested.insert(terminal);
            }
        }
    }
    contested
}

/// What a copy of `core` does on the contested terminals, which are all that `row` holds.
fn behaviour(core: StateId, row: Row, distinction: Distinction) -> merge::Behaviour {
    // The actions are in the order in which they win a conflict.
    let mut actions = vec![row.forbidden, row.shifted];
    actions.push_all(row.lookaheads);
    if distinction == Distinction::Actions {
        let mut taken = TerminalSet::default();
        for terminals in &mut actions {
            *terminals = terminals.difference(&taken);
            taken.add_all(terminals);
        }
    }
    merge::Behaviour { core, actions }
}
