//! What can go wrong with input that arrives in pieces.

use core::fmt;
#[cfg(feature = "std")]
use std::io;

/// Why input that arrives in pieces cannot be lexed any further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputError {
    /// A token, with what must be read to see where it ends, does not fit the buffer.
    #[non_exhaustive]
    TooLong {
        /// The offset at which the token begins.
        start: usize,
        /// The size of the buffer in bytes.
        limit: usize,
    },
    /// The input is not UTF-8, and the lexer does not have the option `bytes`.
    #[non_exhaustive]
    NotUtf8 {
        /// The offset of the first byte that belongs to no character.
        offset: usize,
    },
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { start, limit } => write!(
                f,
                "the token at byte {start} does not end within the limit of {limit} bytes"
            ),
            Self::NotUtf8 { offset } => write!(f, "the input is not UTF-8 at byte {offset}"),
        }
    }
}

impl core::error::Error for InputError {}

#[cfg(feature = "std")]
impl From<InputError> for io::Error {
    fn from(error: InputError) -> Self {
        Self::new(io::ErrorKind::InvalidData, error)
    }
}

/// Why a [`Stream`](crate::Stream) gave no token.
#[cfg(feature = "std")]
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The lexer's own error, at the stream's span. Lexing goes on after it.
    Lex(E),
    /// The reader's error, or an [`InputError`] of the kind `InvalidData`. It ends the stream,
    /// unless its kind is `WouldBlock` or `TimedOut`.
    Io(io::Error),
}

#[cfg(feature = "std")]
impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Io(error) => error.fmt(f),
        }
    }
}

#[cfg(feature = "std")]
impl<E: fmt::Debug + fmt::Display> core::error::Error for StreamError<E> {}
