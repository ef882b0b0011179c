//! Why a text did not become a struct with fields.

use core::fmt;

use crate::Span;
use crate::lexer::Source;

/// Either the input does not match, or the text of a group does not convert to its field's type.
///
/// ```
/// #[automata::automaton(regex = "(?<hour>[0-9]+):(?<minute>[0-9]+)")]
/// #[derive(Debug)]
/// struct Time {
///     hour: u8,
///     minute: u8,
/// }
///
/// let error = Time::parse("12;30").unwrap_err();
/// assert_eq!((error.field(), error.span()), (None, 2..3));
///
/// let error = Time::parse("12:300").unwrap_err();
/// assert_eq!((error.field(), error.span()), (Some("minute"), 3..6));
/// assert_eq!(error.to_string(), "invalid value for the field `minute` at bytes 3..6");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CaptureError {
    pub(crate) field: Option<&'static str>,
    pub(crate) span: Span,
}

impl CaptureError {
    /// The field that could not be converted, or `None` if the input does not match.
    ///
    /// The fields of a tuple struct are called `"0"`, `"1"` and so on.
    #[must_use]
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    /// The text of that field's group, or else the first character that no match can have.
    ///
    /// If the input ends too early, the span is empty and lies at its end.
    #[must_use]
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

/// The error for a `source` that stops matching at the byte `at`.
#[inline]
pub fn mismatch<S: Source + ?Sized>(source: &S, at: usize) -> CaptureError {
    let mut span = at..source.bytes().len().min(at + 1);
    while !source.is_boundary(span.start) {
        span.start -= 1;
    }
    while !source.is_boundary(span.end) {
        span.end += 1;
    }
    CaptureError { field: None, span }
}

impl fmt::Display for CaptureError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = &self.span;
        match self.field {
            Some(field) => write!(f, "invalid value for the field `{field}` at bytes {span:?}"),
            None if span.is_empty() => {
                write!(f, "the input ends at byte {} with no match", span.end)
            }
            None => write!(f, "the input stops matching at byte {}", span.start),
        }
    }
}

impl core::error::Error for CaptureError {}
