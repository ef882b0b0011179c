//! Finding the few places in a long text where a match may begin.

use super::vector;

/// A test of three bytes near a position, for up to eight alternatives at once, as in Hyperscan's
/// Teddy.
///
/// Each half of a byte looks up a mask, with a bit for every alternative that allows that half. A
/// position passes if some bit is set in all six masks.
#[derive(Debug)]
pub struct Sieve {
    /// How far from the position each byte lies. The last is the furthest.
    pub offsets: [usize; 3],
    /// For each byte, the masks for its low half and the masks for its high half.
    pub halves: [[[u8; 16]; 2]; 3],
}

impl Sieve {
    /// The first position from `from` on that passes, or the end of `bytes`.
    // Inlined, the offsets and masks are constants, which matters in a short haystack.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], from: usize) -> usize {
        // The vector code stops at a position that passes, or where less than a block is left.
        let first = vector::sift(&self.offsets, &self.halves, bytes, from);
        let end = bytes.len().saturating_sub(self.offsets[2]);
        (first..end)
            .find(|&at| self.passes(&bytes[at..]))
            .unwrap_or(bytes.len())
    }

    /// Whether the position at which `bytes` begin passes.
    #[inline]
    pub(super) fn passes(&self, bytes: &[u8]) -> bool {
        let mut alternatives = u8::MAX;
        for (&offset, [low, high]) in self.offsets.iter().zip(&self.halves) {
            let byte = bytes[offset];
            alternatives &= low[usize::from(byte & 0x0F)] & high[usize::from(byte >> 4)];
        }
        alternatives != 0
    }
}
