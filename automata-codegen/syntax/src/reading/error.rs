//! A mistake in the syntax.

use crate::Span;

/// What is wrong with some tokens, and where.
#[derive(Debug)]
pub struct Error {
    /// The place at fault.
    pub span: Span,
    /// What is wrong, in one line.
    pub message: String,
}

/// What was read, or the first mistake in it.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with this message at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { span, message }
    }
}
