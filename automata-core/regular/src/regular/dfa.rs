//! Deterministic finite automata.

use super::edge::{Edge, Label, StateId, Symbol};

/// A deterministic finite automaton. A missing move rejects, so there is no need for a dead state.
///
/// Each state's edges are sorted and disjoint, and adjacent edges with the same target are merged.
/// `==` compares states and edges, so it compares languages only after
/// [`minimize`](super::minimize()).
///
/// ```
/// use automata_core::regular::{Dfa, Edge, Label, StateId};
///
/// // One or more digits.
/// let digit = [Edge::new(b'0'.into(), b'9'.into(), StateId(1))];
/// let dfa = Dfa::from_states([(None, digit), (Some(Label::ACCEPT), digit)]);
/// assert_eq!(dfa.run("42".bytes()), Some(Label::ACCEPT));
/// assert_eq!(dfa.run("4x".bytes()), None);
/// ```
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
    /// If there is no state, if a state's edges are unsorted or overlap, or if an edge leads to a
    /// state that does not exist.
    pub fn from_states<E>(states: impl IntoIterator<Item = (Option<Label>, E)>) -> Self
    where
        E: IntoIterator<Item = Edge>,
    {
        let mut dfa = Self::under_construction();
        for (label, edges) in states {
            let mut lowest_allowed = 0;
            for edge in edges {
                assert!(
                    lowest_allowed <= edge.first.0 && edge.first <= edge.last,
                    "edges must be sorted and disjoint"
                );
                lowest_allowed = edge.last.0.saturating_add(1);
                dfa.push_edge(edge);
            }
            dfa.finish_state(label);
        }
        assert!(!dfa.labels.is_empty(), "a DFA needs a start state");
        let has_target = |edge: &Edge| edge.to.index() < dfa.labels.len();
        assert!(
            dfa.edges.iter().all(has_target),
            "an edge leads to no state"
        );
        dfa
    }

    /// The automaton that accepts nothing.
    pub fn empty() -> Self {
        Self::from_states([(None, [])])
    }

    /// An automaton with no states yet. Each state is added by calls of [`Self::push_edge`], and
    /// then one of [`Self::finish_state`].
    pub(super) fn under_construction() -> Self {
        Self {
            bounds: vec![0],
            edges: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Appends an edge to the state under construction, or widens its last edge if that will do.
    pub(super) fn push_edge(&mut self, edge: Edge) {
        let row_start = self.bounds.as_slice()[self.labels.len()];
        let edges = self.edges.as_mut_slice();
        if edges.len() > row_start {
            let previous = &mut edges[edges.len() - 1];
            if previous.to.0 == edge.to.0 && previous.last.0 + 1 == edge.first.0 {
                previous.last = edge.last;
                return;
            }
        }
        self.edges.push(edge);
    }

    /// Ends the state under construction, and begins the next.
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

    /// The transition function δ: the state that `symbol` leads to from `state`, if there is one.
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let edges = self.edges(state);
        let edges_before = edges.partition_point(|edge| edge.last.0 < symbol.0);
        let edge = edges.get(edges_before)?;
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

    /// The automaton for the words that this one accepts from `start`.
    ///
    /// `start` and the old start state swap their numbers, and all other states keep theirs.
    pub fn starting_at(&self, start: StateId) -> Self {
        let swap = |state: StateId| {
            if state == start {
                Self::START
            } else if state == Self::START {
                start
            } else {
                state
            }
        };
        let swap_target = |edge: &Edge| Edge {
            to: swap(edge.to),
            ..*edge
        };
        Self::from_states(self.states().map(|new| {
            let old = swap(new);
            (self.label(old), self.edges(old).iter().map(swap_target))
        }))
    }

    /// A copy in which `new` has replaced each label. Where it returns `None`, the state rejects.
    pub fn relabel(&self, mut new: impl FnMut(Label) -> Option<Label>) -> Self {
        let mut labels = self.labels.clone();
        for label in &mut labels {
            if let Some(old) = *label {
                *label = new(old);
            }
        }
        Self {
            bounds: self.bounds.clone(),
            edges: self.edges.clone(),
            labels,
        }
    }
}
