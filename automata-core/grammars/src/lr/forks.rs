//! The conflicts that a generalized LR parser settles while it runs, by trying each action.
//!
//! A conflict between two actions may *fork* if either of them belongs to a production that
//! `Precedences::may_fork` allows. A shift or a guard belongs to each production that it goes on
//! with.

use super::automaton::{StateId, items_past};
use super::items::{ProductionId, SymbolId};
use super::precedence::Row;
use super::tables::Tables;
use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::ordered::{Map, sort_by_key};
use crate::vectors::CollectVec;

/// Two actions that the parser will both try, and all the places where it will.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fork {
    /// One reading reduces by the production at this position.
    pub production: usize,
    /// What the other reading does.
    pub rival: Rival,
    /// The terminals that come next, in order.
    pub terminals: Vec<u32>,
    /// In how many states it happens.
    pub states: usize,
}

/// The second action of a [`Fork`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rival {
    /// It shifts the terminal, to go on with this production among others.
    Shift(usize),
    /// It reduces by this production, which is a later one.
    Reduce(usize),
    /// It accepts the input.
    Accept,
}

impl Tables {
    /// Whether the parser needs forks: it allows some, and has a conflict.
    pub fn has_forks(&self) -> bool {
        let mut rows = self
            .live
            .iter()
            .flat_map(|state| self.rows[state.index()].with_gaps());
        self.precedences.allows_forks() && rows.any(Self::has_rivals)
    }

    fn has_rivals(row: &Row) -> bool {
        let mut taken = row.shifted.clone();
        for set in &row.lookaheads {
            if !set.intersection(&taken).is_empty() {
                return true;
            }
            taken.add_all(set);
        }
        false
    }

    /// The conflicts that will fork, gathered by their pair of actions.
    pub fn forks(&self) -> Vec<Fork> {
        if !self.precedences.allows_forks() {
            return Vec::new();
        }
        let mut places = Map::<(usize, Rival), (TerminalSet, Vec<StateId>)>::new();
        for &state in &self.live {
            self.for_each_fork(state, |production, rival, terminal| {
                let (terminals, states) = places.slot((production.index(), rival));
                terminals.insert(terminal);
                if states.last() != Some(&state) {
                    states.push(state);
                }
            });
        }
        let mut forks = Vec::new();
        for ((production, rival), (terminals, states)) in places.into_entries() {
            forks.push(Fork {
                production,
                rival,
                terminals: terminals.iter().map(|terminal| terminal.0).collect_vec(),
                states: states.len(),
            });
        }
        sort_by_key(&mut forks, |fork| (fork.production, fork.rival));
        forks
    }

    fn for_each_fork(&self, state: StateId, mut visit: impl FnMut(ProductionId, Rival, Terminal)) {
        let row = &self.rows[state.index()];
        for (index, (production, lookaheads)) in self.reductions(state).enumerate() {
            let forks = self.reduction_may_fork(state, production);
            for terminal in lookaheads.intersection(&row.shifted).iter() {
                if forks || self.shift_may_fork(state, terminal) {
                    visit(production, self.shift_as_rival(state, terminal), terminal);
                }
            }
            for (later, others) in self.reductions(state).skip(index + 1) {
                if forks || self.reduction_may_fork(state, later) {
                    let shared = lookaheads.intersection(others).difference(&row.forbidden);
                    for terminal in shared.iter() {
                        visit(production, Rival::Reduce(later.index()), terminal);
                    }
                }
            }
        }
    }

    fn shift_as_rival(&self, state: StateId, terminal: Terminal) -> Rival {
        let item = self.furthest_shifting_item(state, terminal);
        let production = self.items.production(item);
        if self.items.is_start(production) {
            Rival::Accept
        } else {
            Rival::Shift(production.index())
        }
    }

    fn shift_may_fork(&self, state: StateId, terminal: Terminal) -> bool {
        self.step_may_fork(state, terminal.into())
    }

    /// All rules share one production for each guard, so it counts which of them use it here.
    fn reduction_may_fork(&self, state: StateId, production: ProductionId) -> bool {
        let is_guard = self.precedences.guard(production).is_some();
        self.precedences.forks(production)
            && (!is_guard || self.step_may_fork(state, self.items.head(production)))
    }

    /// Whether one of the productions that go on with `symbol` in `state` may fork.
    fn step_may_fork(&self, state: StateId, symbol: SymbolId) -> bool {
        let mut items = items_past(&self.states, state, symbol).iter();
        items.any(|&item| self.precedences.forks(self.items.production(item)))
    }

    /// The reductions of `state` that may not fork, with their lookaheads.
    pub(super) fn strict_reductions(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (ProductionId, &TerminalSet)> {
        let reductions = self.reductions(state);
        reductions.filter(move |&(production, _)| !self.reduction_may_fork(state, production))
    }

    /// Those of `terminals` that `state` shifts, by a shift that may not fork.
    pub(super) fn strict_shifts(&self, state: StateId, terminals: &TerminalSet) -> TerminalSet {
        let shifted = terminals.intersection(&self.rows[state.index()].shifted);
        if shifted.is_empty() {
            return shifted;
        }
        let is_strict = |&terminal: &Terminal| !self.shift_may_fork(state, terminal);
        let strict = shifted.iter().filter(is_strict).collect_vec();
        TerminalSet::from_sorted(&strict)
    }
}
