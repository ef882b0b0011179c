//! Nondeterministic finite automata with ε-moves.

use std::ops::Range;

use super::dfa::Dfa;
use super::edge::{Edge, Label, StateId};

/// A nondeterministic finite automaton with ε-moves.
///
/// Each state is added together with all its moves, which may lead to states that are added later.
/// The algorithms panic if a move leads to a state that was never added. The
/// [module's documentation](super) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub(super) rows: Vec<Row>,
    pub(super) edges: Vec<Edge>,
    pub(super) epsilons: Vec<StateId>,
    starts: Vec<StateId>,
}

/// A state's label, and where its moves lie in the flat arrays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) edges: Range<usize>,
    pub(super) epsilons: Range<usize>,
    pub(super) label: Option<Label>,
}

impl Nfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state, and returns its number. States are numbered from 0 as they are added.
    ///
    /// The order of `epsilons` matters only for lazy repetition, where earlier moves are preferred.
    pub fn add_state(
        &mut self,
        label: Option<Label>,
        edges: &[Edge],
        epsilons: &[StateId],
    ) -> StateId {
        let id = StateId(self.rows.len() as u32);
        self.rows.push(Row {
            edges: self.edges.len()..self.edges.len() + edges.len(),
            epsilons: self.epsilons.len()..self.epsilons.len() + epsilons.len(),
            label,
        });
        self.edges.extend_from_slice(edges);
        self.epsilons.extend_from_slice(epsilons);
        id
    }

    /// Adds a copy of `dfa` in which every accepting state has `label`. Returns the copy's start.
    pub fn add_dfa(&mut self, dfa: &Dfa, label: Label) -> StateId {
        let offset = self.rows.len() as u32;
        for state in dfa.states() {
            let own_label = dfa.label(state).map(|_| label);
            let id = self.add_state(own_label, dfa.edges(state), &[]);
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
        let Range { start, end } = self.rows[state.index()].edges;
        &self.edges[start..end]
    }

    /// The targets of the ε-moves of `state`.
    pub fn epsilons(&self, state: StateId) -> &[StateId] {
        let Range { start, end } = self.rows[state.index()].epsilons;
        &self.epsilons[start..end]
    }

    /// The number of edges and ε-moves of all states.
    pub(crate) fn move_count(&self) -> usize {
        self.edges.len() + self.epsilons.len()
    }

    /// The edges of `state`, for filling in targets that were not known when it was added.
    pub(crate) fn edges_mut(&mut self, state: StateId) -> &mut [Edge] {
        let Range { start, end } = self.rows[state.index()].edges;
        &mut self.edges[start..end]
    }

    /// The ε-moves of `state`, for the same purpose.
    pub(crate) fn epsilons_mut(&mut self, state: StateId) -> &mut [StateId] {
        let Range { start, end } = self.rows[state.index()].epsilons;
        &mut self.epsilons[start..end]
    }
}
