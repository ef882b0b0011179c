//! What a buffer keeps for each token.

use crate::Span;
use crate::lexer::machine::Found;

/// The span of a token, and the place of its value.
///
/// A token that holds a slice takes 24 bytes, even if it is only a comma. So a buffer has each
/// plain token only once, and the other items in a list of *values*.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) start: u32,
    pub(super) end: u32,
    /// A plain outcome, or the number of plain outcomes plus an index into the values.
    pub(super) value: u32,
}

impl Entry {
    /// The offsets of `span` must fit 32 bits.
    #[inline(always)]
    pub(super) fn new(span: Span, value: u32) -> Self {
        Self {
            start: span.start as u32,
            end: span.end as u32,
            value,
        }
    }

    /// The entry whose value is the outcome of `found`.
    #[inline(always)]
    pub(super) fn of(found: Found) -> Self {
        Self::new(found.start..found.end, found.outcome)
    }

    #[inline(always)]
    pub(super) fn span(self) -> Span {
        self.start as usize..self.end as usize
    }
}
