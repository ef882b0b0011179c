//! Skipping a run of bytes, 16 at a time.

use super::byte_test::ByteTest;
use super::vector::{self, BLOCK};

/// A set of bytes that a few vector instructions can test.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass<const N: usize> {
    tests: [ByteTest; N],
    /// Whether the members are the bytes that pass none of the tests.
    inverted: bool,
}

impl<const N: usize> ByteClass<N> {
    /// The bytes that pass one of `tests`.
    pub const fn any_of(tests: [ByteTest; N]) -> Self {
        Self {
            tests,
            inverted: false,
        }
    }

    /// The bytes that pass none of `tests`.
    pub const fn none_of(tests: [ByteTest; N]) -> Self {
        Self {
            tests,
            inverted: true,
        }
    }

    /// The first position from `at` on whose byte is not a member, or the end of `bytes`.
    // A debug build shares no stack slots between inlined calls, and a lexer has many of these.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, bytes: &[u8], mut at: usize) -> usize {
        // Most runs end in their first block, which is kept out of the loop and its bookkeeping.
        if let Some(block) = vector::block(bytes, at) {
            match vector::first_outside(&self.tests, self.inverted, block) {
                Some(index) => return at + index,
                None => at += BLOCK,
            }
        }
        while let Some(block) = vector::block(bytes, at) {
            if let Some(index) = vector::first_outside(&self.tests, self.inverted, block) {
                return at + index;
            }
            at += BLOCK;
        }
        self.skip_tail(bytes, at)
    }

    /// As [`ByteClass::skip`], for texts so short that runs often reach their last block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_short(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = vector::block(bytes, at) {
            if let Some(index) = vector::first_outside(&self.tests, self.inverted, block) {
                return at + index;
            }
            at += BLOCK;
        }
        if let Some(&last) = bytes.last_chunk::<BLOCK>()
            && at < bytes.len()
        {
            // The last block, with the bytes before `at` shifted out of it.
            let left = bytes.len() - at;
            let block = (u128::from_le_bytes(last) >> (8 * (BLOCK - left))).to_le_bytes();
            let index = vector::first_outside(&self.tests, self.inverted, &block);
            return at + index.unwrap_or(BLOCK).min(left);
        }
        while at < bytes.len() && self.contains(bytes[at]) {
            at += 1;
        }
        at
    }

    /// As [`ByteClass::skip`], where less than a block is left.
    #[cold]
    #[inline(never)]
    fn skip_tail(&self, bytes: &[u8], at: usize) -> usize {
        let members = bytes[at..].iter().take_while(|&&byte| self.contains(byte));
        at + members.count()
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        self.tests.iter().any(|test| test.holds(byte)) != self.inverted
    }
}
