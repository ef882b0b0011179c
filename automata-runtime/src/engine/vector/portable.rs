//! The vector functions without vectors: for other targets, and as the reference in tests.

use super::block::{BLOCK, Shuffles, SieveMasks};
use crate::engine::byte_test::ByteTest;

/// The index in `block[from..]` of the first byte that passes none of `tests`. If `inverted`, it is
/// the first that passes one.
#[inline(always)]
pub(crate) fn first_outside_from<const N: usize>(
    tests: &[ByteTest; N],
    inverted: bool,
    block: &[u8; BLOCK],
    from: usize,
) -> Option<usize> {
    block[from..]
        .iter()
        .position(|&byte| tests.iter().any(|test| test.holds(byte)) == inverted)
}

/// The state after `bytes`, in a DFA of at most 16 states.
pub(crate) fn shuffle(table: &Shuffles, mut state: u8, bytes: &[u8]) -> u8 {
    for &byte in bytes {
        state = table[usize::from(byte)][usize::from(state) % BLOCK];
    }
    state
}

/// A position from `from` on, before which none passes the sieve with these offsets and masks.
///
/// The caller tests the rest one position at a time. Without vectors, that is all of them.
pub(crate) fn sift(
    _offsets: &[usize; 3],
    _masks: &SieveMasks,
    _bytes: &[u8],
    from: usize,
) -> usize {
    from
}

/// A position from `from` on, which is at least 1. No earlier one holds the second byte of `pair`
/// right after the first.
#[inline]
pub(crate) fn skip_to_pair(_pair: [u8; 2], _bytes: &[u8], from: usize) -> usize {
    from
}
