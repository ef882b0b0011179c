//! The runtime that the code from `#[automaton]` calls. Depend on the crate `automata`, which
//! re-exports all of it.
//!
//! It is a crate of its own so that cargo can build it without waiting for the macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod bit_parallel;
mod captures;
mod context_free;
mod engine;
#[cfg(feature = "alloc")]
pub mod lalrpop;
mod lexer;
mod location;
mod lr;
mod parser;
mod recognizer;
#[cfg(feature = "alloc")]
mod repair;
mod stream;
#[cfg(feature = "alloc")]
pub mod tree;

pub use captures::{CaptureError, Groups, Record, Records};
pub use context_free::ContextFreeRun;
pub use lexer::{
    Filter, FilterResult, Lex, LexError, Lexer, Lexicon, Modal, Skip, Source, SpannedIter,
    TokenError, skip,
};
#[cfg(feature = "alloc")]
pub use lexer::{IntoTokens, TokenBuffer, Tokens};
pub use location::{Lines, Location};
#[cfg(feature = "alloc")]
pub use parser::RepairingParser;
pub use parser::{ErrorKind, Gap, IntoToken, ParseError, PushParser, Recovered, TerminalKind};
pub use recognizer::{Haystack, Matches, Recognizer, RecognizerExt, Run, Split};
#[cfg(feature = "alloc")]
pub use recognizer::{NoExpand, Replacer};
#[cfg(feature = "alloc")]
pub use repair::{Repair, RepairKind};
pub use stream::{Buffer, Chunked, DefaultBuffer, InputError, Streamable};
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use tree::{Node, Tree};

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
