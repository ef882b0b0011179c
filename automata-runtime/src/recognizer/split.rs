//! The pieces of a text between the matches of a recognizer.

use core::fmt;
use core::iter::FusedIterator;

use super::interface::{Matches, Recognizer};
use crate::lexer::Source;

/// An iterator over the text between matches, made by [`split`](crate::RecognizerExt::split) and
/// [`splitn`](crate::RecognizerExt::splitn).
pub struct Split<'h, R: Recognizer, S: ?Sized = str> {
    haystack: &'h S,
    matches: Matches<R, &'h S>,
    /// Where the next piece begins.
    start: usize,
    /// How many more pieces there may be. The last of them is all that is left.
    pieces_left: usize,
}

impl<'h, R: Recognizer, S: Source + ?Sized> Split<'h, R, S> {
    #[inline]
    pub(super) fn new(haystack: &'h S, limit: usize) -> Self {
        Self {
            haystack,
            matches: R::find_iter(haystack),
            start: 0,
            pieces_left: limit,
        }
    }
}

impl<'h, R: Recognizer, S: Source + ?Sized> Iterator for Split<'h, R, S> {
    type Item = &'h S;

    #[inline]
    fn next(&mut self) -> Option<&'h S> {
        self.pieces_left = self.pieces_left.checked_sub(1)?;
        let start = self.start;
        if self.pieces_left > 0
            && let Some(separator) = self.matches.next()
        {
            self.start = separator.end;
            return Some(self.haystack.slice(start..separator.start));
        }
        self.pieces_left = 0;
        Some(self.haystack.slice(start..self.haystack.bytes().len()))
    }
}

impl<R: Recognizer, S: Source + ?Sized> FusedIterator for Split<'_, R, S> {}

impl<R: Recognizer, S: ?Sized> Clone for Split<'_, R, S> {
    fn clone(&self) -> Self {
        Self {
            matches: self.matches.clone(),
            ..*self
        }
    }
}

impl<R: Recognizer, S: ?Sized> fmt::Debug for Split<'_, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split")
            .field("at", &self.start)
            .finish_non_exhaustive()
    }
}
