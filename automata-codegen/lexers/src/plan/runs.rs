//! The states of a recognizer in which a long input can be passed over with vector instructions.

use std::cmp::Reverse;

use automata_core_regular::regular::StateId;
use automata_core_regular::vectors::CollectVec;

use super::machine::Machine;
use super::vector::VectorClass;

/// Each adds a scan to the code.
const MOST_RUNS: usize = 4;
/// A loop on fewer bytes than there are digits seldom runs long.
const FEWEST_BYTES: usize = 10;

/// The states with the widest loops, each with the bytes that lead back to it.
pub(super) fn widest_loops(machine: &Machine) -> Vec<(StateId, VectorClass)> {
    let mut loops = Vec::new();
    for (index, state) in machine.states[..machine.ascii_states].iter().enumerate() {
        let id = StateId(index as u32);
        let bytes = state.bytes_leading_to(id);
        if bytes.len() >= FEWEST_BYTES {
            loops.push((id, bytes));
        }
    }
    loops.sort_by_key(|(_, bytes)| Reverse(bytes.len()));
    loops.truncate(MOST_RUNS);
    let with_test = |(id, bytes)| (id, VectorClass::within(bytes));
    loops.into_iter().map(with_test).collect_vec()
}
