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

    /// How many members there are in a row from `at` on, but no more than `most`. It stops early
    /// where less than a block is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count(&self, bytes: &[u8], at: usize, most: usize) -> usize {
        let mut end = at;
        while end < at + most
            && let Some(block) = vector::block(bytes, end)
        {
            if let Some(index) = vector::first_outside(&self.tests, self.inverted, block) {
                end += index;
                break;
            }
            end += BLOCK;
        }
        most.min(end - at)
    }

    /// As [`ByteClass::skip`], for texts so short that runs often reach their [`last_block`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_short(&self, bytes: &[u8], last: &[u8; BLOCK], mut at: usize) -> usize {
        while let Some(block) = vector::block(bytes, at) {
            if let Some(index) = vector::first_outside(&self.tests, self.inverted, block) {
                return at + index;
            }
            at += BLOCK;
        }
        let left = bytes.len() - at;
        let index = vector::first_outside_from(&self.tests, self.inverted, last, BLOCK - left);
        at + index.unwrap_or(left)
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

/// The last 16 bytes. If there are fewer, zeros come before them.
///
/// A short text is read as two pieces that may overlap, which takes no loop.
#[inline(always)]
pub fn last_block(bytes: &[u8]) -> [u8; BLOCK] {
    if let Some(&block) = bytes.last_chunk() {
        return block;
    }
    // Each piece is shifted to where its first byte belongs.
    let place = |piece: u64, bytes_to_end: usize| u128::from(piece) << (8 * (BLOCK - bytes_to_end));
    let mut block = 0;
    if let Some((&head, &tail)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        block |= place(u64::from_le_bytes(head), bytes.len());
        block |= place(u64::from_le_bytes(tail), size_of::<u64>());
    } else if let Some((&head, &tail)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        block |= place(u32::from_le_bytes(head).into(), bytes.len());
        block |= place(u32::from_le_bytes(tail).into(), size_of::<u32>());
    } else {
        for &byte in bytes {
            block = block >> 8 | place(byte.into(), 1);
        }
    }
    block.to_le_bytes()
}
