//! Sifting on x86-64, with AVX2 or else SSSE3.

use core::arch::x86_64::*;

use super::lanes::{LANES, Lanes};
use super::portable;
use super::sifting::sift_with;
use super::x86_features::{Feature, has};
use crate::engine::group::Group;
use crate::engine::pace::Pace;
use crate::engine::sieve::{Sieve, SieveSource};

/// This is documented in [`portable`].
#[inline]
pub(crate) fn sift(
    source: impl SieveSource,
    bytes: &[u8],
    from: usize,
    pace: &mut Pace,
) -> Option<Group> {
    if has(Feature::Avx2) {
        // SAFETY: the processor has just said that it has AVX2.
        unsafe { sift_avx2(source, bytes, from, pace) }
    } else {
        sift_without_avx2(source.sieve(), bytes, from, pace)
    }
}

/// Few processors need this, so all sieves share one copy.
#[cold]
#[inline]
pub(super) fn sift_without_avx2(
    source: &Sieve,
    bytes: &[u8],
    from: usize,
    pace: &mut Pace,
) -> Option<Group> {
    if has(Feature::Ssse3) {
        // SAFETY: the processor has just said that it has SSSE3.
        unsafe { sift_ssse3(source, bytes, from, pace) }
    } else {
        portable::sift(source, bytes, from, pace)
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn sift_avx2(
    source: impl SieveSource,
    bytes: &[u8],
    from: usize,
    pace: &mut Pace,
) -> Option<Group> {
    sift_with(Avx2, source, bytes, from, pace)
}

#[inline]
#[target_feature(enable = "ssse3")]
fn sift_ssse3(source: &Sieve, bytes: &[u8], from: usize, pace: &mut Pace) -> Option<Group> {
    sift_with(Ssse3, source, bytes, from, pace)
}

/// Only [`sift_avx2`] makes one.
#[derive(Clone, Copy)]
struct Avx2;

impl Lanes for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> __m256i {
        // SAFETY: `self` proves AVX2. The reference is to 32 bytes, which need no alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_two(self, first: &[u8; 16], second: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2. Each reference is to 16 bytes, which need no alignment.
        unsafe { _mm256_loadu2_m128i(second.as_ptr().cast(), first.as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(left, right) }
    }

    #[inline(always)]
    fn or(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(left, right) }
    }

    #[inline(always)]
    fn look_up(self, [low, high]: &[[u8; 16]; 2], bytes: __m256i) -> __m256i {
        let four_bits = self.splat(0x0F);
        // SAFETY: `self` proves AVX2. Each load is of the 16 bytes behind a reference.
        unsafe {
            // A wide shuffle is two narrow ones, so each table is needed twice.
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(low.as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(high.as_ptr().cast()));
            self.and(
                _mm256_shuffle_epi8(low, self.and(bytes, four_bits)),
                _mm256_shuffle_epi8(high, self.and(_mm256_srli_epi16::<4>(bytes), four_bits)),
            )
        }
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { !_mm256_movemask_epi8(self.equal(vector, self.splat(0))) as u32 }
    }
}

/// Only [`sift_ssse3`] makes one.
#[derive(Clone, Copy)]
struct Ssse3;

type Pair = [__m128i; 2];

impl Lanes for Ssse3 {
    type Vector = Pair;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Pair {
        // SAFETY: the reference is to 32 bytes, and any bytes are a vector.
        unsafe { bytes.as_ptr().cast::<Pair>().read_unaligned() }
    }

    #[inline(always)]
    fn load_two(self, first: &[u8; 16], second: &[u8; 16]) -> Pair {
        // SAFETY: each reference is to 16 bytes, which need no alignment.
        unsafe {
            [
                _mm_loadu_si128(first.as_ptr().cast()),
                _mm_loadu_si128(second.as_ptr().cast()),
            ]
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Pair {
        // SAFETY: the target has SSE2.
        unsafe { [_mm_set1_epi8(byte as i8); 2] }
    }

    #[inline(always)]
    fn and(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has SSE2.
        unsafe {
            [
                _mm_and_si128(left[0], right[0]),
                _mm_and_si128(left[1], right[1]),
            ]
        }
    }

    #[inline(always)]
    fn or(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has SSE2.
        unsafe {
            [
                _mm_or_si128(left[0], right[0]),
                _mm_or_si128(left[1], right[1]),
            ]
        }
    }

    #[inline(always)]
    fn equal(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has SSE2.
        unsafe {
            [
                _mm_cmpeq_epi8(left[0], right[0]),
                _mm_cmpeq_epi8(left[1], right[1]),
            ]
        }
    }

    #[inline(always)]
    fn look_up(self, [low, high]: &[[u8; 16]; 2], mut bytes: Pair) -> Pair {
        let [four_bits, _] = self.splat(0x0F);
        // SAFETY: `self` proves SSSE3. Each load is of the 16 bytes behind a reference.
        unsafe {
            let low = _mm_loadu_si128(low.as_ptr().cast());
            let high = _mm_loadu_si128(high.as_ptr().cast());
            for block in &mut bytes {
                *block = _mm_and_si128(
                    _mm_shuffle_epi8(low, _mm_and_si128(*block, four_bits)),
                    _mm_shuffle_epi8(high, _mm_and_si128(_mm_srli_epi16::<4>(*block), four_bits)),
                );
            }
        }
        bytes
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: Pair) -> u32 {
        let [first, second] = self.equal(vector, self.splat(0));
        // SAFETY: the target has SSE2.
        unsafe { !(_mm_movemask_epi8(first) as u32 | (_mm_movemask_epi8(second) as u32) << 16) }
    }
}
