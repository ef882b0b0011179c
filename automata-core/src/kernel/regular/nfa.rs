//! Nondeterministic finite automata with ε-moves.

use super::{Dfa, Edge, Label, StateId};

/// A nondeterministic finite automaton with ε-moves.
///
/// States are added whole, and may name states that are added later. The algorithms panic on an automaton
/// that names a state which was never added.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub(super) rows: Vec<Row>,
    pub(super) edges: Vec<Edge>,
    pub(super) epsilons: Vec<StateId>,
    starts: Vec<StateId>,
}

/// Where a state's moves lie in the flat arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) edges: (usize, usize),
    pub(super) epsilons: (usize, usize),
    pub(super) label: Option<Label>,
}

impl Nfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state. Where matching has preferences, earlier ε-moves are preferred.
    pub fn add_state(
        &mut self,
        label: Option<Label>,
        edges: &[Edge],
        epsilons: &[StateId],
    ) -> StateId {
        let id = StateId(self.rows.len() as u32);
        self.rows.push(Row {
            edges: (self.edges.len(), self.edges.len() + edges.len()),
            epsilons: (self.epsilons.len(), self.epsilons.len() + epsilons.len()),
            label,
        });
        self.edges.extend_from_slice(edges);
        self.epsilons.extend_from_slice(epsilons);
        id
    }

    /// Adds a copy of `dfa` in which every accepting state has `label`, and returns the copy's start.
    pub fn add_dfa(&mut self, dfa: &Dfa, label: Label) -> StateId {
        let offset = self.rows.len() as u32;
        for state in dfa.states() {
            let id = self.add_state(dfa.label(state).map(|_| label), dfa.edges(state), &[]);
            for edge in self.edges_mut(id) {
                edge.to.0 += offset;
            }
        }
        StateId(offset)
    }

    /// Makes `state` one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// The start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.rows.len() as u32).map(StateId)
    }

    /// The label of `state`, if it accepts.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.rows[state.index()].label
    }

    /// The moves of `state` on symbols.
    pub fn edges(&self, state: StateId) -> &[Edge] {
        let (start, end) = self.rows[state.index()].edges;
        &self.edges[start..end]
    }

    /// The targets of the ε-moves of `state`.
    pub fn epsilons(&self, state: StateId) -> &[StateId] {
        let (start, end) = self.rows[state.index()].epsilons;
        &self.epsilons[start..end]
    }

    pub(crate) fn move_count(&self) -> usize {
        self.edges.len() + self.epsilons.len()
    }

    pub(crate) fn edges_mut(&mut self, state: StateId) -> &mut [Edge] {
        let (start, end) = self.rows[state.index()].edges;
        &mut self.edges[start..end]
    }

    pub(crate) fn epsilons_mut(&mut self, state: StateId) -> &mut [StateId] {
        let (start, end) = self.rows[state.index()].epsilons;
        &mut self.epsilons[start..end]
    }
}
