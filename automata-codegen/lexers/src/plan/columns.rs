//! The first states of a machine as a column of targets for each byte. The fast paths of
//! recognizers are all made from this form.

use automata_core_regular::vectors::PushAll;

use super::machine::Machine;
use super::state::DEAD;

/// A target is one byte, so columns can hold this many states.
const MOST_STATES: usize = 256;
/// The bits that each state takes in a row of shifts.
const SHIFT_BITS: u8 = 6;
/// How many states fit into the `u64` of such a row.
pub(super) const SHIFT_STATES: usize = 10;
/// A table of pairs is only a gain while it stays in the first-level cache.
const MOST_PAIR_BYTES: usize = 24 << 10;

/// The target of each state on one byte.
pub(super) type Column = Vec<u8>;

pub(super) struct Columns {
    pub(super) state_count: usize,
    /// One for each of the 256 bytes.
    pub(super) by_byte: Vec<Column>,
}

/// A transition function that takes two bytes in one step.
#[derive(Debug)]
pub(crate) struct Pairs {
    /// The class of each byte. Bytes with equal columns have the same.
    pub(crate) classes: Vec<u8>,
    pub(crate) class_count: usize,
    /// A column for each pair of classes, end to end.
    pub(crate) columns: Vec<u8>,
}

impl Columns {
    /// The columns of the first `state_count` states, unless those are too many.
    ///
    /// A move to any later state is shown as a move to the dead state.
    pub(super) fn of(machine: &Machine, state_count: usize) -> Option<Self> {
        if state_count > MOST_STATES {
            return None;
        }
        let mut by_byte = vec![vec![DEAD.0 as u8; state_count]; 256];
        for (from, state) in machine.states[..state_count].iter().enumerate() {
            for edge in &state.edges {
                if edge.to.index() < state_count {
                    for byte in edge.first.0..=edge.last.0 {
                        by_byte[byte as usize][from] = edge.to.0 as u8;
                    }
                }
            }
        }
        Some(Self {
            state_count,
            by_byte,
        })
    }

    /// Packs each column into a little-endian `u64`. There must be at most [`SHIFT_STATES`] states.
    ///
    /// A state is represented by the offset of its own bits, so that a step is a single shift.
    pub(super) fn shift_rows(&self) -> Vec<u8> {
        let mut rows = Vec::new();
        for column in &self.by_byte {
            let mut row = 0_u64;
            for &to in column.iter().rev() {
                row = row << SHIFT_BITS | u64::from(to * SHIFT_BITS);
            }
            rows.extend_from_slice(&row.to_le_bytes());
        }
        rows
    }

    /// The table of pairs, unless it is too large to be a gain.
    pub(super) fn pairs(&self) -> Option<Pairs> {
        let mut distinct = Vec::new();
        let mut classes = Vec::new();
        for column in &self.by_byte {
            let known = distinct.iter().position(|&known| known == column);
            classes.push(known.unwrap_or(distinct.len()) as u8);
            if known.is_none() {
                distinct.push(column);
            }
        }
        let class_count = distinct.len();
        if class_count * class_count * self.state_count > MOST_PAIR_BYTES {
            return None;
        }

        let mut columns = Vec::new();
        for first in &distinct {
            for second in &distinct {
                columns.push_all(first.iter().map(|&between| second[usize::from(between)]));
            }
        }
        Some(Pairs {
            classes,
            class_count,
            columns,
        })
    }
}
