//! The vector functions for x86-64. They are documented in [`portable`].

use core::arch::x86_64::*;

use super::block::{BLOCK, Shuffles, SieveMasks, blocks_from};
use super::portable;
use super::x86_features::{Feature, has};
use crate::engine::byte_test::ByteTest;

/// The bytes in an AVX2 vector.
const WIDE_BLOCK: usize = 32;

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

#[inline]
pub(crate) fn sift(offsets: &[usize; 3], masks: &SieveMasks, bytes: &[u8], from: usize) -> usize {
    if has(Feature::Avx2) {
        // SAFETY: the processor has just said that it has AVX2.
        unsafe { sift_avx2(offsets, masks, bytes, from) }
    } else {
        portable::sift(offsets, masks, bytes, from)
    }
}

#[target_feature(enable = "avx2")]
fn sift_avx2(offsets: &[usize; 3], masks: &SieveMasks, bytes: &[u8], from: usize) -> usize {
    let first_masks = WideMasks::new(&masks[0]);
    let second_masks = WideMasks::new(&masks[1]);
    let third_masks = WideMasks::new(&masks[2]);
    let blocks = |index: usize| blocks_from::<WIDE_BLOCK>(bytes, from + offsets[index]);
    let mut at = from;
    for ((first, second), third) in blocks(0).iter().zip(blocks(1)).zip(blocks(2)) {
        let after_two = _mm256_and_si256(first_masks.look_up(first), second_masks.look_up(second));
        let alternatives = _mm256_and_si256(after_two, third_masks.look_up(third));
        let failed = _mm256_cmpeq_epi8(alternatives, _mm256_setzero_si256());
        let passed = !_mm256_movemask_epi8(failed);
        if passed != 0 {
            return at + passed.trailing_zeros() as usize;
        }
        at += WIDE_BLOCK;
    }
    at
}

#[inline]
pub(crate) fn skip_to_pair(pair: [u8; 2], bytes: &[u8], from: usize) -> usize {
    if has(Feature::Avx2) {
        // SAFETY: the processor has just said that it has AVX2.
        unsafe { skip_to_pair_avx2(pair, bytes, from) }
    } else {
        portable::skip_to_pair(pair, bytes, from)
    }
}

#[target_feature(enable = "avx2")]
fn skip_to_pair_avx2([first, second]: [u8; 2], bytes: &[u8], from: usize) -> usize {
    const GROUP: usize = 4 * WIDE_BLOCK;
    let equal = |block: &[u8; WIDE_BLOCK], byte: u8| {
        // SAFETY: the reference is to 32 bytes, and this load needs no alignment.
        let loaded = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
        _mm256_cmpeq_epi8(loaded, _mm256_set1_epi8(byte as i8))
    };
    // From the second group on, addresses are multiples of 32, so no load spans two cache lines.
    let mut step = GROUP - bytes.as_ptr().addr().wrapping_add(from) % WIDE_BLOCK;
    let mut at = from;
    while let Some(group) = bytes.get(at - 1..at + GROUP) {
        let (firsts, _) = group.as_chunks::<WIDE_BLOCK>();
        let (seconds, _) = group[1..].as_chunks::<WIDE_BLOCK>();
        // The second byte is the rare one, so most groups need no test for the first.
        let mut any = _mm256_setzero_si256();
        for block in seconds {
            any = _mm256_or_si256(any, equal(block, second));
        }
        if _mm256_movemask_epi8(any) != 0 {
            for (index, (before, block)) in firsts.iter().zip(seconds).enumerate() {
                let both = _mm256_and_si256(equal(before, first), equal(block, second));
                let found = _mm256_movemask_epi8(both);
                if found != 0 {
                    return at + index * WIDE_BLOCK + found.trailing_zeros() as usize;
                }
            }
        }
        at += step;
        step = GROUP;
    }
    at
}

/// The masks for one byte of a sieve. A wide shuffle is two narrow ones, so each is there twice.
struct WideMasks {
    low: __m256i,
    high: __m256i,
}

impl WideMasks {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new([low, high]: &[[u8; BLOCK]; 2]) -> Self {
        Self {
            low: _mm256_broadcastsi128_si256(load(low)),
            high: _mm256_broadcastsi128_si256(load(high)),
        }
    }

    /// For each byte of `block`, a bit for every alternative that allows both of its halves.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn look_up(&self, block: &[u8; WIDE_BLOCK]) -> __m256i {
        // SAFETY: the reference is to 32 bytes, and this load needs no alignment.
        let bytes = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
        let four_bits = _mm256_set1_epi8(0x0F);
        let low_halves = _mm256_and_si256(bytes, four_bits);
        let high_halves = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), four_bits);
        _mm256_and_si256(
            _mm256_shuffle_epi8(self.low, low_halves),
            _mm256_shuffle_epi8(self.high, high_halves),
        )
    }
}
