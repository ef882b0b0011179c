//! Vector instructions, and nearly all of this crate's `unsafe`.
//!
//! Each target has the same functions, which `portable` documents. SSE2 and NEON are used
//! where the target always has them. SSSE3 and AVX2 are used after asking the processor.
//! A sieve is written once, in `sifting` and `trial`, over the instructions that `lanes` names.
//!
//! Nothing outside the input is read. Every load is of a whole array or slice behind a reference,
//! except in `short_avx2`, which reads a text of under 16 bytes as words at computed offsets.

#![allow(unsafe_code)]

mod block;
#[allow(dead_code, reason = "only targets with vectors need it")]
mod lanes;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon_lanes;
#[allow(dead_code, reason = "where there are vectors, only tests use it all")]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod short_avx2;
#[allow(dead_code, reason = "where there is AVX2, only tests use it")]
mod short_portable;
#[allow(dead_code, reason = "only targets with vectors need it")]
mod sifting;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "only targets with vectors need it")]
mod trial;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_features;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_lanes;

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

pub(crate) use block::PIECE;
pub(super) use block::{BLOCK, block};
pub(super) use native::first_outside_from;
pub(crate) use native::{shuffle, sift};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use short_avx2::{ShortText, with_short_text};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use short_portable::{ShortText, with_short_text};

use super::byte_test::ByteTest;

/// [`first_outside_from`] for a whole block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_outside<const N: usize>(
    tests: &[ByteTest; N],
    inverted: bool,
    block: &[u8; BLOCK],
) -> Option<usize> {
    first_outside_from(tests, inverted, block, 0)
}
