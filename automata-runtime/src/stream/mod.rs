//! Lexing input that arrives in pieces.
//!
//! A `buffer` holds the token at hand and what has come after it. In `chunked`, an ordinary lexer
//! runs over that, and stops before any token that more input could change. Then `wait` follows
//! that token as more arrives, until it is worth lexing again. `reader` feeds all this from
//! `io::Read`.

mod buffer;
mod chunked;
mod error;
#[cfg(feature = "std")]
mod reader;
mod streamable;
mod wait;
#[cfg(not(feature = "std"))]
mod without_std;

pub use buffer::{Buffer, DefaultBuffer};
pub use chunked::Chunked;
pub use error::InputError;
#[cfg(feature = "std")]
pub use error::StreamError;
#[cfg(feature = "std")]
pub use reader::Stream;
pub use streamable::Streamable;
#[cfg(not(feature = "std"))]
pub use without_std::{Read, Stream};
