//! Ways to run a small DFA that do not wait for a load at every byte.

use super::Language;
use crate::engine::{DEAD, shuffle};

/// How much is read between checks for a verdict. Blocks grow, so that a quick rejection stays quick.
const FIRST_BLOCK: usize = 32;
const LAST_BLOCK: usize = 1024;
/// Below this, starting the vector unit costs more than it saves.
const WORTH_SHUFFLING: usize = 16;

/// A transition function for the states below `states`. A move to any other state shows as 0.
#[derive(Debug)]
#[non_exhaustive]
pub enum Kernel {
    /// No kernel: one step for each byte.
    Steps,
    /// For each byte, the targets of ten states in six bits each; a state is its offset in that word.
    Shift {
        /// How many states it covers.
        states: u32,
        /// Whether those are all.
        whole: bool,
        /// A little-endian word for each byte.
        rows: &'static [u8; 2048],
    },
    /// For each byte, the targets of sixteen states, as a vector that the state picks from.
    Shuffle {
        /// How many states it covers.
        states: u32,
        /// Whether those are all.
        whole: bool,
        /// Sixteen targets for each byte.
        rows: &'static [u8; 4096],
    },
    /// Two bytes in one step.
    Pairs {
        /// How many states it covers.
        states: u32,
        /// Whether those are all.
        whole: bool,
        /// The class of each byte.
        classes: &'static [u8; 256],
        /// How many classes there are.
        class_count: usize,
        /// A column of targets for each pair of classes.
        columns: &'static [u8],
    },
}

/// The state after `bytes`.
#[inline]
pub(super) fn run<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    if bytes.len() <= FIRST_BLOCK {
        block::<L>(state, bytes)
    } else {
        run_long::<L>(state, bytes)
    }
}

fn run_long<L: Language>(mut state: u32, mut bytes: &[u8]) -> u32 {
    let mut size = FIRST_BLOCK;
    while !bytes.is_empty() && state != DEAD && state != L::SURE {
        let (head, rest) = bytes.split_at(size.min(bytes.len()));
        state = block::<L>(state, head);
        // Where a kernel keeps failing, short blocks waste less.
        size = if is_whole(&L::KERNEL) || head.is_ascii() {
            LAST_BLOCK.min(size * 2)
        } else {
            FIRST_BLOCK
        };
        bytes = rest;
    }
    state
}

const fn is_whole(kernel: &Kernel) -> bool {
    match *kernel {
        Kernel::Steps => true,
        Kernel::Shift { whole, .. }
        | Kernel::Shuffle { whole, .. }
        | Kernel::Pairs { whole, .. } => whole,
    }
}

#[inline(always)]
fn block<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    let after = match L::KERNEL {
        Kernel::Shift { states, rows, .. } if state < states => shift(rows, state, bytes),
        Kernel::Shuffle { states, rows, .. }
            if state < states && bytes.len() >= WORTH_SHUFFLING =>
        {
            let rows = rows
                .as_chunks()
                .0
                .try_into()
                .expect("there is a row for each byte");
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
            let (pairs, odd) = bytes.as_chunks();
            let state = pairs.iter().fold(state as u8, |state, &[first, second]| {
                columns[(class(first) * class_count + class(second)) * states as usize..]
                    [usize::from(state)]
            });
            steps::<L>(state.into(), odd)
        }
        _ => return steps::<L>(state, bytes),
    };
    // Such a kernel covers all that ASCII can reach, so only other bytes can have led out of it.
    if after == DEAD && !is_whole(&L::KERNEL) && !bytes.is_ascii() {
        steps::<L>(state, bytes)
    } else {
        after
    }
}

#[inline(always)]
fn steps<L: Language>(state: u32, bytes: &[u8]) -> u32 {
    bytes
        .iter()
        .fold(state, |state, &byte| L::step(state, byte))
}

#[inline(always)]
fn shift(rows: &[u8; 2048], state: u32, bytes: &[u8]) -> u32 {
    let rows = rows.as_chunks().0;
    let row = |byte: u8| u64::from_le_bytes(rows[usize::from(byte)]);
    let offset = bytes.iter().fold(u64::from(state * 6), |offset, &byte| {
        row(byte).wrapping_shr(offset as u32)
    });
    (offset & 63) as u32 / 6
}
