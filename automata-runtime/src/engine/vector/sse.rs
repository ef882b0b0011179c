//! The vector functions for x86-64. They are documented in [`portable`].

use core::arch::x86_64::*;

use super::block::{BLOCK, Shuffles};
use super::portable;
use super::x86_features::{Feature, has};
pub(crate) use super::x86_lanes::sift;
use crate::engine::byte_test::ByteTest;

#[inline(always)]
fn load(block: &[u8; BLOCK]) -> __m128i {
    // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside_from<const N: usize>(
    tests: &[ByteTest; N],
    inverted: bool,
    block: &[u8; BLOCK],
    from: usize,
) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: the target has SSE2, and none of these touch memory.
    let passed = unsafe {
        let mut passed = _mm_setzero_si128();
        for test in tests {
            let folded = _mm_or_si128(bytes, _mm_set1_epi8(test.fold as i8));
            let inside = if test.first == test.last {
                _mm_cmpeq_epi8(folded, _mm_set1_epi8(test.first as i8))
            } else {
                // Comparisons are signed. Once the range is slid up to end at 127, one is enough.
                let slide = 127_u8.wrapping_sub(test.last);
                let below = test.first.wrapping_add(slide).wrapping_sub(1);
                let slid = _mm_add_epi8(folded, _mm_set1_epi8(slide as i8));
                _mm_cmpgt_epi8(slid, _mm_set1_epi8(below as i8))
            };
            passed = _mm_or_si128(passed, inside);
        }
        // This leaves one bit for each byte.
        _mm_movemask_epi8(passed) as u32
    };
    let outside = if inverted { passed } else { passed ^ 0xFFFF };
    let outside = outside >> from;
    (outside != 0).then(|| outside.trailing_zeros() as usize)
}

#[inline]
pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    if has(Feature::Ssse3) {
        // SAFETY: the processor has just said that it has SSSE3.
        unsafe { shuffle_ssse3(table, state, bytes) }
    } else {
        portable::shuffle(table, state, bytes)
    }
}

#[target_feature(enable = "ssse3")]
fn shuffle_ssse3(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    let targets = |byte: u8| load(&table[usize::from(byte)]);
    let (groups, rest) = bytes.as_chunks::<8>();
    let mut state = _mm_set1_epi8(state as i8);
    for &[first, ref others @ ..] in groups {
        // A group's moves are composed apart from the state, so groups overlap in the processor.
        let mut moves = targets(first);
        for &byte in others {
            moves = _mm_shuffle_epi8(targets(byte), moves);
        }
        state = _mm_shuffle_epi8(moves, state);
    }
    for &byte in rest {
        state = _mm_shuffle_epi8(targets(byte), state);
    }
    _mm_cvtsi128_si32(state) as u8
}
