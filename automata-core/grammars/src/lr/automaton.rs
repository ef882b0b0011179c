//! The shape that every LR automaton has, whichever method built it.
//!
//! An automaton is a slice of states. The first ones are those of the start symbols, in order.

use super::items::{Item, Items, ProductionId, SymbolId};
use crate::context_free::Symbol;
use crate::context_free::terminal_set::{Terminal, TerminalSet};

/// A state, by its position in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(pub(crate) u32);

impl StateId {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` states.
    pub(crate) fn first(count: usize) -> impl Iterator<Item = Self> {
        (0..count as u32).map(Self)
    }
}

/// A shift if the symbol is a terminal, and a goto if it is a nonterminal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transition {
    pub(crate) symbol: SymbolId,
    pub(crate) target: StateId,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The items whose dot is not at the start, sorted. A start state has its `S' -> • S end`.
    pub(crate) kernel: Box<[Item]>,
    /// Sorted by symbol, so the shifts come before the gotos.
    pub(crate) transitions: Box<[Transition]>,
    /// The productions of the complete items, sorted.
    pub(crate) reductions: Box<[ProductionId]>,
}

impl State {
    /// The room that its lists take.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.kernel)
            + size_of_val(&*self.transitions)
            + size_of_val(&*self.reductions)
    }

    /// The position of the first transition on `symbol` or on a later symbol.
    ///
    /// The search is written out since `partition_point` is slow when it is not optimized.
    pub(crate) fn position(&self, symbol: SymbolId) -> usize {
        let mut low = 0;
        let mut high = self.transitions.len();
        while low < high {
            let middle = (low + high) / 2;
            if self.transitions[middle].symbol.0 < symbol.0 {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The target of the transition on `symbol`, which must exist.
    pub(crate) fn target(&self, symbol: SymbolId) -> StateId {
        self.transitions[self.position(symbol)].target
    }

    pub(crate) fn shifts(&self, items: &Items) -> &[Transition] {
        &self.transitions[..self.position(items.id(Symbol::Nonterminal(0)))]
    }

    pub(crate) fn gotos(&self, items: &Items) -> &[Transition] {
        &self.transitions[self.shifts(items).len()..]
    }

    /// The terminals that the state has a shift on.
    pub(crate) fn shifted(&self, items: &Items) -> TerminalSet {
        let shifts = self.shifts(items);
        let mut terminals = Vec::with_capacity(shifts.len());
        for shift in shifts {
            terminals.push(Terminal(shift.symbol.0));
        }
        TerminalSet::from_sorted(&terminals)
    }
}

/// For each state, the lookaheads of each of its reductions.
pub(crate) type Lookaheads = Vec<Vec<TerminalSet>>;

/// An automaton with its lookaheads, before precedence is applied.
pub(crate) struct Automaton {
    pub(crate) states: Vec<State>,
    pub(crate) lookaheads: Lookaheads,
}

/// The items of `state` that have `symbol` after the dot, each with the dot moved past it.
///
/// States do not store their closures, but those items are just the kernel of the successor.
pub(crate) fn items_past(states: &[State], state: StateId, symbol: SymbolId) -> &[Item] {
    &states[states[state.index()].target(symbol).index()].kernel
}

/// For each state, the states that have a transition to it.
pub(crate) fn predecessors(states: &[State]) -> Vec<Vec<StateId>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (source, state) in StateId::first(states.len()).zip(states) {
        for transition in &state.transitions {
            sources[transition.target.index()].push(source);
        }
    }
    sources
}
