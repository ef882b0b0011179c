//! A short text as bit masks, with AVX2. The functions are documented in
//! [`short_portable`](super::short_portable).

use core::arch::x86_64::*;
use core::ops::RangeInclusive;

use super::block::{BLOCK, PIECE};
use super::x86_features::{Feature, has};

/// The bytes of each piece are reversed. A value exists only if the processor has AVX2.
#[derive(Clone, Copy)]
pub(crate) struct ShortText<const N: usize>([__m256i; N]);

/// The numbers from 127 down to 0. Any 16 of them are a shuffle that reverses and shifts a block.
const DESCENDING: [u8; 128] = {
    let mut numbers = [0; 128];
    let mut index = 0;
    while index < numbers.len() {
        numbers[index] = (numbers.len() - 1 - index) as u8;
        index += 1;
    }
    numbers
};

/// For each length, the shuffle that puts the words of [`part_of_block`] in reverse order of text.
const FROM_WORDS: [[u8; BLOCK]; BLOCK] = {
    let mut shuffles = [[0; BLOCK]; BLOCK];
    let mut length = 0;
    while length < BLOCK {
        let head = if length < 8 { 4 } else { 8 };
        let mut at = 0;
        while at < length {
            let source = if at < head { at } else { at + BLOCK - length };
            shuffles[length][BLOCK - 1 - at] = source as u8;
            at += 1;
        }
        length += 1;
    }
    shuffles
};

/// The lengths of text that this many pieces take. With at least half of them filled, the shifts in
/// [`reversed_block`] stay within [`DESCENDING`].
const fn lengths(pieces: usize) -> RangeInclusive<usize> {
    let half = pieces / 2 * PIECE;
    let shortest = if half == 0 { 1 } else { half };
    shortest..=pieces * PIECE
}

#[inline(always)]
pub(crate) fn with_short_text<const N: usize, R>(
    bytes: &[u8],
    then: impl FnOnce(ShortText<N>, usize) -> Option<R>,
) -> Option<R> {
    if lengths(N).contains(&bytes.len()) && has(Feature::Avx2AndBitOperations) {
        // SAFETY: the processor has just said that it has these instructions, and the length fits.
        unsafe { load_and_call(bytes, then) }
    } else {
        None
    }
}

/// `then` is inlined here, and so gets the quicker shifts and counts of bits as well.
///
/// # Safety
/// The processor must have these instructions, and the length of `bytes` must be one of
/// [`lengths`].
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
unsafe fn load_and_call<const N: usize, R>(
    bytes: &[u8],
    then: impl FnOnce(ShortText<N>, usize) -> Option<R>,
) -> Option<R> {
    // SAFETY: the caller promises it. It spares the bounds checks of all loads.
    unsafe { core::hint::assert_unchecked(lengths(N).contains(&bytes.len())) };
    let mut pieces = [_mm256_setzero_si256(); N];
    if bytes.len() < BLOCK {
        pieces[0] = _mm256_set_m128i(part_of_block(bytes), _mm_setzero_si128());
    } else {
        for (index, piece) in pieces.iter_mut().enumerate() {
            let first = reversed_block(bytes, index * PIECE);
            let second = reversed_block(bytes, index * PIECE + BLOCK);
            *piece = _mm256_set_m128i(first, second);
        }
    }
    then(ShortText(pieces), bytes.len())
}

/// The first 16 of `bytes`, of which there must be that many.
#[inline(always)]
fn load(bytes: &[u8]) -> __m128i {
    // SAFETY: the slice has 16 bytes, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes[..BLOCK].as_ptr().cast()) }
}

/// The 16 bytes from `at` on. Where that passes the end, the last block is read and shifted.
#[inline]
#[target_feature(enable = "avx2")]
fn reversed_block(bytes: &[u8], at: usize) -> __m128i {
    let start = at.min(bytes.len() - BLOCK);
    let shuffle = &DESCENDING[DESCENDING.len() - BLOCK - (at - start)..];
    _mm_shuffle_epi8(load(&bytes[start..]), load(shuffle))
}

/// From 1 to 15 bytes, reversed. They are read as four words that overlap, so that the length
/// decides only one branch.
#[inline]
#[target_feature(enable = "avx2")]
fn part_of_block(bytes: &[u8]) -> __m128i {
    const WORD: usize = 4;
    let length = bytes.len();
    let words = if length >= WORD {
        // SAFETY: each call has `at + WORD <= length`, and this read needs no alignment.
        let word = |at| unsafe { bytes.as_ptr().add(at).cast::<i32>().read_unaligned() };
        let inward = if length >= 2 * WORD { WORD } else { 0 };
        let last = length - WORD;
        _mm_setr_epi32(word(0), word(inward), word(last - inward), word(last))
    } else {
        let word = [bytes[0], bytes[length / 2], bytes[length - 1], 0];
        _mm_cvtsi32_si128(i32::from_le_bytes(word))
    };
    _mm_shuffle_epi8(words, load(&FROM_WORDS[length]))
}

impl<const N: usize> ShortText<N> {
    #[inline(always)]
    pub(crate) fn in_range(self, first: u8, last: u8) -> [u32; N] {
        // Comparisons are signed. Once the range is slid up to end at 127, one is enough.
        let slide = 127_u8.wrapping_sub(last);
        let below = first.wrapping_add(slide).wrapping_sub(1);
        let mut masks = [0; N];
        for (mask, piece) in masks.iter_mut().zip(self.0) {
            // SAFETY: `self` shows that the processor has AVX2, and none of these touch memory.
            *mask = unsafe {
                let inside = if first == last {
                    _mm256_cmpeq_epi8(piece, _mm256_set1_epi8(first as i8))
                } else {
                    let slid = _mm256_add_epi8(piece, _mm256_set1_epi8(slide as i8));
                    _mm256_cmpgt_epi8(slid, _mm256_set1_epi8(below as i8))
                };
                _mm256_movemask_epi8(inside) as u32
            };
        }
        masks
    }

    #[inline(always)]
    pub(crate) fn in_set(self, rows: &[u8; BLOCK]) -> [u32; N] {
        let mut masks = [0; N];
        for (mask, piece) in masks.iter_mut().zip(self.0) {
            let rows = load(rows);
            // SAFETY: `self` shows that the processor has AVX2, and none of these touch memory.
            *mask = unsafe {
                let rows = _mm256_broadcastsi128_si256(rows);
                let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
                let shifted = _mm256_srli_epi16::<4>(piece);
                let high_halves = _mm256_and_si256(shifted, _mm256_set1_epi8(0x0F));
                let bit = _mm256_shuffle_epi8(bits, high_halves);
                // A shuffle gives 0 for a byte that is not ASCII.
                let row = _mm256_shuffle_epi8(rows, piece);
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit)) as u32
            };
        }
        masks
    }

    #[inline(always)]
    pub(crate) fn beyond_ascii(self) -> [u32; N] {
        let mut masks = [0; N];
        for (mask, piece) in masks.iter_mut().zip(self.0) {
            // SAFETY: `self` shows that the processor has AVX2, and this touches no memory.
            *mask = unsafe { _mm256_movemask_epi8(piece) } as u32;
        }
        masks
    }
}
