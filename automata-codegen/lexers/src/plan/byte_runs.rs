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
    pub(crate) kind: ByteRunKind,
    /// Whether any byte beyond ASCII has a move.
    pub(crate) reads_non_ascii: bool,
}

#[derive(Debug)]
pub(crate) enum ByteRunKind {
    /// The bytes lead back to the state.
    Loop,
    /// So does every character beyond ASCII. The class has their bytes too.
    LoopOnCharacters(VectorClass),
    /// Each leads to the state with the next number, up to this one, as in a bounded repetition.
    Chain(StateId),
}

pub(super) fn byte_runs(machine: &Machine, endings: Endings) -> Vec<ByteRun> {
    let states = &machine.states[..machine.ascii_states];
    let mut runs = Vec::new();
    let mut index = 0;
    while index < states.len() && runs.len() < MOST_RUNS {
        let id = StateId(index as u32);
        index += 1;
        if let Some(run) = loop_at(id, &machine.states, endings) {
            runs.push(run);
        } else if let Some((last, bytes)) = chain_from(id, states, endings) {
            index = last.index();
            if let Some(run) = ByteRun::new(id, bytes, ByteRunKind::Chain(last), states) {
                runs.push(run);
            }
        }
    }
    runs
}

impl ByteRun {
    fn new(id: StateId, bytes: ByteSet, kind: ByteRunKind, states: &[State]) -> Option<Self> {
        let last_edge = states[id.index()].edges.last()?;
        Some(Self {
            state: id,
            ascii: VectorClass::of(bytes)?,
            kind,
            reads_non_ascii: last_edge.last.0 >= ASCII_END,
        })
    }
}

fn loop_at(id: StateId, states: &[State], endings: Endings) -> Option<ByteRun> {
    let bytes = skipped_bytes(id, id, states, endings)?;
    let stops = stops(id, id, states, endings);
    let mut kind = ByteRunKind::Loop;
    if after_any_non_ascii(id, &|state| &states[state.index()].edges) == Some(id)
        && !stops.contains(Neighbour::Other)
        && !stops.contains(Neighbour::UnicodeWord)
        && let Some(characters) = VectorClass::of(bytes | ByteSet::NON_ASCII)
    {
        kind = ByteRunKind::LoopOnCharacters(characters);
    }
    ByteRun::new(id, bytes, kind, states)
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

/// The bytes of ASCII that lead from one state to the other and can be passed over, if they are many.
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
