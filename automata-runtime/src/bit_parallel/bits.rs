//! The integers that hold a bit for each position of a text.

use core::ops::{BitAnd, BitOr, BitXor, Not};

/// `u64` or `u128`. Sums and the counts of shifts wrap round.
pub trait Bits:
    Copy
    + Eq
    + From<u32>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    /// How many bits it has.
    const WIDTH: u32;
    /// No bit is set.
    const NONE: Self;

    /// Shifts toward the high bits, which stand for the start of the text.
    fn up(self, count: u32) -> Self;
    /// Shifts toward the low bits.
    fn down(self, count: u32) -> Self;
    /// The sum, whose carries run toward the start of the text.
    fn plus(self, other: Self) -> Self;
    /// As the method of integers.
    fn leading_zeros(self) -> u32;
    /// As the method of integers.
    fn trailing_zeros(self) -> u32;
}

macro_rules! implement_bits {
    ($integer:ty) => {
        impl Bits for $integer {
            const WIDTH: u32 = Self::BITS;
            const NONE: Self = 0;

            #[inline(always)]
            fn up(self, count: u32) -> Self {
                self.wrapping_shl(count)
            }

            #[inline(always)]
            fn down(self, count: u32) -> Self {
                self.wrapping_shr(count)
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn leading_zeros(self) -> u32 {
                self.leading_zeros()
            }

            #[inline(always)]
            fn trailing_zeros(self) -> u32 {
                self.trailing_zeros()
            }
        }
    };
}

implement_bits!(u64);
implement_bits!(u128);
