//! The error of a lexer that names no error type of its own.

use core::fmt;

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
    /// The text of a group does not convert to the type of its field. The span is the match. A
    /// type of errors that has `From<CaptureError>` is told the field and its span instead.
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
