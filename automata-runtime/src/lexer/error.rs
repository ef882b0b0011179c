//! The error of a lexer that names no error type of its own, and one that also names a field.

use core::fmt;

use crate::captures::CaptureError;

/// Why lexing failed. The lexer's [`span`](crate::Lexer::span) says where.
///
/// Lexing goes on after an error, so the errors come among the tokens.
///
/// ```
/// use automata::{LexError, automaton};
///
/// #[automaton]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[token("a")]
///     A,
/// }
///
/// let items: Vec<_> = Token::lexer("?a").spanned().collect();
/// assert_eq!(items, [(Err(LexError::Unrecognized), 0..1), (Ok(Token::A), 1..2)]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches here. The span is one character.
    #[default]
    Unrecognized,
    /// A callback returned `None`, `false` or an error. The span is the match.
    Rejected,
    /// The input ends inside a pushed mode, or inside a nested or fenced token. The span begins
    /// where that was opened.
    Unclosed,
    /// A rule pops a mode when none has been pushed. The span is the match.
    Unopened,
    /// A line is indented less than the one before, but not to the level of any enclosing block.
    /// The span is its indentation.
    InconsistentDedent,
    /// Which block a line belongs to depends on the width of a tab. The span is its indentation.
    InconsistentTabs,
    /// Modes or blocks nest more than 128 deep, which is the limit without the feature `alloc`.
    TooDeep,
    /// The text of a group does not convert to the type of its field. The span is the match.
    ///
    /// [`Lexer::field_error`](crate::Lexer::field_error) names the field and has the span of its
    /// group. So does the error itself under `error =` [`TokenError`].
    InvalidField,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unrecognized => "unrecognized character",
            Self::Rejected => "invalid token",
            Self::Unclosed => "this is never closed",
            Self::Unopened => "this closes something that was never opened",
            Self::InconsistentDedent => "this indentation matches no enclosing block",
            Self::InconsistentTabs => "this indentation mixes tabs and spaces inconsistently",
            Self::TooDeep => "this is nested more than 128 levels deep",
            Self::InvalidField => "a part of this token has an invalid value",
        })
    }
}

impl core::error::Error for LexError {}

/// A type of errors for a lexer whose tokens have fields. Name it with `error = TokenError`.
///
/// A [`LexError`] is one byte, which keeps a lexer's items small. This type is larger, but it takes
/// the name of a field to where there is no lexer to ask, such as the callback of a stream.
///
/// ```
/// use automata::{TokenError, automaton};
///
/// #[automaton(error = TokenError)]
/// #[derive(Debug)]
/// enum Token {
///     #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
///     Time { hour: u8, minute: u8 },
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("12:300").collect();
/// let message = tokens.unwrap_err().to_string();
/// assert_eq!(message, "invalid value for the field `minute` at bytes 3..6");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenError {
    /// The text of a group does not convert to the type of its field.
    Field(CaptureError),
    /// Any other failure.
    Lex(LexError),
}

impl From<CaptureError> for TokenError {
    fn from(error: CaptureError) -> Self {
        Self::Field(error)
    }
}

impl From<LexError> for TokenError {
    fn from(error: LexError) -> Self {
        Self::Lex(error)
    }
}

impl fmt::Display for TokenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(error) => error.fmt(f),
            Self::Lex(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for TokenError {}
