//! Deterministic finite automata.

use super::{Edge, Label, StateId, Symbol};

/// A deterministic finite automaton. A missing move rejects, so there is no need for a dead state.
///
/// Each state's edges are sorted and disjoint, and neighbours with one target are merged. Minimal automata
/// of the same labelled language compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// State `q` owns `edges[bounds[q]..bounds[q + 1]]`.
    pub(super) bounds: Vec<usize>,
    pub(super) edges: Vec<Edge>,
    pub(super) labels: Vec<Option<Label>>,
}

impl Dfa {
    /// The start state of every DFA.
    pub const START: StateId = StateId(0);

    /// Builds a DFA from each state's label and edges. The first state is the start.
    ///
    /// # Panics
    /// If there is no state, if a state's edges are unsorted or overlap, or if one leads to no state.
    pub fn from_states<E>(states: impl IntoIterator<Item = (Option<Label>, E)>) -> Self
    where
        E: IntoIterator<Item = Edge>,
    {
        let mut dfa = Self::under_construction();
        for (label, edges) in states {
            let mut free = 0;
            for edge in edges {
                assert!(
                    free <= edge.first.0 && edge.first <= edge.last,
                    "edges must be sorted and disjoint"
                );
                free = edge.last.0.saturating_add(1);
                dfa.push_edge(edge);
            }
            dfa.finish_state(label);
        }
        assert!(!dfa.labels.is_empty(), "a DFA needs a start state");
        assert!(
            dfa.edges
                .iter()
                .all(|edge| edge.to.index() < dfa.labels.len()),
            "an edge leads to no state"
        );
        dfa
    }

    /// The automaton that accepts nothing.
    pub fn empty() -> Self {
        Self::from_states([(None, [])])
    }

    pub(super) fn under_construction() -> Self {
        Self {
            bounds: vec![0],
            edges: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Appends an edge to the state under construction.
    pub(super) fn push_edge(&mut self, edge: Edge) {
        let row_start = self.bounds.as_slice()[self.labels.len()];
        let edges = self.edges.as_mut_slice();
        if edges.len() > row_start {
            let last = &mut edges[edges.len() - 1];
            if last.to.0 == edge.to.0 && last.last.0 + 1 == edge.first.0 {
                last.last = edge.last;
                return;
            }
        }
        self.edges.push(edge);
    }

    pub(super) fn finish_state(&mut self, label: Option<Label>) {
        self.labels.push(label);
        self.bounds.push(self.edges.len());
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.labels.len() as u32).map(StateId)
    }

    /// The label of `state`, if it accepts.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.labels.as_slice()[state.index()]
    }

    /// The moves of `state`, sorted by symbol.
    pub fn edges(&self, state: StateId) -> &[Edge] {
        let bounds = self.bounds.as_slice();
        &self.edges[bounds[state.index()]..bounds[state.index() + 1]]
    }

    /// The transition function δ.
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let edges = self.edges(state);
        let edge = edges.get(edges.partition_point(|edge| edge.last.0 < symbol.0))?;
        (edge.first.0 <= symbol.0).then_some(edge.to)
    }

    /// The label that `word` is accepted with, if it is accepted.
    pub fn run<S: Into<Symbol>>(&self, word: impl IntoIterator<Item = S>) -> Option<Label> {
        let mut state = Self::START;
        for symbol in word {
            state = self.step(state, symbol.into())?;
        }
        self.label(state)
    }

    /// The automaton of what is accepted from `start`, which trades numbers with the old start.
    pub fn starting_at(&self, start: StateId) -> Self {
        let swap = |q: StateId| {
            if q == start {
                Self::START
            } else if q == Self::START {
                start
            } else {
                q
            }
        };
        let edges = |q| {
            self.edges(q).iter().map(move |edge| Edge {
                to: swap(edge.to),
                ..*edge
            })
        };
        Self::from_states(self.states().map(swap).map(|q| (self.label(q), edges(q))))
    }

    /// The same states and edges, with each label replaced or removed.
    pub fn relabel(&self, mut new: impl FnMut(Label) -> Option<Label>) -> Self {
        let labels = self
            .labels
            .iter()
            .map(|label| label.and_then(&mut new))
            .collect();
        Self {
            bounds: self.bounds.clone(),
            edges: self.edges.clone(),
            labels,
        }
    }
}
