//! Finding the few places in a long text that are worth a closer look.

use super::vector;

/// A test of three bytes near a position, for up to eight alternatives at once, as in Hyperscan's Teddy.
///
/// A byte's two halves each look up a bit for every alternative that allows them. A position passes if one
/// bit survives all three bytes.
#[derive(Debug)]
pub struct Sieve {
    /// How far from the position each byte lies. The last is the furthest.
    pub offsets: [usize; 3],
    /// For each byte, the bits for its low half and for its high half.
    pub halves: [[[u8; 16]; 2]; 3],
}

impl Sieve {
    /// The first position from `from` on that passes, or the end.
    #[inline]
    pub fn find(&self, bytes: &[u8], from: usize) -> usize {
        let from = vector::sift(self, bytes, from);
        (from..bytes.len().saturating_sub(self.offsets[2]))
            .find(|&at| self.passes(&bytes[at..]))
            .unwrap_or(bytes.len())
    }

    #[inline]
    pub(super) fn passes(&self, bytes: &[u8]) -> bool {
        let bits = |(&offset, [low, high]): (&usize, &[[u8; 16]; 2])| {
            low[usize::from(bytes[offset] & 15)] & high[usize::from(bytes[offset] >> 4)]
        };
        self.offsets
            .iter()
            .zip(&self.halves)
            .map(bits)
            .fold(u8::MAX, |all, bits| all & bits)
            != 0
    }
}
