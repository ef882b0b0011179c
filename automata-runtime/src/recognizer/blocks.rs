//! Running a recognizer over a whole input, block by block, with its kernel where that applies.

use super::kernel::Kernel;
use super::language::Language;
use super::shift::ShiftState;
use crate::engine::{DEAD, shuffle};

/// How much is read before the first check for a verdict. Blocks then grow, so that a quick
/// rejection stays quick and a long input has few checks.
const SMALLEST_BLOCK: usize = 32;
const LARGEST_BLOCK: usize = 1024;
/// For fewer bytes than this, starting the vector unit costs more than it saves.
const WORTH_SHUFFLING: usize = 16;

/// The state after `bytes`.
#[inline]
pub(super) fn run<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    if bytes.len() <= SMALLEST_BLOCK {
        run_block::<L>(state, bytes)
    } else {
        run_long::<L>(state, bytes)
    }
}

fn run_long<L: Language>(mut state: u32, mut bytes: &[u8]) -> u32 {
    let mut size = SMALLEST_BLOCK;
    while !bytes.is_empty() && state != DEAD && state != L::SURE {
        let (block, rest) = bytes.split_at(size.min(bytes.len()));
        state = run_block::<L>(state, block);
        // A block in which the kernel fails is read twice, so there short blocks waste less.
        size = if L::KERNEL.is_whole() || block.is_ascii() {
            LARGEST_BLOCK.min(size * 2)
        } else {
            SMALLEST_BLOCK
        };
        bytes = rest;
    }
    state
}

#[inline(always)]
fn run_block<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    let after = match L::KERNEL {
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
            }
            run_by_steps::<L>(state.into(), odd_byte)
        }
        _ => return run_by_steps::<L>(state, bytes),
    };
    // `DEAD` may stand for a state that the kernel does not cover. ASCII leads to no such state.
    if after == DEAD && !L::KERNEL.is_whole() && !bytes.is_ascii() {
        run_by_steps::<L>(state, bytes)
    } else {
        after
    }
}

#[inline(always)]
fn run_by_steps<L: Language>(mut state: u32, bytes: &[u8]) -> u32 {
    for &byte in bytes {
        state = L::step(state, byte);
    }
    state
}
