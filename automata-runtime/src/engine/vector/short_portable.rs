//! A short text as bit masks, without vectors. This is the reference in tests.
//!
//! Making masks byte by byte is slower than running an automaton, so [`with_short_text`] declines.

use super::block::{BLOCK, PIECE};

/// A text of up to `N` pieces.
///
/// Each method gives a mask for each piece, in which the highest bit is for the first byte. The
/// bits past the end of the text are those of zeros, or of some bytes of the text.
#[derive(Clone, Copy)]
pub(crate) struct ShortText<const N: usize>([[u8; PIECE]; N]);

/// Calls `then` with `bytes` in vectors, and with their length.
///
/// Returns `None` if the processor is not suited, or unless the bytes fit and fill at least half of
/// the pieces. One piece takes any bytes that fit, except for none at all.
#[inline(always)]
pub(crate) fn with_short_text<const N: usize, R>(
    _bytes: &[u8],
    _then: impl FnOnce(ShortText<N>, usize) -> Option<R>,
) -> Option<R> {
    None
}

impl<const N: usize> ShortText<N> {
    #[cfg(test)]
    pub(super) fn new(bytes: &[u8]) -> Self {
        let mut pieces = [[0; PIECE]; N];
        pieces.as_flattened_mut()[..bytes.len()].copy_from_slice(bytes);
        Self(pieces)
    }

    /// The bytes that lie in `first..=last`, which must not be all bytes.
    pub(crate) fn in_range(self, first: u8, last: u8) -> [u32; N] {
        self.masks(|byte| (first..=last).contains(&byte))
    }

    /// The bytes of an ASCII set. A byte's low half picks a row, and its high half a bit of that.
    pub(crate) fn in_set(self, rows: &[u8; BLOCK]) -> [u32; N] {
        self.masks(|byte| byte.is_ascii() && rows[usize::from(byte & 0x0F)] >> (byte >> 4) & 1 != 0)
    }

    /// The bytes that are not ASCII.
    pub(crate) fn beyond_ascii(self) -> [u32; N] {
        self.masks(|byte| !byte.is_ascii())
    }

    fn masks(self, test: impl Fn(u8) -> bool) -> [u32; N] {
        let push = |mask: u32, &byte: &u8| mask << 1 | u32::from(test(byte));
        self.0.map(|piece| piece.iter().fold(0, push))
    }
}
