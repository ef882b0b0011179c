//! Running a recognizer over a whole input, block by block, each in the quickest way that suits it.

use super::field::{Field, column_of};
use super::kernel::Kernel;
use super::lanes;
use super::language::Language;
use super::shift::ShiftState;
use crate::engine::{DEAD, shuffle};

/// How much is read before the first check for a verdict. Blocks then grow, so that a quick
/// rejection stays quick and a long input has few checks.
const SMALLEST_BLOCK: usize = 32;
const GROWTH: usize = 4;
/// A block may be read twice, so it should stay in the second-level cache.
const LARGEST_BLOCK: u32 = 128 << 10;
/// After a run this long, the next block is a small one, since another run may soon follow.
const LONG_RUN: usize = 256;
/// For fewer bytes than this, starting the vector unit costs more than it saves.
const WORTH_SHUFFLING: usize = 16;

/// The state after `bytes`.
#[inline]
pub(super) fn run<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    if bytes.len() <= SMALLEST_BLOCK {
        run_alone::<L>(state, bytes, is_covered::<L>(bytes))
    } else {
        run_long::<L>(state, bytes)
    }
}

fn run_long<L: Language>(mut state: u32, mut bytes: &[u8]) -> u32 {
    let largest = usize::try_from(LARGEST_BLOCK).unwrap_or(usize::MAX);
    let mut size = SMALLEST_BLOCK;
    let mut tries_lanes = L::LANES.is_some();
    while !bytes.is_empty() && state != DEAD && state != L::SURE {
        let (block, rest) = bytes.split_at(size.min(bytes.len()));
        let is_covered = is_covered::<L>(block);
        let is_quick = is_covered && L::KERNEL.is_quick_from(state);
        if tries_lanes && !is_quick && block.len() >= lanes::SHORTEST_BLOCK {
            let outcome = run_in_lanes::<L>(state, block, is_covered);
            state = outcome.state;
            tries_lanes = outcome.has_gained || size < largest;
        } else {
            state = run_alone::<L>(state, block, is_covered);
        }

        let run;
        (state, run) = L::skip_run(state, rest, 0);
        bytes = &rest[run..];
        size = if run >= LONG_RUN {
            SMALLEST_BLOCK
        } else {
            largest.min(size.saturating_mul(GROWTH))
        };
    }
    state
}

/// Whether `bytes` lead from the states of the kernel only to such states.
#[inline(always)]
fn is_covered<L: Language>(bytes: &[u8]) -> bool {
    L::KERNEL.is_whole() || bytes.is_ascii()
}

#[inline(never)]
fn run_in_lanes<L: Language>(state: u32, block: &[u8], is_covered: bool) -> lanes::Outcome {
    let alone = |state, bytes: &[u8]| run_alone::<L>(state, bytes, is_covered);
    let own = L::LANES.expect("the caller has checked");
    if let Field::Pairs { offsets, columns } = L::FIELD
        && state < own.ascii_states
        && block.is_ascii()
    {
        let step = |state: u32, &pair: &[u8; 2]| {
            // The mask changes no index, but it spares a bounds check.
            let index = (column_of(offsets, pair) + state as usize) & (columns.len() - 1);
            u32::from(columns[index])
        };
        let stride =
            |state, bytes: [u8; lanes::STRIDE]| bytes.as_chunks().0.iter().fold(state, step);
        return lanes::run::<L>(state, block, own.ascii_states, stride, alone);
    }
    let column_starts = own.table.column_starts();
    let step = |state, byte| own.table.step_with(&column_starts, state, byte);
    let stride = |state, bytes: [u8; lanes::STRIDE]| bytes.into_iter().fold(state, step);
    lanes::run::<L>(state, block, own.states, stride, alone)
}

/// The state after `bytes`, with each step after the one before.
#[inline(always)]
fn run_alone<L: Language>(state: u32, bytes: &[u8], is_covered: bool) -> u32 {
    match L::KERNEL {
        _ if !is_covered => run_by_steps::<L>(state, bytes),
        Kernel::Shift { states, rows, .. } if state < states => {
            ShiftState::new(state).after(rows, bytes).number()
        }
        Kernel::Shuffle { states, rows, .. }
            if state < states && bytes.len() >= WORTH_SHUFFLING =>
        {
            let (rows, _) = rows.as_chunks();
            let rows = rows.try_into().expect("there is a row for each byte");
            shuffle(rows, state as u8, bytes).into()
        }
        Kernel::Pairs {
            states,
            classes,
            class_count,
            columns,
            ..
        } if state < states => {
            let class = |byte: u8| usize::from(classes[usize::from(byte)]);
            let (pairs, odd_byte) = bytes.as_chunks();
            let mut state = state as u8;
            for &[first, second] in pairs {
                let pair = class(first) * class_count + class(second);
                let column = &columns[pair * states as usize..];
                state = column[usize::from(state)];
                if u32::from(state) == DEAD {
                    return DEAD;
                }
            }
            run_by_steps::<L>(state.into(), odd_byte)
        }
        _ => run_by_steps::<L>(state, bytes),
    }
}

#[inline(always)]
fn run_by_steps<L: Language>(mut state: u32, bytes: &[u8]) -> u32 {
    for &byte in bytes {
        state = L::step(state, byte);
        // The test is free, since the next step must wait for this one in any case.
        if state == DEAD {
            break;
        }
    }
    state
}
