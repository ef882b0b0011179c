//! The quickest way through a short ASCII input, such as a field of a form. The runtime's `Field`
//! reads it.
//!
//! The runtime takes eight bytes at a time, and pads the last eight with bytes beyond ASCII. So in
//! these tables, such a byte leaves every state as it is.

use automata_core_regular::regular::{ByteSet, StateId};
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::bytes::ASCII_END;
use super::columns::{Column, Columns, Pairs, SHIFT_STATES};
use super::machine::Machine;
use super::state::DEAD;

/// The longest input that the runtime treats as a field.
const LONGEST: usize = 64;
/// [`Field::Positions`] gives each different set of bytes one bit of a byte.
const MOST_SETS: usize = 8;
/// The bytes that the runtime takes at a time.
pub(crate) const WORD: usize = 8;

#[derive(Debug)]
pub(crate) enum Field {
    /// All ASCII matches have the same length, and a set of bytes for each position, as dates do.
    /// The positions can be tested independently.
    Positions {
        /// For each byte, a bit for each set that lacks it.
        lacks: Vec<u8>,
        /// For each position, the bit of its set.
        sets: Vec<u8>,
        /// The state after a match.
        last: StateId,
    },
    /// The same where each set is a range, and the text fits the first and the last of two words.
    Ranges {
        /// The lowest and the highest byte of each position.
        ranges: Vec<(u8, u8)>,
        /// The state after a match.
        last: StateId,
    },
    /// A step shifts the byte's row, a `u64`, by the state.
    Shift { rows: Vec<u8> },
    /// A step takes two bytes.
    Pairs {
        /// What each byte adds to the index into `columns` if it is the first of a pair, and then
        /// what each adds if it is the second. Each number is a little-endian `u16`.
        offsets: Vec<u8>,
        /// Padded to a power of two, so that a mask can replace the bounds check.
        columns: Vec<u8>,
    },
}

impl Field {
    /// The field for texts that are read from the state `start`.
    pub(super) fn of(machine: &Machine, start: StateId) -> Option<Self> {
        let mut columns = Columns::of(machine, machine.ascii_states)?;
        let (ascii, padding) = columns.by_byte.split_at_mut(ASCII_END as usize);
        if let Some(positions) = Self::positions(machine, start, ascii) {
            return Some(positions);
        }
        let identity = (0..columns.state_count).map(|state| state as u8);
        padding.fill(identity.collect_vec());
        if columns.state_count <= SHIFT_STATES {
            return Some(Self::Shift {
                rows: columns.shift_rows(),
            });
        }
        Some(Self::pairs(columns.pairs()?, columns.state_count))
    }

    /// Applies if ASCII text leads through one chain of states, of which only the last accepts.
    fn positions(machine: &Machine, start: StateId, ascii: &[Column]) -> Option<Self> {
        let mut state = start;
        let mut distinct = Vec::new();
        let mut sets = Vec::new();
        let mut ranges = Vec::new();
        loop {
            let (bytes, next) = match Successors::of(state, ascii) {
                Successors::None => break,
                Successors::One(bytes, next) => (bytes, next),
                Successors::Several => return None,
            };
            if machine.states[state.index()].label.is_some() || sets.len() == LONGEST {
                return None;
            }
            let known = distinct.iter().position(|&known| known == bytes);
            let index = known.unwrap_or(distinct.len());
            if index == MOST_SETS {
                return None;
            }
            if known.is_none() {
                distinct.push(bytes);
            }
            sets.push(1 << index);
            ranges.push_all(bytes.ranges());
            state = next;
        }
        if sets.is_empty() {
            return None;
        }
        if ranges.len() == sets.len() && (WORD..=2 * WORD).contains(&sets.len()) {
            return Some(Self::Ranges {
                ranges,
                last: state,
            });
        }
        Some(Self::Positions {
            lacks: lacking_sets(&distinct),
            sets,
            last: state,
        })
    }

    fn pairs(pairs: Pairs, state_count: usize) -> Self {
        let first_stride = pairs.class_count * state_count;
        let second_stride = state_count;
        let mut offsets = Vec::new();
        for stride in [first_stride, second_stride] {
            for &class in &pairs.classes {
                let offset = (usize::from(class) * stride) as u16;
                offsets.extend_from_slice(&offset.to_le_bytes());
            }
        }
        let mut columns = pairs.columns;
        columns.resize(columns.len().next_power_of_two(), 0);
        Self::Pairs { offsets, columns }
    }
}

/// The live states that ASCII bytes lead to from one state.
enum Successors {
    None,
    /// These bytes lead to this state, and all others are rejected.
    One(ByteSet, StateId),
    Several,
}

impl Successors {
    fn of(state: StateId, ascii: &[Column]) -> Self {
        let mut successors = Self::None;
        for (byte, column) in ascii.iter().enumerate() {
            let to = StateId(column[state.index()].into());
            if to == DEAD {
                continue;
            }
            let byte = ByteSet::range(byte as u8, byte as u8);
            successors = match successors {
                Self::None => Self::One(byte, to),
                Self::One(bytes, next) if next == to => Self::One(bytes | byte, to),
                _ => return Self::Several,
            };
        }
        successors
    }
}

/// For each byte, a bit for each of `sets` that lacks it.
fn lacking_sets(sets: &[ByteSet]) -> Vec<u8> {
    let mut lacks = vec![0; 256];
    for (index, &set) in sets.iter().enumerate() {
        for byte in (!set).iter() {
            lacks[usize::from(byte)] |= 1 << index;
        }
    }
    lacks
}
