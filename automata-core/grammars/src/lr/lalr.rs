//! LALR(1) lookaheads (DeRemer and Pennello, 1982).
//!
//! Idea: find the terminals that can follow each goto, by three relations.
//!
//! - A goto is followed by the terminals that its target shifts. It *reads* each goto on a nullable
//!   nonterminal from that target, and is followed by what those read too.
//! - A goto on `A` *includes* a goto on `B` if a production of `B` that begins there can end with
//!   this `A`. Whatever follows the `B` then follows the `A`.
//! - A reduction *looks back* to the gotos that it can lead to. Its lookaheads are what follows
//!   them.
//!
//! This holds for any automaton whose states are copies of LR(0) states, so IELR uses it too.
//!
//! Cost: one union of sets for each pair in those relations.

use super::automaton::{Lookaheads, State, StateId, Transition};
use super::items::{Items, ProductionId};
use crate::context_free::Symbol;
use crate::context_free::terminal_set::{Room, TerminalSet};
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

pub(super) fn lookaheads(
    items: &Items,
    states: &[State],
    budget: Budget,
) -> Result<Lookaheads, Exceeded> {
    let mut room = Room::within(budget);
    let gotos = Gotos::of(items, states);

    let shifted = states
        .iter()
        .map(|state| state.shifted(items))
        .collect_vec();
    let mut follows = vec![TerminalSet::default(); gotos.list.len()].into_boxed_slice();
    for (set, goto) in follows.iter_mut().zip(&gotos.list) {
        room.unite(set, &shifted[goto.transition.target.index()])?;
    }
    room.propagate(&mut follows, &gotos.reads())?;
    let relations = gotos.trace_productions(Room::within(budget))?;
    room.propagate(&mut follows, &relations.includes)?;

    let mut lookaheads: Lookaheads = states
        .iter()
        .map(|state| vec![TerminalSet::default(); state.reductions.len()])
        .collect_vec();
    for lookback in relations.lookbacks {
        let state = lookback.state.index();
        let position = states[state]
            .reductions
            .partition_point(|other| other.0 < lookback.production.0);
        room.unite(&mut lookaheads[state][position], &follows[lookback.goto])?;
    }
    Ok(lookaheads)
}

struct Goto {
    source: StateId,
    transition: Transition,
}

/// In `state`, the reduction by `production` can lead to the goto with this number.
struct Lookback {
    state: StateId,
    production: ProductionId,
    goto: usize,
}

struct Relations {
    /// For each goto, the gotos that it includes.
    includes: Vec<Vec<u32>>,
    lookbacks: Vec<Lookback>,
}

/// The gotos of an automaton, numbered state by state.
struct Gotos<'a> {
    items: &'a Items,
    states: &'a [State],
    list: Vec<Goto>,
    /// For each state, the number after that of its last goto.
    ends: Box<[usize]>,
}

impl<'a> Gotos<'a> {
    fn of(items: &'a Items, states: &'a [State]) -> Self {
        let mut list = Vec::new();
        let mut ends = Vec::new();
        for (source, state) in StateId::first(states.len()).zip(states) {
            for &transition in state.gotos(items) {
                list.push(Goto { source, transition });
            }
            ends.push(list.len());
        }
        Self {
            items,
            states,
            list,
            ends: ends.into(),
        }
    }

    /// The number of the goto at `position` among the transitions of `state`.
    fn number(&self, state: StateId, position: usize) -> usize {
        let from_the_end = self.states[state.index()].transitions.len() - position;
        self.ends[state.index()] - from_the_end
    }

    /// For each goto, the gotos that it reads.
    fn reads(&self) -> Vec<Vec<u32>> {
        let mut nullable_gotos = vec![Vec::new(); self.states.len()];
        for (number, goto) in (0..).zip(&self.list) {
            let symbol = self.items.symbol(goto.transition.symbol);
            if self.items.first.is_nullable(&[symbol]) {
                nullable_gotos[goto.source.index()].push(number);
            }
        }
        self.list
            .iter()
            .map(|goto| nullable_gotos[goto.transition.target.index()].clone())
            .collect_vec()
    }

    /// Follows each production of each goto's nonterminal from the goto's source to its end.
    fn trace_productions(&self, mut room: Room) -> Result<Relations, Exceeded> {
        let items = self.items;
        let productions = items.grammar.productions.iter();
        let tails: Box<[_]> = productions
            .map(|production| tail_start(items, &production.body))
            .collect();
        let mut includes = vec![Vec::new(); self.list.len()];
        let mut lookbacks = Vec::new();
        for (number, goto) in self.list.iter().enumerate() {
            let productions = items.productions_of(goto.transition.symbol);
            room.take_bytes(productions.len() * size_of::<Lookback>())?;
            for &production in productions {
                let mut state = goto.source;
                let mut item = items.first_item(production);
                let mut dot = 0;
                while let Some(symbol) = items.after_dot(item) {
                    let position = self.states[state.index()].position(symbol);
                    if dot >= tails[production.index()] {
                        includes[self.number(state, position)].push(number as u32);
                    }
                    state = self.states[state.index()].transitions[position].target;
                    item = item.advanced();
                    dot += 1;
                }
                lookbacks.push(Lookback {
                    state,
                    production,
                    goto: number,
                });
            }
        }
        Ok(Relations {
            includes,
            lookbacks,
        })
    }
}

/// The position from which each symbol of `body` is a nonterminal that the body can end with.
fn tail_start(items: &Items, body: &[Symbol]) -> usize {
    let last_not_nullable = body
        .iter()
        .rposition(|&symbol| !items.first.is_nullable(&[symbol]));
    match last_not_nullable {
        Some(position) if matches!(body[position], Symbol::Terminal(_)) => position + 1,
        Some(position) => position,
        None => 0,
    }
}
