//! Sifting on 64-bit Arm.

use core::arch::aarch64::*;

use super::lanes::{LANES, Lanes};
use super::sifting::sift_with;
use crate::engine::group::Group;
use crate::engine::pace::Pace;
use crate::engine::sieve::SieveSource;

/// This is documented in [`portable`](super::portable).
#[inline]
pub(crate) fn sift(
    source: impl SieveSource,
    bytes: &[u8],
    from: usize,
    pace: &mut Pace,
) -> Option<Group> {
    sift_with(Neon, source, bytes, from, pace)
}

#[derive(Clone, Copy)]
struct Neon;

type Pair = [uint8x16_t; 2];

impl Lanes for Neon {
    type Vector = Pair;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Pair {
        // SAFETY: the reference is to 32 bytes, and any bytes are a vector.
        unsafe { bytes.as_ptr().cast::<Pair>().read_unaligned() }
    }

    #[inline(always)]
    fn load_two(self, first: &[u8; 16], second: &[u8; 16]) -> Pair {
        // SAFETY: each reference is to 16 bytes, which need no alignment.
        unsafe { [vld1q_u8(first.as_ptr()), vld1q_u8(second.as_ptr())] }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vdupq_n_u8(byte); 2] }
    }

    #[inline(always)]
    fn and(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vandq_u8(left[0], right[0]), vandq_u8(left[1], right[1])] }
    }

    #[inline(always)]
    fn or(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vorrq_u8(left[0], right[0]), vorrq_u8(left[1], right[1])] }
    }

    #[inline(always)]
    fn equal(self, left: Pair, right: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vceqq_u8(left[0], right[0]), vceqq_u8(left[1], right[1])] }
    }

    #[inline(always)]
    fn look_up(self, [low, high]: &[[u8; 16]; 2], mut bytes: Pair) -> Pair {
        // SAFETY: the target has NEON. Each load is of the 16 bytes behind a reference.
        unsafe {
            let low = vld1q_u8(low.as_ptr());
            let high = vld1q_u8(high.as_ptr());
            for block in &mut bytes {
                *block = vandq_u8(
                    vqtbl1q_u8(low, vandq_u8(*block, vdupq_n_u8(0x0F))),
                    vqtbl1q_u8(high, vshrq_n_u8::<4>(*block)),
                );
            }
        }
        bytes
    }

    #[inline(always)]
    fn is_zero(self, [first, second]: Pair) -> bool {
        // SAFETY: the target has NEON.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u8(vorrq_u8(first, second))) == 0 }
    }

    #[inline(always)]
    fn nonzero_lanes(self, [first, second]: Pair) -> u32 {
        // NEON cannot take one bit of each byte. So each of eight bytes keeps a different bit, and
        // three rounds of adding neighbours bring those together.
        // SAFETY: the target has NEON.
        unsafe {
            let bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let first = vandq_u8(vtstq_u8(first, first), bits);
            let second = vandq_u8(vtstq_u8(second, second), bits);
            let twos = vpaddq_u8(first, second);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }
}
