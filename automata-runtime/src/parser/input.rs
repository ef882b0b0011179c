//! The shapes in which a lexer may hand over its tokens.

use core::convert::Infallible;

use crate::Span;

/// An item that `parse_tokens` can read as a token of the type `T`.
///
/// | item | its span |
/// |---|---|
/// | `T`, or `Result<T, E>` | its position among the items: `0..1`, `1..2` and so on |
/// | `(T, Span)`, or `(Result<T, E>, Span)` | the one given |
/// | `Result<(usize, T, usize), E>`, as lalrpop's lexers yield it | between the two numbers |
///
/// Implement this trait to pass items of your own type.
pub trait IntoToken<T> {
    /// The lexer's error.
    type Error;

    /// Returns the token or the lexer's error, and its span. The item before ended at `after`.
    fn into_token(self, after: usize) -> (Result<T, Self::Error>, Span);
}

impl<T> IntoToken<T> for T {
    type Error = Infallible;

    #[inline]
    fn into_token(self, after: usize) -> (Result<T, Infallible>, Span) {
        (Ok(self), after..after + 1)
    }
}

impl<T, E> IntoToken<T> for Result<T, E> {
    type Error = E;

    #[inline]
    fn into_token(self, after: usize) -> (Result<T, E>, Span) {
        (self, after..after + 1)
    }
}

impl<T> IntoToken<T> for (T, Span) {
    type Error = Infallible;

    #[inline]
    fn into_token(self, _: usize) -> (Result<T, Infallible>, Span) {
        (Ok(self.0), self.1)
    }
}

impl<T, E> IntoToken<T> for (Result<T, E>, Span) {
    type Error = E;

    #[inline(always)]
    fn into_token(self, _: usize) -> (Result<T, E>, Span) {
        self
    }
}

impl<T, E> IntoToken<T> for Result<(usize, T, usize), E> {
    type Error = E;

    #[inline]
    fn into_token(self, after: usize) -> (Result<T, E>, Span) {
        match self {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(error), after..after),
        }
    }
}
