//! The vector functions for 64-bit Arm. They are documented in [`portable`](super::portable).

use core::arch::aarch64::*;

use super::block::{BLOCK, Shuffles};
pub(crate) use super::neon_lanes::sift;
use crate::engine::byte_test::ByteTest;

/// How many bits [`narrow`] leaves for each byte.
const BITS_FOR_A_BYTE: usize = 4;

#[inline(always)]
fn load(block: &[u8; BLOCK]) -> uint8x16_t {
    // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
    unsafe { vld1q_u8(block.as_ptr()) }
}

/// The result of a comparison as an integer. NEON has no instruction for one bit of each byte.
#[inline(always)]
fn narrow(comparison: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON, and none of these touch memory.
    unsafe {
        let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(comparison));
        vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside_from<const N: usize>(
    tests: &[ByteTest; N],
    inverted: bool,
    block: &[u8; BLOCK],
    from: usize,
) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: the target has NEON, and none of these touch memory.
    let passed = unsafe {
        let mut passed = vdupq_n_u8(0);
        for test in tests {
            let folded = vorrq_u8(bytes, vdupq_n_u8(test.fold));
            // A byte below the range wraps round to a large offset.
            let offset = vsubq_u8(folded, vdupq_n_u8(test.first));
            let inside = vcleq_u8(offset, vdupq_n_u8(test.last - test.first));
            passed = vorrq_u8(passed, inside);
        }
        narrow(passed)
    };
    let outside = if inverted { passed } else { !passed };
    let outside = outside.unbounded_shr((from * BITS_FOR_A_BYTE) as u32);
    (outside != 0).then(|| outside.trailing_zeros() as usize / BITS_FOR_A_BYTE)
}

pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    let targets = |byte: u8| load(&table[usize::from(byte)]);
    let (groups, rest) = bytes.as_chunks::<8>();
    // SAFETY: the target has NEON, and none of these touch memory.
    unsafe {
        let mut state = vdupq_n_u8(state);
        for &[first, ref others @ ..] in groups {
            // A group's moves are composed apart from the state, so that groups can overlap.
            let mut moves = targets(first);
            for &byte in others {
                moves = vqtbl1q_u8(targets(byte), moves);
            }
            state = vqtbl1q_u8(moves, state);
        }
        for &byte in rest {
            state = vqtbl1q_u8(targets(byte), state);
        }
        vgetq_lane_u8::<0>(state)
    }
}
