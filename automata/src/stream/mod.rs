//! Lexing input that arrives in pieces.
//!
//! A buffer holds the token at hand and what has come after it. An ordinary lexer runs over that, and stops
//! before any token that more input could change.

mod buffer;
mod chunked;
#[cfg(feature = "std")]
mod reader;
#[cfg(not(feature = "std"))]
mod without_std;

use core::fmt;

pub use buffer::{Buffer, DefaultBuffer};
pub use chunked::Chunked;
#[cfg(feature = "std")]
pub use reader::{Stream, StreamError};
#[cfg(not(feature = "std"))]
pub use without_std::{Read, Stream};

use crate::{Lex, Lexicon};

/// Tokens that can be lexed from a buffer that moves on.
///
/// `#[automaton]` implements it unless the enum has type parameters or several lifetimes, or its extras or
/// errors borrow from the source. For `Token<'s>` it is implemented on `Token<'static>`.
pub trait Streamable: Lexicon<'static> {
    /// The token type when it borrows for `'a`.
    type Token<'a>: Lex<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Machine = Self::Machine,
        >;

    #[doc(hidden)]
    fn shorten<'a>(self) -> Self::Token<'a>;
}

/// Why input in pieces cannot be lexed any further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputError {
    /// A token, with what must be read to see where it ends, does not fit the buffer.
    #[non_exhaustive]
    TooLong {
        /// Where the token begins.
        start: usize,
        /// The size of the buffer in bytes.
        limit: usize,
    },
    /// The input of a lexer without `bytes` is not UTF-8.
    #[non_exhaustive]
    NotUtf8 {
        /// The first byte that is not.
        offset: usize,
    },
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { start, limit } => {
                write!(
                    f,
                    "the token at byte {start} does not end within the limit of {limit} bytes"
                )
            }
            Self::NotUtf8 { offset } => write!(f, "the input is not UTF-8 at byte {offset}"),
        }
    }
}

impl core::error::Error for InputError {}
