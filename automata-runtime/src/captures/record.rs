//! The trait [`Record`], and its iterator.

use core::fmt;
use core::iter::FusedIterator;

use super::error::{CaptureError, mismatch};
use crate::Span;
use crate::engine::{DEAD, Dfa};
use crate::lexer::Source;
use crate::recognizer::{Language, Matches, Recognizer};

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

    /// The fields of a part of `source`.
    #[doc(hidden)]
    fn from_match(source: &'s Self::Source, span: Span) -> Result<Self, CaptureError>;

    /// Matches the whole of `input`, and converts its groups.
    ///
    /// # Errors
    /// If the input does not match, or a field cannot be made from its group.
    #[inline]
    fn parse(input: &'s Self::Source) -> Result<Self, CaptureError> {
        let bytes = input.bytes();
        if Self::HAS_CONDITIONS && !Self::accepts(bytes) {
            return Err(mismatch(input, end_of_live_prefix::<Self>(bytes)));
        }
        Self::from_match(input, 0..bytes.len())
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

/// The length of the longest prefix of `bytes` that some input which `R` accepts begins with.
#[cold]
fn end_of_live_prefix<R: Recognizer>(bytes: &[u8]) -> usize {
    let mut state = R::Machine::START;
    for (at, &byte) in bytes.iter().enumerate() {
        state = R::Machine::step(state, byte);
        if state == DEAD {
            return at;
        }
    }
    bytes.len()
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
        Some(R::from_match(self.haystack, span))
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
