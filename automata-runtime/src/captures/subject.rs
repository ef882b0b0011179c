//! A match whose groups are to be found.

/// A part of a haystack. The text around it matters only to assertions.
#[derive(Clone, Copy, Debug)]
pub struct Subject<'a> {
    /// The end of what a stream has dropped before the haystack.
    pub(crate) preceding: &'a [u8],
    pub(crate) haystack: &'a [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<'a> Subject<'a> {
    /// The haystack up to the end of the match.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        &self.haystack[..self.end]
    }

    /// Where the match begins.
    #[inline(always)]
    pub fn start(self) -> usize {
        self.start
    }

    /// The byte that lies `distance` bytes before the position `at`.
    #[inline(always)]
    pub(super) fn byte_before(self, at: usize, distance: usize) -> Option<u8> {
        if distance <= at {
            return Some(self.haystack[at - distance]);
        }
        let index = self.preceding.len().checked_sub(distance - at)?;
        Some(self.preceding[index])
    }
}
