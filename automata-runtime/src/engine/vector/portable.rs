//! The vector functions without vectors: for other targets, and as the reference in tests.

use super::block::{BLOCK, Shuffles};
use crate::engine::byte_test::ByteTest;
use crate::engine::group::Group;
use crate::engine::pace::Pace;
use crate::engine::sieve::{Sieve, SieveSource};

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

/// Some positions from `from` on that pass the sieve. None passes between `from` and them.
///
/// Near the ends of the text, vector code may leave out probes that are not [`Sieve::inside`] it.
#[inline(always)]
pub(crate) fn sift(
    source: impl SieveSource,
    bytes: &[u8],
    from: usize,
    _pace: &mut Pace,
) -> Option<Group> {
    let sieve = source.sieve();
    let positions = sieve.positions(bytes);
    let found = (from.max(positions.start)..positions.end).find(|&at| passes(sieve, bytes, at))?;
    Group::between(found, found + 1, 1)
}

/// Whether the position `at` passes all the probes whose bytes are in the text.
#[inline(always)]
fn passes(sieve: &Sieve, bytes: &[u8], at: usize) -> bool {
    let mut buckets = u8::MAX;
    for probe in sieve.probes {
        let index = (at + usize::from(probe.offset)).wrapping_sub(sieve.behind);
        if let Some(&byte) = bytes.get(index) {
            buckets &= probe.test.buckets(byte);
            if buckets == 0 {
                return false;
            }
        }
    }
    true
}
