//! Vector instructions, and all of this crate's `unsafe`.
//!
//! Every load is of a whole array behind a reference, so nothing outside the input is read. SSE2 and
//! NEON are used where the target always has them, and SSSE3 and AVX2 after asking the processor.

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

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
use neon as native;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
)))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse as native;

pub(crate) use native::shuffle;
pub(super) use native::{first_outside, sift};

#[allow(dead_code, reason = "only tests use all of it where there are vectors")]
mod portable;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;

#[cfg(test)]
mod tests;
