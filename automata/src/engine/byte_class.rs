//! Skipping a run of bytes, 16 at a time.

use super::vector::{self, BLOCK, block};

/// Holds for the bytes with `first <= byte | fold <= last`. A fold of 0x20 takes both cases of a letter.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// The bits to set first.
    pub fold: u8,
    /// The lowest value.
    pub first: u8,
    /// The highest value.
    pub last: u8,
}

impl Test {
    /// The bytes `first..=last`.
    pub const fn range(first: u8, last: u8) -> Self {
        Self {
            fold: 0,
            first,
            last,
        }
    }

    /// The bytes that lie in `first..=last` once the bits of `fold` are set.
    pub const fn folded(fold: u8, first: u8, last: u8) -> Self {
        Self { fold, first, last }
    }
}

/// A set of bytes that a few vector instructions can test.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass<const N: usize> {
    pub(super) tests: [Test; N],
    pub(super) inverted: bool,
}

impl<const N: usize> ByteClass<N> {
    /// The bytes that pass one of `tests`.
    pub const fn any_of(tests: [Test; N]) -> Self {
        Self {
            tests,
            inverted: false,
        }
    }

    /// The bytes that pass none of `tests`.
    pub const fn none_of(tests: [Test; N]) -> Self {
        Self {
            tests,
            inverted: true,
        }
    }

    /// The first position from `at` on that holds no member, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, bytes: &[u8], mut at: usize) -> usize {
        // Most runs end in their first block, which is kept out of the loop and its bookkeeping.
        if let Some(first) = block(bytes, at) {
            match vector::first_outside(self, first) {
                Some(index) => return at + index,
                None => at += BLOCK,
            }
        }
        while let Some(block) = block(bytes, at) {
            if let Some(index) = vector::first_outside(self, block) {
                return at + index;
            }
            at += BLOCK;
        }
        self.skip_tail(bytes, at)
    }

    #[cold]
    #[inline(never)]
    fn skip_tail(&self, bytes: &[u8], at: usize) -> usize {
        at + bytes[at..]
            .iter()
            .take_while(|&&byte| self.contains(byte))
            .count()
    }

    #[inline(always)]
    pub(super) fn contains(&self, byte: u8) -> bool {
        self.tests
            .iter()
            .any(|test| (test.first..=test.last).contains(&(byte | test.fold)))
            != self.inverted
    }
}
