//! The quickest way through a short ASCII input. The runtime's `Field` describes the layouts.

use super::Machine;
use super::kernel::{MOST_PAIR_BYTES, SHIFT_STATES, classes, columns, pair_columns, shift_rows};

const LONGEST: usize = 64;

#[derive(Debug)]
pub(crate) enum Field {
    Positions {
        lacks: Vec<u8>,
        sets: Vec<u8>,
        last: u32,
    },
    Shift {
        rows: Vec<u8>,
    },
    Pairs {
        offsets: Vec<u8>,
        columns: Vec<u8>,
    },
}

impl Field {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        let states = Some(machine.ascii_states).filter(|&states| states <= 256)?;
        let mut columns = columns(machine, states);
        columns[128..].fill((0..states).map(|state| state as u8).collect());
        if let Some(positions) = positions(machine, &columns) {
            return Some(positions);
        }
        if states <= SHIFT_STATES {
            return Some(Self::Shift {
                rows: shift_rows(&columns),
            });
        }
        let (distinct, classes) = classes(columns);
        let count = distinct.len();
        (count * count * states <= MOST_PAIR_BYTES).then(|| {
            let offsets = [count * states, states].map(|stride| {
                classes
                    .iter()
                    .flat_map(move |&class| ((usize::from(class) * stride) as u16).to_le_bytes())
            });
            let mut columns = pair_columns(&distinct);
            columns.resize(columns.len().next_power_of_two(), 0);
            Self::Pairs {
                offsets: offsets.into_iter().flatten().collect(),
                columns,
            }
        })
    }
}

/// If ASCII leads from the start through one row of states, of which only the last accepts.
fn positions(machine: &Machine, columns: &[Vec<u8>]) -> Option<Field> {
    let (mut state, mut known, mut sets) = (machine.starts[0] as usize, Vec::new(), Vec::new());
    while let Some(next) = columns[..128]
        .iter()
        .map(|column| column[state])
        .find(|&to| to != 0)
    {
        let is_row = columns[..128]
            .iter()
            .all(|column| column[state] == 0 || column[state] == next);
        if !is_row || machine.states[state].label >> 1 != 0 || sets.len() == LONGEST {
            return None;
        }
        let set: Vec<bool> = (0..256)
            .map(|byte| byte < 128 && columns[byte][state] == next)
            .collect();
        let index = known
            .iter()
            .position(|other| *other == set)
            .unwrap_or(known.len());
        known.extend((index == known.len()).then_some(set));
        sets.push(1_u8.checked_shl(index as u32)?);
        state = next.into();
    }
    let lacks = (0..256).map(|byte| {
        known
            .iter()
            .rev()
            .fold(0, |bits, set| bits << 1 | u8::from(!set[byte]))
    });
    (!sets.is_empty()).then(|| Field::Positions {
        lacks: lacks.collect(),
        sets,
        last: state as u32,
    })
}
