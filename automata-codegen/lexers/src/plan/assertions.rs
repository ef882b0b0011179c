//! What a recognizer with word boundaries or line anchors needs beside its transition function.

use automata_core_regular::pattern::{Neighbour, Neighbours};
use automata_core_regular::regular::{ByteSet, Dfa, StateId};
use automata_core_regular::vectors::PushAll;

use super::bytes::{after_any_non_ascii, bytes_of};
use super::machine::Machine;
use super::state::State;
use super::vector::VectorClass;
use crate::lower::ByNeighbour;
use crate::spec::Backend;

/// Each step of a scan compares its state with those that have a vector scan, so they must be few.
const MOST_LOOPS: usize = 3;
/// A loop on fewer bytes than there are digits seldom runs long enough for a vector scan.
const FEWEST_LOOPING_BYTES: usize = 10;

#[derive(Debug)]
pub(crate) struct Assertions {
    /// The start state after each kind of character.
    pub(crate) starts: [StateId; Neighbour::ALL.len()],
    /// Whether characters beyond ASCII must be told apart.
    pub(crate) needs_unicode: bool,
    /// The states in which a scan can pass over a run of bytes, since no match ends inside it.
    pub(crate) loops: Vec<Loop>,
}

/// A state with the bytes that lead back to it, and before which no match ends.
#[derive(Debug)]
pub(crate) struct Loop {
    pub(crate) state: StateId,
    /// Those of ASCII.
    pub(crate) ascii: VectorClass,
    /// Those and all other bytes, if every character beyond ASCII leads back too.
    pub(crate) characters: Option<VectorClass>,
}

impl Assertions {
    /// The scanners of `machine` must be the values of `matches`.
    pub(super) fn of(matches: &ByNeighbour<Dfa>, machine: &Machine, backend: Backend) -> Self {
        let ends_by_unicode = |state: &State| Neighbours::of(state.label).needs_unicode();
        let mut loops = Vec::new();
        if backend == Backend::Auto {
            let ids = (0..machine.ascii_states as u32).map(StateId);
            loops.push_all(ids.filter_map(|id| loop_of(id, machine)).take(MOST_LOOPS));
        }
        Self {
            starts: matches.positions.map(|it| machine.scanner_starts[it]),
            needs_unicode: matches.needs_unicode() || machine.states.iter().any(ends_by_unicode),
            loops,
        }
    }
}

fn loop_of(id: StateId, machine: &Machine) -> Option<Loop> {
    let state = &machine.states[id.index()];
    let mut looping = ByteSet::EMPTY;
    for edge in state.edges.iter().filter(|edge| edge.to == id) {
        looping |= bytes_of(edge);
    }
    let may_follow = Neighbours::of(state.label);
    let is_skipped = |byte: &u8| byte.is_ascii() && !may_follow.contains(Neighbour::of_byte(*byte));
    let skipped: ByteSet = looping.iter().filter(is_skipped).collect();
    if skipped.len() < FEWEST_LOOPING_BYTES {
        return None;
    }
    let after = after_any_non_ascii(id, &|state| &machine.states[state.index()].edges);
    let skips_characters = after == Some(id)
        && !may_follow.contains(Neighbour::Other)
        && !may_follow.contains(Neighbour::UnicodeWord);
    Some(Loop {
        state: id,
        ascii: VectorClass::of(skipped)?,
        characters: VectorClass::of(skipped | ByteSet::NON_ASCII).filter(|_| skips_characters),
    })
}
