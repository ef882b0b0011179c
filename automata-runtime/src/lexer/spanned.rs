//! Tokens with their spans.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::cursor::Lexer;
use super::lex::Lex;
use super::lexicon::Lexicon;
use crate::Span;

/// An iterator over tokens and their spans, made by [`Lexer::spanned`].
///
/// It dereferences to the lexer, so `slice`, `extras` and the rest are still at hand.
pub struct SpannedIter<'s, T: Lexicon<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    /// Pairs each token or error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.place()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for SpannedIter<'s, T> {}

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
        self.lexer.clone().spanned()
    }
}

impl<'s, T: Lexicon<'s, Extras: fmt::Debug>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}
