//! A match whose groups are to be found.

use crate::Span;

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

    /// The bytes of the match.
    #[inline(always)]
    pub fn text(self) -> &'a [u8] {
        &self.haystack[self.start..self.end]
    }

    /// Whether there is no text around the match.
    #[inline(always)]
    pub fn is_whole(self) -> bool {
        self.preceding.is_empty() && self.start == 0 && self.end == self.haystack.len()
    }

    /// The place of a group from its `bounds` within the match. Those are `usize::MAX` if the match
    /// lacks it.
    #[inline(always)]
    pub fn place(self, [start, end]: [usize; 2], is_optional: bool) -> Option<Span> {
        if is_optional && start == usize::MAX {
            return None;
        }
        Some(self.start + start..self.start + end)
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
