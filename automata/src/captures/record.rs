//! The trait [`Record`], and its iterator.

use core::fmt;
use core::iter::FusedIterator;

use super::error::CaptureError;
use crate::Span;
use crate::lexer::Source;
use crate::recognizer::{Matches, Recognizer};

/// A struct whose fields come from the groups of its pattern, in a source that lives for `'s`.
///
/// The struct has these methods as its own, so only generic code needs the trait.
///
/// ```
/// use automata::{Record, automaton};
///
/// #[automaton(regex = "([0-9]+)x([0-9]+)")]
/// #[derive(Debug, PartialEq)]
/// struct Size(u32, u32);
///
/// fn valid_lines<'s, R: Record<'s, Source = str>>(text: &'s str) -> Vec<R> {
///     text.lines().flat_map(R::parse).collect()
/// }
///
/// assert_eq!(valid_lines::<Size>("4x3\nwide\n16x9"), [Size(4, 3), Size(16, 9)]);
/// ```
pub trait Record<'s>: Recognizer {
    /// `str`, or `[u8]` under the option `bytes`.
    type Source: Source + ?Sized;

    /// Whether it has `and` or `except`, of which `from_match` knows nothing.
    #[doc(hidden)]
    const HAS_CONDITIONS: bool;

    /// The fields of a part of `source`, or `None` if that part does not match.
    #[doc(hidden)]
    fn from_match(source: &'s Self::Source, span: Span) -> Option<Result<Self, CaptureError>>;

    /// Matches the whole of `input`, and converts its groups.
    ///
    /// # Errors
    /// If the input does not match, or a field cannot be made from its group.
    #[inline]
    fn parse(input: &'s Self::Source) -> Result<Self, CaptureError> {
        let bytes = input.bytes();
        if (!Self::HAS_CONDITIONS || Self::accepts(bytes))
            && let Some(result) = Self::from_match(input, 0..bytes.len())
        {
            return result;
        }
        Err(mismatch::<Self, _>(input))
    }

    /// Converts the groups of each match that [`Recognizer::find_iter`] gives.
    #[inline]
    fn parse_iter(haystack: &'s Self::Source) -> Records<'s, Self> {
        Records {
            haystack,
            matches: Self::find_iter(haystack.bytes()),
        }
    }
}

/// The error for an input that `R` does not accept.
///
/// The place is found by a second run, so that inputs which match pay nothing for it.
#[cold]
#[inline(never)]
fn mismatch<R: Recognizer, S: Source + ?Sized>(input: &S) -> CaptureError {
    let bytes = input.bytes();
    let mut span = bytes.len()..bytes.len();
    if let Some(at) = first_dead_byte::<R>(bytes) {
        span = at..at + 1;
    }
    while !input.is_boundary(span.start) {
        span.start -= 1;
    }
    while !input.is_boundary(span.end) {
        span.end += 1;
    }
    CaptureError { field: None, span }
}

/// The position of the byte after which no input can make `R` accept.
fn first_dead_byte<R: Recognizer>(bytes: &[u8]) -> Option<usize> {
    let mut run = R::start();
    for (at, &byte) in bytes.iter().enumerate() {
        run.feed([byte]);
        if run.is_dead() {
            return Some(at);
        }
    }
    None
}

/// An iterator over the records in a haystack, made by [`Record::parse_iter`].
///
/// It goes on after a match whose fields cannot be converted.
pub struct Records<'s, R: Record<'s>> {
    haystack: &'s R::Source,
    matches: Matches<R, &'s [u8]>,
}

impl<'s, R: Record<'s>> Iterator for Records<'s, R> {
    type Item = Result<R, CaptureError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = self.matches.next()?;
        let record = R::from_match(self.haystack, span.clone());
        Some(record.unwrap_or(Err(CaptureError { field: None, span })))
    }
}

impl<'s, R: Record<'s>> FusedIterator for Records<'s, R> {}

impl<'s, R: Record<'s>> Clone for Records<'s, R> {
    fn clone(&self) -> Self {
        Self {
            haystack: self.haystack,
            matches: self.matches.clone(),
        }
    }
}

impl<'s, R: Record<'s>> fmt::Debug for Records<'s, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Records").field(&self.matches).finish()
    }
}
