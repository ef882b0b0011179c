//! The edges of a DFA by their targets, for walking it backwards.

use super::dfa::Dfa;

/// An edge is named by its position among all the edges of the DFA. Those are sorted by source and
/// then by symbol, so sorting the positions sorts the edges in the same way.
pub(super) struct Incoming {
    /// The edges into the state `q` are `edges[bounds[q]..bounds[q + 1]]`.
    pub(super) bounds: Box<[usize]>,
    pub(super) edges: Box<[u32]>,
    /// For each edge, the state that it leaves.
    pub(super) source: Box<[u32]>,
}

impl Incoming {
    /// Sorts the edges by counting.
    pub(super) fn of(dfa: &Dfa) -> Self {
        let all_edges = dfa.edges.as_slice();
        let outgoing_bounds = dfa.bounds.as_slice();

        // The counts are stored two places late. After the sums, `bounds[q + 1]` is therefore where
        // the edges into `q` begin, and filling them in moves it to where they end.
        let mut bounds = vec![0; dfa.state_count() + 2].into_boxed_slice();
        for edge in all_edges {
            bounds[edge.to.index() + 2] += 1;
        }
        for state in 2..bounds.len() {
            bounds[state] += bounds[state - 1];
        }

        let mut edges = vec![0; all_edges.len()].into_boxed_slice();
        let mut source = edges.clone();
        let mut edge = 0;
        for state in 0..dfa.state_count() {
            while edge < outgoing_bounds[state + 1] {
                let next_free = &mut bounds[all_edges[edge].to.index() + 1];
                edges[*next_free] = edge as u32;
                *next_free += 1;
                source[edge] = state as u32;
                edge += 1;
            }
        }
        Self {
            bounds,
            edges,
            source,
        }
    }

    /// The states of `dfa` from which some word is accepted.
    pub(super) fn live_states(&self, dfa: &Dfa) -> Vec<u32> {
        let mut is_live: Box<[bool]> = dfa.labels.iter().map(Option::is_some).collect();
        let mut live: Vec<u32> = (0..is_live.len() as u32)
            .filter(|&state| is_live[state as usize])
            .collect();
        let mut done = 0;
        while done < live.len() {
            let state = live[done] as usize;
            let mut index = self.bounds[state];
            while index < self.bounds[state + 1] {
                let source = self.source[self.edges[index] as usize];
                if !is_live[source as usize] {
                    is_live[source as usize] = true;
                    live.push(source);
                }
                index += 1;
            }
            done += 1;
        }
        live
    }
}
