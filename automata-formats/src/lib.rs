//! Reads the files that grammars are kept in.
//!
//! ```
//! let file = automata_formats::yacc::read("%left '+'\n%%\nsum: sum '+' sum | 'n';")?;
//! assert_eq!(file.grammar.productions.len(), 2);
//! # Ok::<(), automata_formats::Error>(())
//! ```

mod text;
pub mod yacc;

use std::fmt;

pub use text::decode;

/// What is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// The cause.
    pub message: String,
}

impl Error {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

impl std::error::Error for Error {}
