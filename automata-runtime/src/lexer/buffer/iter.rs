//! The iterators over a buffer.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::store::Store;
use crate::Span;
use crate::lexer::lex::Lex;
use crate::lexer::lexicon::Lexicon;

/// An iterator over references to the items of a [`TokenBuffer`](crate::TokenBuffer), made by
/// [`iter`](crate::TokenBuffer::iter).
pub struct Tokens<'a, Item> {
    indexes: Range<usize>,
    store: &'a Store<Item>,
}

impl<'a, Item> Tokens<'a, Item> {
    pub(super) fn new(store: &'a Store<Item>) -> Self {
        let indexes = 0..store.len();
        Self { indexes, store }
    }
}

impl<'a, Item> Iterator for Tokens<'a, Item> {
    type Item = &'a Item;

    #[inline]
    fn next(&mut self) -> Option<&'a Item> {
        self.indexes.next().map(|index| self.store.item(index))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<&'a Item> {
        self.indexes
            .nth(skipped)
            .map(|index| self.store.item(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<Item> DoubleEndedIterator for Tokens<'_, Item> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indexes.next_back().map(|index| self.store.item(index))
    }
}

impl<Item> ExactSizeIterator for Tokens<'_, Item> {}

impl<Item> FusedIterator for Tokens<'_, Item> {}

impl<Item> Clone for Tokens<'_, Item> {
    fn clone(&self) -> Self {
        Self {
            indexes: self.indexes.clone(),
            ..*self
        }
    }
}

impl<Item: fmt::Debug> fmt::Debug for Tokens<'_, Item> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// An iterator that moves the items out of a [`TokenBuffer`](crate::TokenBuffer), made by
/// `into_iter`.
pub struct IntoTokens<'s, T: Lexicon<'s>> {
    indexes: Range<usize>,
    store: Store<Result<T, T::Error>>,
}

impl<'s, T: Lex<'s>> IntoTokens<'s, T> {
    pub(super) fn new(store: Store<Result<T, T::Error>>) -> Self {
        let indexes = 0..store.len();
        Self { indexes, store }
    }

    pub(super) fn spanned(mut self) -> impl ExactSizeIterator<Item = (Result<T, T::Error>, Span)> {
        let indexes = self.indexes.clone();
        indexes.map(move |index| (self.take_item(index), self.store.entry(index).span()))
    }

    #[inline]
    fn take_item(&mut self, index: usize) -> Result<T, T::Error> {
        match self.store.take(index) {
            Some(item) => item,
            // A plain token is made anew for each of its entries, so it need not be `Clone`.
            None => Ok(T::plain(self.store.entry(index).value)),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for IntoTokens<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indexes.next().map(|index| self.take_item(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<'s, T: Lex<'s>> ExactSizeIterator for IntoTokens<'s, T> {}

impl<'s, T: Lex<'s>> FusedIterator for IntoTokens<'s, T> {}

impl<'s, T: Lexicon<'s>> fmt::Debug for IntoTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoTokens")
            .field("len", &self.indexes.len())
            .finish_non_exhaustive()
    }
}
