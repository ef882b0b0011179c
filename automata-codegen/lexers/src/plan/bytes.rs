//! Small tools for automata whose symbols are bytes.

use automata_core::regular::{ByteSet, Dfa, Edge, StateId};

/// The first symbol that is not ASCII.
pub(super) const ASCII_END: u32 = 0x80;
/// The first symbol that is not a byte.
pub(super) const BYTES_END: u32 = 0x100;

/// The bytes that `edge` moves on.
pub(super) fn bytes_of(edge: &Edge) -> ByteSet {
    ByteSet::range(edge.first.0 as u8, edge.last.0 as u8)
}

/// Whether `edges`, the moves of `state`, lead back to it on every byte.
pub(super) fn loops_on_every_byte(state: StateId, edges: &[Edge]) -> bool {
    edges == [Edge::new(0, BYTES_END - 1, state)]
}

/// The reachable states of a DFA, with those that are likely to be met most at the front.
///
/// A Unicode class takes hundreds of states that ordinary text never enters. So the states that
/// ASCII text reaches come first, in breadth-first order, and all others follow.
pub(super) struct AsciiFirst {
    pub(super) states: Vec<StateId>,
    /// How many of `states` ASCII text reaches.
    pub(super) ascii_count: usize,
}

impl AsciiFirst {
    pub(super) fn of(dfa: &Dfa, starts: impl IntoIterator<Item = StateId>) -> Self {
        let mut seen = vec![false; dfa.state_count()].into_boxed_slice();
        let mut states = Vec::new();
        for start in starts {
            if !seen[start.index()] {
                seen[start.index()] = true;
                states.push(start);
            }
        }
        add_reachable(dfa, ASCII_END, &mut states, &mut seen);
        let ascii_count = states.len();
        add_reachable(dfa, BYTES_END, &mut states, &mut seen);
        Self {
            states,
            ascii_count,
        }
    }

    /// The states that ASCII text reaches.
    pub(super) fn ascii(&self) -> &[StateId] {
        &self.states[..self.ascii_count]
    }
}

/// Appends to `states` all the states that they reach on symbols below `end`.
fn add_reachable(dfa: &Dfa, end: u32, states: &mut Vec<StateId>, seen: &mut [bool]) {
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        for edge in dfa.edges(state) {
            if edge.first.0 < end && !seen[edge.to.index()] {
                seen[edge.to.index()] = true;
                states.push(edge.to);
            }
        }
        done += 1;
    }
}
