//! x86-64.

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use super::{BLOCK, Shuffles};
use crate::engine::{ByteClass, Sieve};

#[inline(always)]
fn load(block: &[u8; BLOCK]) -> __m128i {
    // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside<const N: usize>(
    class: &ByteClass<N>,
    block: &[u8; BLOCK],
) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: the target has SSE2, and none of these touch memory.
    let passed = unsafe {
        let mut passed = _mm_setzero_si128();
        for test in &class.tests {
            let folded = _mm_or_si128(bytes, _mm_set1_epi8(test.fold as i8));
            let inside = if test.first == test.last {
                _mm_cmpeq_epi8(folded, _mm_set1_epi8(test.first as i8))
            } else {
                // Comparisons are signed, so slide the range up to end at 127.
                let slide = 127_u8.wrapping_sub(test.last);
                let below = test.first.wrapping_add(slide).wrapping_sub(1);
                _mm_cmpgt_epi8(
                    _mm_add_epi8(folded, _mm_set1_epi8(slide as i8)),
                    _mm_set1_epi8(below as i8),
                )
            };
            passed = _mm_or_si128(passed, inside);
        }
        _mm_movemask_epi8(passed) as u32
    };
    let outside = if class.inverted {
        passed
    } else {
        passed ^ 0xFFFF
    };
    (outside != 0).then(|| outside.trailing_zeros() as usize)
}

#[inline]
pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    if has(SSSE3) {
        // SAFETY: the processor has just said that it has SSSE3.
        unsafe { shuffle_ssse3(table, state, bytes) }
    } else {
        super::portable::shuffle(table, state, bytes)
    }
}

#[target_feature(enable = "ssse3")]
fn shuffle_ssse3(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    let step = |state, &byte: &u8| _mm_shuffle_epi8(load(&table[usize::from(byte)]), state);
    let (groups, rest) = bytes.as_chunks::<8>();
    let mut state = _mm_set1_epi8(state as i8);
    for [first, others @ ..] in groups {
        // A group's moves are composed apart from the state, so groups overlap in the processor.
        state = _mm_shuffle_epi8(
            others.iter().fold(load(&table[usize::from(*first)]), step),
            state,
        );
    }
    _mm_cvtsi128_si32(rest.iter().fold(state, step)) as u8
}

#[inline]
pub(crate) fn sift(sieve: &Sieve, bytes: &[u8], from: usize) -> usize {
    // SAFETY: the processor has just said that it has AVX2.
    if has(AVX2) {
        unsafe { sift_avx2(sieve, bytes, from) }
    } else {
        from
    }
}

#[target_feature(enable = "avx2")]
fn sift_avx2(sieve: &Sieve, bytes: &[u8], from: usize) -> usize {
    let table =
        |index: usize, half: usize| _mm256_broadcastsi128_si256(load(&sieve.halves[index][half]));
    let (tables, mask) = (
        [
            [table(0, 0), table(0, 1)],
            [table(1, 0), table(1, 1)],
            [table(2, 0), table(2, 1)],
        ],
        _mm256_set1_epi8(15),
    );
    let bits = |index: usize, block: &[u8; 32]| {
        // SAFETY: the reference is to 32 bytes, and this load needs no alignment.
        let block = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
        let (low, high) = (
            _mm256_and_si256(block, mask),
            _mm256_and_si256(_mm256_srli_epi16::<4>(block), mask),
        );
        _mm256_and_si256(
            _mm256_shuffle_epi8(tables[index][0], low),
            _mm256_shuffle_epi8(tables[index][1], high),
        )
    };
    let blocks = |index: usize| {
        bytes
            .get(from + sieve.offsets[index]..)
            .unwrap_or_default()
            .as_chunks()
            .0
    };
    let mut at = from;
    for ((first, second), third) in blocks(0).iter().zip(blocks(1)).zip(blocks(2)) {
        let survivors = _mm256_and_si256(
            _mm256_and_si256(bits(0, first), bits(1, second)),
            bits(2, third),
        );
        let passed = !_mm256_movemask_epi8(_mm256_cmpeq_epi8(survivors, _mm256_setzero_si256()));
        if passed != 0 {
            return at + passed.trailing_zeros() as usize;
        }
        at += 32;
    }
    at
}

const ASKED: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 4;

#[inline]
fn has(feature: u8) -> bool {
    static FEATURES: AtomicU8 = AtomicU8::new(0);
    if FEATURES.load(Ordering::Relaxed) == 0 {
        FEATURES.store(ask_processor(), Ordering::Relaxed);
    }
    FEATURES.load(Ordering::Relaxed) & feature != 0
}

#[cold]
#[allow(unused_unsafe, reason = "newer compilers call `cpuid` safe")]
fn ask_processor() -> u8 {
    // An enclave may not run `cpuid`.
    if cfg!(any(target_env = "sgx", miri)) {
        return ASKED;
    }
    // SAFETY: every x86-64 processor has `cpuid`, which answers for any leaf.
    let (leaves, basic, extended) =
        unsafe { (__cpuid(0).eax, __cpuid(1).ecx, __cpuid_count(7, 0).ebx) };
    let (has_ssse3, has_xgetbv, has_avx) = (
        basic >> 9 & 1 == 1,
        basic >> 27 & 1 == 1,
        basic >> 28 & 1 == 1,
    );
    // SAFETY: `xgetbv` runs only if the processor has it. It tells whether the system saves the wide registers.
    let has_avx2 = leaves >= 7
        && extended >> 5 & 1 == 1
        && has_avx
        && has_xgetbv
        && unsafe { _xgetbv(0) } & 6 == 6;
    ASKED | (u8::from(has_ssse3) * SSSE3) | (u8::from(has_avx2) * AVX2)
}
