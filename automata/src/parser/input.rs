//! The shapes in which a lexer may hand over its tokens.

use core::convert::Infallible;

use crate::Span;

/// An item for `parse_tokens`: a token `T` or a `Result` of one, alone or paired with its span.
///
/// Without spans, an item's span is its position among the items. `Result<(usize, T, usize), E>`, as lexers
/// for lalrpop give it, works too.
pub trait IntoToken<T> {
    /// The lexer's error.
    type Error;

    /// The token and its span. `after` is the end of the span before.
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

/// A token to be cloned if it can be. Method lookup tries [`IfClone`] before [`Otherwise`].
#[derive(Debug)]
pub struct Original<'a, T>(pub &'a T);

/// For tokens that are `Clone`.
pub trait IfClone<T> {
    /// A clone.
    fn __copy(&self) -> Option<T>;
}

impl<T: Clone> IfClone<T> for Original<'_, T> {
    fn __copy(&self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// For any other tokens.
pub trait Otherwise<T> {
    /// Nothing.
    fn __copy(&self) -> Option<T> {
        None
    }
}

impl<T> Otherwise<T> for &Original<'_, T> {}
