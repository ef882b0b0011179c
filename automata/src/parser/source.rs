//! Where a parser's tokens come from.

use core::any::TypeId;
use core::marker::PhantomData;

use super::input::IntoToken;
use crate::Span;
use crate::lexer::{Lex, LexError, Lexer};

/// Yields the tokens of one input.
pub trait TokenSource<T> {
    /// The lexer's error.
    type Error;

    /// The next token or error, with its span. `after` is where the one before ended.
    fn next(&mut self, after: usize) -> Option<(Result<T, Self::Error>, Span)>;

    /// The length of the input, or 0 if that is not known.
    fn length(&self) -> usize;

    /// Whether `error`, which was just yielded, says that the input ends inside a token or a mode.
    fn is_unclosed(&self, error: &Self::Error) -> bool;
}

/// The tokens of the parser's own lexer.
pub struct FromLexer<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    length: usize,
}

impl<'s, T: Lex<'s>> FromLexer<'s, T> {
    /// Reads from `lexer`, whose source has `length` bytes.
    #[inline]
    pub fn new(lexer: Lexer<'s, T>, length: usize) -> Self {
        Self { lexer, length }
    }
}

impl<'s, T: Lex<'s>> TokenSource<T> for FromLexer<'s, T> {
    type Error = T::Error;

    #[inline(always)]
    fn next(&mut self, _: usize) -> Option<(Result<T, T::Error>, Span)> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.span()))
    }

    fn length(&self) -> usize {
        self.length
    }

    fn is_unclosed(&self, _: &T::Error) -> bool {
        self.lexer.ended_unclosed()
    }
}

/// The tokens of any iterator.
pub struct FromItems<I> {
    items: I,
    length: usize,
}

impl<I> FromItems<I> {
    /// Reads from `items`, which come from an input of `length` bytes. Pass 0 if that is not known.
    #[inline]
    pub fn new(items: I, length: usize) -> Self {
        Self { items, length }
    }
}

impl<T, I: Iterator<Item: IntoToken<T>>> TokenSource<T> for FromItems<I> {
    type Error = <I::Item as IntoToken<T>>::Error;

    #[inline(always)]
    fn next(&mut self, after: usize) -> Option<(Result<T, Self::Error>, Span)> {
        Some(self.items.next()?.into_token(after))
    }

    fn length(&self) -> usize {
        self.length
    }

    fn is_unclosed(&self, error: &Self::Error) -> bool {
        as_lex_error(error) == Some(LexError::Unclosed)
    }
}

/// Returns `error` if its type is [`LexError`].
///
/// `Any` cannot do this, since an iterator's errors may borrow and `Any` needs `'static`.
#[allow(
    unsafe_code,
    reason = "safe code cannot ask a borrowing type for its identity"
)]
fn as_lex_error<E>(error: &E) -> Option<LexError> {
    trait Identify {
        fn identity(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T> Identify for PhantomData<T> {
        fn identity(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identify = &PhantomData::<E>;
    // SAFETY: Only a lifetime changes, and the marker holds no data that could outlive its own.
    let marker =
        unsafe { core::mem::transmute::<&dyn Identify, &(dyn Identify + 'static)>(marker) };
    if marker.identity() != TypeId::of::<LexError>() {
        return None;
    }
    // SAFETY: `E` is `LexError` but for lifetimes, and `LexError` has none. It is `Copy`.
    Some(unsafe { *core::ptr::from_ref(error).cast::<LexError>() })
}

#[cfg(test)]
mod tests {
    use super::{LexError, as_lex_error};

    #[test]
    fn only_a_lex_error_is_taken_for_one() {
        struct Wrapped(#[allow(dead_code, reason = "only its layout matters")] LexError);

        let error = LexError::Unclosed;
        assert_eq!(as_lex_error(&error), Some(error));
        assert_eq!(as_lex_error(&&error), None);
        assert_eq!(as_lex_error(&Wrapped(error)), None);
        assert_eq!(as_lex_error(&(error as u8)), None);
    }
}
