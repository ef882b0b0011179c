//! Recognizers, lexers and parsers, compiled from regular expressions and grammars while your crate builds.
//!
//! ```
//! use automata::automaton;
//!
//! #[automaton(regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}")]
//! struct Date;
//!
//! #[automaton(skip = r"\s+")]
//! #[derive(Debug, PartialEq)]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! assert!(Date::accepts("2024-02-29"));
//! let tokens: Vec<_> = Token::lexer("let letter").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("letter"))]);
//! ```
//!
//! This crate is the attribute and the `no_std` runtime that its code calls. The manual is in the
//! repository's `docs` folder.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod context_free;
mod engine;
mod lexer;
mod location;
mod lr;
mod parser;
mod recognizer;
mod stream;

#[cfg(feature = "lexers")]
pub use automata_macros::automaton;
pub use context_free::ContextFreeRun;
pub use lexer::{
    Filter, FilterResult, Lex, LexError, Lexer, Lexicon, Skip, Source, SpannedIter, skip,
};
pub use location::{Lines, Location};
pub use parser::{ErrorKind, IntoToken, ParseError, PushParser};
pub use recognizer::{Matches, Recognizer, Run};
pub use stream::{Buffer, Chunked, DefaultBuffer, InputError, Streamable};
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError};

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
