//! The states in which a recognizer's scan passes over a run of bytes with vector instructions.
//!
//! Passing over a byte must lose no match: either none ends before it, or one ends wherever the run
//! does.

use automata_core_regular::pattern::{Neighbour, Neighbours};
use automata_core_regular::regular::{ByteSet, StateId};

use super::bytes::{ASCII_END, after_any_non_ascii, bytes_of};
use super::machine::Machine;
use super::state::State;
use super::vector::VectorClass;

/// Each step of a scan compares its state with those that have a vector scan, so they must be few.
const MOST_RUNS: usize = 3;
/// A run of fewer bytes than there are digits is seldom long enough for a vector scan.
const FEWEST_BYTES: usize = 10;
/// A shorter chain is as quick one step at a time.
const SHORTEST_CHAIN: usize = 6;

/// The kinds of character before which a state lets a match end.
pub(super) type Endings = fn(&State) -> Neighbours;

/// Bytes that a scan passes over.
#[derive(Debug)]
pub(crate) struct ByteRun {
    pub(crate) state: StateId,
    /// Those of ASCII.
    pub(crate) ascii: VectorClass,
    /// Those and all other bytes, if every character beyond ASCII moves as they do.
    pub(crate) characters: Option<VectorClass>,
    /// In a loop, the bytes lead back to `state`, and this is the same. In a *chain*, as of a
    /// bounded repetition, each leads to the state with the next number, up to this one.
    pub(crate) last: StateId,
    /// Whether any byte beyond ASCII has a move.
    pub(crate) reads_non_ascii: bool,
}

pub(super) fn byte_runs(machine: &Machine, endings: Endings) -> Vec<ByteRun> {
    let states = &machine.states[..machine.ascii_states];
    let mut runs = Vec::new();
    let mut index = 0;
    while index < states.len() && runs.len() < MOST_RUNS {
        let id = StateId(index as u32);
        index += 1;
        let run = if let Some(bytes) = skipped_bytes(id, id, states, endings) {
            ByteRun::new(id, id, bytes, &machine.states, endings)
        } else if let Some((last, bytes)) = chain_from(id, states, endings) {
            index = last.index();
            ByteRun::new(id, last, bytes, &machine.states, endings)
        } else {
            None
        };
        if let Some(run) = run {
            runs.push(run);
        }
    }
    runs
}

impl ByteRun {
    /// `None` if there is no quick test for `bytes`.
    fn new(
        state: StateId,
        last: StateId,
        bytes: ByteSet,
        states: &[State],
        endings: Endings,
    ) -> Option<Self> {
        let skips_characters = |from: StateId, to: StateId| {
            let stops = stops(from, to, states, endings);
            after_any_non_ascii(from, &|id| &states[id.index()].edges) == Some(to)
                && !stops.contains(Neighbour::Other)
                && !stops.contains(Neighbour::UnicodeWord)
        };
        let has_characters = if state == last {
            skips_characters(state, state)
        } else {
            (state.0..last.0).all(|id| skips_characters(StateId(id), StateId(id + 1)))
        };
        Some(Self {
            state,
            ascii: VectorClass::of(bytes)?,
            characters: VectorClass::of(bytes | ByteSet::NON_ASCII).filter(|_| has_characters),
            last,
            reads_non_ascii: states[state.index()].edges.last()?.last.0 >= ASCII_END,
        })
    }
}

/// The last state of the chain that begins at `first`, and the bytes that move along it.
fn chain_from(first: StateId, states: &[State], endings: Endings) -> Option<(StateId, ByteSet)> {
    let bytes_after = |id: StateId| {
        let next = StateId(id.0 + 1);
        states.get(next.index())?;
        skipped_bytes(id, next, states, endings)
    };
    let bytes = bytes_after(first)?;
    let mut last = first;
    while bytes_after(last) == Some(bytes) {
        last = StateId(last.0 + 1);
    }
    (last.index() - first.index() >= SHORTEST_CHAIN).then_some((last, bytes))
}

/// The bytes of ASCII that lead from one state to the other and can be passed over, if they are
/// many.
fn skipped_bytes(
    from: StateId,
    to: StateId,
    states: &[State],
    endings: Endings,
) -> Option<ByteSet> {
    let mut bytes = ByteSet::EMPTY;
    for edge in &states[from.index()].edges {
        if edge.to == to {
            bytes |= bytes_of(edge) & !ByteSet::NON_ASCII;
        }
    }
    if bytes.len() < FEWEST_BYTES {
        return None;
    }
    let stops = stops(from, to, states, endings);
    let goes_on = |byte: &u8| !stops.contains(Neighbour::of_byte(*byte));
    let skipped: ByteSet = bytes.iter().filter(goes_on).collect();
    (skipped.len() >= FEWEST_BYTES).then_some(skipped)
}

/// The kinds of character before which a run must stop, since the longest match may end there.
fn stops(from: StateId, to: StateId, states: &[State], endings: Endings) -> Neighbours {
    if endings(&states[to.index()]) == Neighbours::ALL {
        Neighbours::NONE
    } else {
        endings(&states[from.index()])
    }
}
