//! 64-bit Arm.

use core::arch::aarch64::*;

use super::{BLOCK, Shuffles};
use crate::engine::{ByteClass, Sieve};

#[inline(always)]
fn load(block: &[u8; BLOCK]) -> uint8x16_t {
    // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
    unsafe { vld1q_u8(block.as_ptr()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside<const N: usize>(
    class: &ByteClass<N>,
    block: &[u8; BLOCK],
) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: the target has NEON, and none of these touch memory.
    let passed = unsafe {
        let mut passed = vdupq_n_u8(0);
        for test in &class.tests {
            let offset = vsubq_u8(
                vorrq_u8(bytes, vdupq_n_u8(test.fold)),
                vdupq_n_u8(test.first),
            );
            passed = vorrq_u8(passed, vcleq_u8(offset, vdupq_n_u8(test.last - test.first)));
        }
        // Narrowing leaves four bits for each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
            passed,
        ))))
    };
    let outside = if class.inverted { passed } else { !passed };
    (outside != 0).then(|| outside.trailing_zeros() as usize / 4)
}

pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    // SAFETY: the target has NEON, and none of these touch memory.
    unsafe {
        let step = |state, &byte: &u8| vqtbl1q_u8(load(&table[usize::from(byte)]), state);
        let (groups, rest) = bytes.as_chunks::<8>();
        let mut state = vdupq_n_u8(state);
        for [first, others @ ..] in groups {
            state = vqtbl1q_u8(
                others.iter().fold(load(&table[usize::from(*first)]), step),
                state,
            );
        }
        vgetq_lane_u8::<0>(rest.iter().fold(state, step))
    }
}

pub(crate) fn sift(sieve: &Sieve, bytes: &[u8], from: usize) -> usize {
    let blocks = |index: usize| {
        bytes
            .get(from + sieve.offsets[index]..)
            .unwrap_or_default()
            .as_chunks()
            .0
    };
    let mut at = from;
    for ((first, second), third) in blocks(0).iter().zip(blocks(1)).zip(blocks(2)) {
        // SAFETY: the target has NEON, and none of these touch memory.
        let passed = unsafe {
            let bits = |[low, high]: &[[u8; BLOCK]; 2], block| {
                let block = load(block);
                vandq_u8(
                    vqtbl1q_u8(load(low), vandq_u8(block, vdupq_n_u8(15))),
                    vqtbl1q_u8(load(high), vshrq_n_u8::<4>(block)),
                )
            };
            let two = vandq_u8(
                bits(&sieve.halves[0], first),
                bits(&sieve.halves[1], second),
            );
            let survivors = vtstq_u8(two, bits(&sieve.halves[2], third));
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                survivors,
            ))))
        };
        if passed != 0 {
            return at + passed.trailing_zeros() as usize / 4;
        }
        at += BLOCK;
    }
    at
}
