//! The shortest way from a start state to each state, by Dijkstra's algorithm.
//!
//! A transition costs the length of its symbol's shortest word. Shifts that precedence has ruled
//! out are not taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::context_free::{Shortest, Symbol};
use crate::lr::automaton::StateId;
use crate::lr::tables::Tables;

/// A nonterminal whose words are all longer than this stays a name in an example.
const LONGEST_SPELLING: u64 = 12;

/// Entries of a search with their costs. The cheapest comes out first, and of equals the oldest.
pub(super) struct Queue {
    heap: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Queue {
    pub(super) fn new() -> Self {
        Self {
            heap: BinaryHeap::new(),
        }
    }

    /// Adds the entry at `index` of the search's own list.
    pub(super) fn push(&mut self, cost: u64, index: usize) {
        self.heap.push(Reverse((cost, index)));
    }

    /// The cost and the index of the next entry.
    pub(super) fn pop(&mut self) -> Option<(u64, usize)> {
        self.heap.pop().map(|Reverse(entry)| entry)
    }
}

#[derive(Clone, Copy)]
struct Way {
    length: u64,
    /// The state before the last transition. A start state has none.
    previous: Option<StateId>,
}

/// Tables, with what the searches for examples need to know of them.
pub(crate) struct Paths<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) shortest: Shortest,
    /// For each state, the live states that have an open transition to it.
    pub(crate) sources: Vec<Vec<StateId>>,
    ways: Vec<Way>,
}

impl<'a> Paths<'a> {
    pub(crate) fn of(tables: &'a Tables) -> Self {
        let unreached = Way {
            length: u64::MAX,
            previous: None,
        };
        let mut paths = Self {
            tables,
            shortest: Shortest::of(&tables.items.grammar),
            sources: vec![Vec::new(); tables.states.len()],
            ways: vec![unreached; tables.states.len()],
        };
        let mut pending = Queue::new();
        for start in 0..tables.items.start_items().len() {
            paths.ways[start].length = 0;
            pending.push(0, start);
        }
        while let Some((length, index)) = pending.pop() {
            let state = StateId(index as u32);
            for &transition in &tables.states[index].transitions {
                if !tables.is_open(state, transition) {
                    continue;
                }
                let target = transition.target.index();
                paths.sources[target].push(state);
                // All transitions into a state have one symbol and so one cost. The first source
                // to come out of the queue therefore lies on a shortest way.
                if paths.ways[target].length == u64::MAX {
                    let length = length + paths.length(&[tables.items.symbol(transition.symbol)]);
                    paths.ways[target] = Way {
                        length,
                        previous: Some(state),
                    };
                    pending.push(length, target);
                }
            }
        }
        paths
    }

    /// About how long `symbols` are when they are spelled out in an example.
    pub(super) fn length(&self, symbols: &[Symbol]) -> u64 {
        let mut total = 0;
        for &symbol in symbols {
            total += match symbol {
                Symbol::Terminal(_) => 1,
                Symbol::Nonterminal(nonterminal) => {
                    let length = self.shortest.length(nonterminal as usize);
                    length.unwrap_or(u64::MAX).min(LONGEST_SPELLING)
                }
            };
        }
        total
    }

    /// `symbols` as an example shows them: short nonterminals are replaced by their words.
    pub(super) fn spell(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let grammar = &self.tables.items.grammar;
        self.shortest.spell(grammar, symbols, LONGEST_SPELLING)
    }

    /// The length of the shortest way to `state`.
    pub(super) fn distance(&self, state: StateId) -> u64 {
        self.ways[state.index()].length
    }

    /// The states on the shortest way to `state`, from a start state to `state` itself.
    pub(super) fn way_to(&self, mut state: StateId) -> Vec<StateId> {
        let mut states = vec![state];
        while let Some(previous) = self.ways[state.index()].previous {
            states.push(previous);
            state = previous;
        }
        states.reverse();
        states
    }

    /// The symbol of the transitions into `state`, which must not be a start state.
    pub(super) fn entering_symbol(&self, state: StateId) -> Symbol {
        let item = self.tables.states[state.index()].kernel[0];
        self.tables.items.rest(item.retreated())[0]
    }
}
