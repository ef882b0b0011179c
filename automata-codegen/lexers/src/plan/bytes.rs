//! Small tools for automata whose symbols are bytes.

use automata_core_regular::regular::{ByteSet, Dfa, Edge, StateId};

/// The first symbol that is not ASCII.
pub(super) const ASCII_END: u32 = 0x80;
/// The first symbol that is not a byte.
pub(super) const BYTES_END: u32 = 0x100;

/// The first and the last byte of a range.
type ByteRange = (u8, u8);

const CONTINUATION: ByteRange = (0x80, 0xBF);
/// The UTF-8 encodings of all characters beyond ASCII, as a range for each byte.
const NON_ASCII_CHARACTERS: [&[ByteRange]; 8] = [
    &[(0xC2, 0xDF), CONTINUATION],
    &[(0xE0, 0xE0), (0xA0, 0xBF), CONTINUATION],
    &[(0xE1, 0xEC), CONTINUATION, CONTINUATION],
    &[(0xED, 0xED), (0x80, 0x9F), CONTINUATION],
    &[(0xEE, 0xEF), CONTINUATION, CONTINUATION],
    &[(0xF0, 0xF0), (0x90, 0xBF), CONTINUATION, CONTINUATION],
    &[(0xF1, 0xF3), CONTINUATION, CONTINUATION, CONTINUATION],
    &[(0xF4, 0xF4), (0x80, 0x8F), CONTINUATION, CONTINUATION],
];

/// A function that gives the moves of each state.
type Moves<'a, 'e> = &'a dyn Fn(StateId) -> &'e [Edge];

/// The one state that every character beyond ASCII leads to, if there is one.
pub(super) fn after_any_non_ascii(state: StateId, moves: Moves) -> Option<StateId> {
    let [first, others @ ..] = NON_ASCII_CHARACTERS;
    let end = after_ranges(state, first, moves)?;
    let agrees = |ranges: &&[ByteRange]| after_ranges(state, ranges, moves) == Some(end);
    others.iter().all(agrees).then_some(end)
}

/// The state after one byte of each range, if it does not matter which byte.
fn after_ranges(mut state: StateId, ranges: &[ByteRange], moves: Moves) -> Option<StateId> {
    for &(first, last) in ranges {
        let mut edges = moves(state).iter();
        let edge = edges.find(|edge| edge.first <= first.into() && edge.last >= last.into())?;
        state = edge.to;
    }
    Some(state)
}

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
