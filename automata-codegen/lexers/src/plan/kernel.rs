//! The quickest way to run a recognizer's first states. The runtime's `Kernel` describes the layouts.

use super::Machine;

pub(super) const SHIFT_STATES: usize = 10;
const SHUFFLE_STATES: usize = 16;
/// A table of pairs is only a gain while it stays in the first-level cache.
pub(super) const MOST_PAIR_BYTES: usize = 24 << 10;

#[derive(Debug)]
pub(crate) struct Kernel {
    /// It covers the states below this: all of them, or those that ASCII can reach.
    pub(crate) states: usize,
    pub(crate) technique: Technique,
}

#[derive(Debug)]
pub(crate) enum Technique {
    Shift {
        rows: Vec<u8>,
    },
    Shuffle {
        rows: Vec<u8>,
    },
    Pairs {
        classes: Vec<u8>,
        class_count: usize,
        columns: Vec<u8>,
    },
}

impl Kernel {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        let (all, ascii) = (machine.states.len(), machine.ascii_states);
        let states = [all, ascii]
            .into_iter()
            .find(|&states| states <= SHUFFLE_STATES);
        let Some(states) = states else {
            return [all, ascii].into_iter().find_map(|states| {
                Some(Self {
                    states,
                    technique: pairs(machine, states)?,
                })
            });
        };
        let columns = columns(machine, states);
        let technique = if states <= SHIFT_STATES {
            Technique::Shift {
                rows: shift_rows(&columns),
            }
        } else {
            let padded = |column: Vec<u8>| {
                column
                    .into_iter()
                    .chain(std::iter::repeat(0))
                    .take(SHUFFLE_STATES)
            };
            Technique::Shuffle {
                rows: columns.into_iter().flat_map(padded).collect(),
            }
        };
        Some(Self { states, technique })
    }
}

/// For each byte, the targets of the first `states` states. Any other target counts as dead.
pub(super) fn columns(machine: &Machine, states: usize) -> Vec<Vec<u8>> {
    let inside = |to: u32| if (to as usize) < states { to as u8 } else { 0 };
    (0..=255)
        .map(|byte| {
            machine.states[..states]
                .iter()
                .map(|state| inside(state.step(byte)))
                .collect()
        })
        .collect()
}

pub(super) fn shift_rows(columns: &[Vec<u8>]) -> Vec<u8> {
    let word = |column: &Vec<u8>| {
        column
            .iter()
            .rev()
            .fold(0_u64, |word, &to| word << 6 | u64::from(to * 6))
    };
    columns
        .iter()
        .flat_map(|column| word(column).to_le_bytes())
        .collect()
}

/// The distinct columns, and which of them each byte has.
pub(super) fn classes(columns: Vec<Vec<u8>>) -> (Vec<Vec<u8>>, Vec<u8>) {
    let (mut distinct, mut classes) = (Vec::new(), Vec::new());
    for column in columns {
        classes.push(
            distinct
                .iter()
                .position(|known| *known == column)
                .unwrap_or_else(|| {
                    distinct.push(column);
                    distinct.len() - 1
                }) as u8,
        );
    }
    (distinct, classes)
}

/// A column for each pair of `distinct`, end to end.
pub(super) fn pair_columns(distinct: &[Vec<u8>]) -> Vec<u8> {
    let mut columns = Vec::new();
    for first in distinct {
        for second in distinct {
            columns.extend(first.iter().map(|&between| second[usize::from(between)]));
        }
    }
    columns
}

fn pairs(machine: &Machine, states: usize) -> Option<Technique> {
    let (distinct, classes) = (states <= 256).then(|| classes(columns(machine, states)))?;
    let class_count = distinct.len();
    (class_count * class_count * states <= MOST_PAIR_BYTES).then(|| Technique::Pairs {
        classes,
        class_count,
        columns: pair_columns(&distinct),
    })
}
