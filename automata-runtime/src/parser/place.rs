//! What `span!` stands for in an action.

use crate::Span;

/// A [`Span`] that is `Copy`, so that an action may ask for it any number of times.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    start: usize,
    end: usize,
}

impl Place {
    /// The place of `span`.
    #[inline(always)]
    pub fn of(span: Span) -> Self {
        Self {
            start: span.start,
            end: span.end,
        }
    }

    /// The same as a range.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.start..self.end
    }
}
