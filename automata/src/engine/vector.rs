//! Vector instructions, and all of this crate's `unsafe`.
//!
//! Every load is of a whole `[u8; 16]` behind a reference, so nothing outside the input is read. SSE2 and
//! NEON are used where the target always has them, and SSSE3 after asking the processor.

#![allow(unsafe_code)]

pub(super) const BLOCK: usize = 16;

/// The 16 bytes from `at` on, if there are that many. Safe forms of this cost two comparisons, not one.
#[inline(always)]
pub(super) fn block(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    // SAFETY: `at + BLOCK <= bytes.len()`, and arrays of bytes need no alignment.
    (at < bytes.len().saturating_sub(BLOCK - 1)).then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

/// For each byte, the next state of each of 16 states.
type Shuffles = [[u8; 16]; 256];

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon as native;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse as native;

pub(super) use native::first_outside;
pub(crate) use native::shuffle;

#[allow(dead_code, reason = "only tests use all of it where there are vectors")]
mod portable {
    use super::{BLOCK, Shuffles};
    use crate::engine::ByteClass;

    /// The index of the first byte of `block` that is not in `class`.
    #[inline(always)]
    pub(crate) fn first_outside<const N: usize>(class: &ByteClass<N>, block: &[u8; BLOCK]) -> Option<usize> {
        block.iter().position(|&byte| !class.contains(byte))
    }

    /// The state after `bytes`.
    pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
        bytes.iter().fold(state, |state, &byte| table[usize::from(byte)][usize::from(state & 15)])
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse {
    use core::arch::x86_64::*;
    use core::sync::atomic::{AtomicU8, Ordering};

    use super::{BLOCK, Shuffles};
    use crate::engine::ByteClass;

    #[inline(always)]
    fn load(block: &[u8; BLOCK]) -> __m128i {
        // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
        unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_outside<const N: usize>(class: &ByteClass<N>, block: &[u8; BLOCK]) -> Option<usize> {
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
        let outside = if class.inverted { passed } else { passed ^ 0xFFFF };
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }

    #[inline]
    pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
        if has_ssse3() {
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
            state = _mm_shuffle_epi8(others.iter().fold(load(&table[usize::from(*first)]), step), state);
        }
        _mm_cvtsi128_si32(rest.iter().fold(state, step)) as u8
    }

    #[inline]
    fn has_ssse3() -> bool {
        const UNASKED: u8 = 2;
        static ANSWER: AtomicU8 = AtomicU8::new(UNASKED);
        // An enclave may not run `cpuid`.
        if cfg!(any(target_feature = "ssse3", target_env = "sgx", miri)) {
            return cfg!(target_feature = "ssse3");
        }
        if ANSWER.load(Ordering::Relaxed) == UNASKED {
            #[allow(unused_unsafe, reason = "newer compilers call it safe")]
            // SAFETY: every x86-64 processor has `cpuid` with leaf 1.
            let features = unsafe { __cpuid(1) }.ecx;
            ANSWER.store((features >> 9 & 1) as u8, Ordering::Relaxed);
        }
        ANSWER.load(Ordering::Relaxed) == 1
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon {
    use core::arch::aarch64::*;

    use super::{BLOCK, Shuffles};
    use crate::engine::ByteClass;

    #[inline(always)]
    fn load(block: &[u8; BLOCK]) -> uint8x16_t {
        // SAFETY: the reference is to 16 bytes, and this load needs no alignment.
        unsafe { vld1q_u8(block.as_ptr()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_outside<const N: usize>(class: &ByteClass<N>, block: &[u8; BLOCK]) -> Option<usize> {
        let bytes = load(block);
        // SAFETY: the target has NEON, and none of these touch memory.
        let passed = unsafe {
            let mut passed = vdupq_n_u8(0);
            for test in &class.tests {
                let offset = vsubq_u8(vorrq_u8(bytes, vdupq_n_u8(test.fold)), vdupq_n_u8(test.first));
                passed = vorrq_u8(passed, vcleq_u8(offset, vdupq_n_u8(test.last - test.first)));
            }
            // Narrowing leaves four bits for each byte.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(passed))))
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
                state = vqtbl1q_u8(others.iter().fold(load(&table[usize::from(*first)]), step), state);
            }
            vgetq_lane_u8::<0>(rest.iter().fold(state, step))
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::engine::{ByteClass, Test};

    #[test]
    fn skipping_agrees_with_the_portable_path_at_every_length_and_alignment() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..60 {
            let tests = [(); 3].map(|()| {
                let first = random.u8(1..);
                let last = if random.bool() { first } else { random.u8(first..) };
                Test::folded(if random.bool() { 0x20 } else { 0 }, first, last)
            });
            let class = ByteClass { tests, inverted: random.bool() };
            let members: Vec<u8> = (0..=255).filter(|&byte| class.contains(byte)).collect();
            for byte in 0..=255 {
                assert_eq!(first_outside(&class, &[byte; 16]), portable::first_outside(&class, &[byte; 16]));
            }
            for length in 0..70 {
                let mut pick =
                    || random.choice(&members).copied().filter(|_| random.u8(..40) > 0).unwrap_or(0);
                // An allocation of just this size lets a memory checker see any read past the end.
                let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| pick()).collect();
                for at in 0..=length {
                    let expected =
                        (at..length).find(|&index| !members.contains(&bytes[index])).unwrap_or(length);
                    assert_eq!(class.skip(&bytes, at), expected);
                }
            }
        }
    }

    #[test]
    fn shuffling_agrees_with_the_portable_path_at_every_length_and_alignment() {
        let mut random = fastrand::Rng::with_seed(4);
        // Permutations never forget a state, so a wrong step anywhere shows at the end.
        let table = [(); 256].map(|()| {
            let mut row = core::array::from_fn(|state| state as u8);
            random.shuffle(&mut row);
            row
        });
        for length in 0..70 {
            let bytes: std::boxed::Box<[u8]> = (0..length).map(|_| random.u8(..)).collect();
            for at in 0..=length {
                let state = random.u8(..16);
                assert_eq!(
                    shuffle(&table, state, &bytes[at..]),
                    portable::shuffle(&table, state, &bytes[at..])
                );
            }
        }
    }
}
