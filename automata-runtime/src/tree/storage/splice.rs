//! An edit as numbers, and what it does to positions in the text.

use crate::Span;

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy)]
pub(crate) struct Splice {
    pub(crate) start: usize,
    pub(crate) old_end: usize,
    pub(crate) new_end: usize,
}

impl Splice {
    /// Whether the edit lies in `span` or at one of its ends.
    #[inline]
    pub(crate) fn touches(self, span: &Span) -> bool {
        span.start <= self.old_end && self.start <= span.end
    }

    /// Where a position that is not before the old end has moved to.
    #[inline]
    pub(crate) fn shift(self, position: usize) -> usize {
        (position - self.old_end).saturating_add(self.new_end)
    }

    /// Whether the position `old` can have become `new`. One at an insertion may move or stay.
    #[inline]
    pub(crate) fn may_move(self, old: usize, new: usize) -> bool {
        (old <= self.start && old == new) || (old >= self.old_end && self.shift(old) == new)
    }

    /// Where the text of `span` is now, unless the edit has changed it.
    #[inline]
    pub(crate) fn follow(self, span: Span) -> Option<Span> {
        if span.end <= self.start {
            Some(span)
        } else if span.start >= self.old_end {
            Some(self.shift(span.start)..self.shift(span.end))
        } else {
            None
        }
    }
}
