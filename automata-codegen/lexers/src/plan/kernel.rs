//! The quickest way to run a recognizer over a long input. The runtime's `Kernel` reads it.
//!
//! In a plain table, each step waits for a load whose address depends on the step before. A kernel
//! shortens that chain, which works only for a small number of states.

use super::columns::{Columns, Pairs, SHIFT_STATES};
use super::machine::Machine;

/// A byte shuffle picks from a vector of this many states.
const SHUFFLE_STATES: usize = 16;

#[derive(Debug)]
pub(crate) struct Kernel {
    /// It covers the states below this number: all of them, or those that ASCII text reaches.
    pub(crate) states: usize,
    pub(crate) technique: Technique,
}

/// From the fastest to the most widely applicable.
#[derive(Debug)]
pub(crate) enum Technique {
    /// A step shifts the byte's row, a `u64`, by the state.
    Shift { rows: Vec<u8> },
    /// A step picks from the byte's row, a vector, by the state.
    Shuffle { rows: Vec<u8> },
    /// A step takes two bytes.
    Pairs(Pairs),
}

impl Kernel {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        // A quick technique for ASCII text alone is preferred to a slower one for all text.
        let all = machine.states.len();
        let ascii = machine.ascii_states;
        Self::in_registers(machine, all)
            .or_else(|| Self::in_registers(machine, ascii))
            .or_else(|| Self::in_pairs(machine, all))
            .or_else(|| Self::in_pairs(machine, ascii))
    }

    fn in_registers(machine: &Machine, states: usize) -> Option<Self> {
        if states > SHUFFLE_STATES {
            return None;
        }
        let columns = Columns::of(machine, states)?;
        let technique = if states <= SHIFT_STATES {
            Technique::Shift {
                rows: columns.shift_rows(),
            }
        } else {
            Technique::Shuffle {
                rows: shuffle_rows(columns),
            }
        };
        Some(Self { states, technique })
    }

    fn in_pairs(machine: &Machine, states: usize) -> Option<Self> {
        let pairs = Columns::of(machine, states)?.pairs()?;
        Some(Self {
            states,
            technique: Technique::Pairs(pairs),
        })
    }
}

/// The columns end to end, each padded to the length of a vector.
fn shuffle_rows(columns: Columns) -> Vec<u8> {
    let mut rows = Vec::new();
    for mut column in columns.by_byte {
        column.resize(SHUFFLE_STATES, 0);
        rows.append(&mut column);
    }
    rows
}
