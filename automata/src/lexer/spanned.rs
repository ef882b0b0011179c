//! Tokens with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Lexicon};
use crate::Span;

/// An iterator over tokens and their spans, made by [`Lexer::spanned`]. It derefs to the lexer.
pub struct SpannedIter<'s, T: Lexicon<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexicon<'s>> SpannedIter<'s, T> {
    #[inline]
    pub(super) fn new(lexer: Lexer<'s, T>) -> Self {
        Self { lexer }
    }
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.lexer.next().map(|token| (token, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s>> core::iter::FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lexicon<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'s, T: Lexicon<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

impl<'s, T: Lexicon<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        Self::new(self.lexer.clone())
    }
}

impl<'s, T: Lexicon<'s, Extras: fmt::Debug>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}
