//! The same without vectors.

use super::{BLOCK, Shuffles};
use crate::engine::{ByteClass, Sieve};

/// The index of the first byte of `block` that is not in `class`.
#[inline(always)]
pub(crate) fn first_outside<const N: usize>(
    class: &ByteClass<N>,
    block: &[u8; BLOCK],
) -> Option<usize> {
    block.iter().position(|&byte| !class.contains(byte))
}

/// The state after `bytes`.
pub(crate) fn shuffle(table: &Shuffles, state: u8, bytes: &[u8]) -> u8 {
    bytes.iter().fold(state, |state, &byte| {
        table[usize::from(byte)][usize::from(state & 15)]
    })
}

/// A position from `from` on, before which none passes `sieve`.
pub(crate) fn sift(_: &Sieve, _: &[u8], from: usize) -> usize {
    from
}
