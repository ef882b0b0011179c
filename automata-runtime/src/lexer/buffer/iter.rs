//! The iterators over a buffer.

use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::entries::Entries;
use super::entry::Entry;
use crate::Span;
use crate::lexer::lex::Lex;
use crate::lexer::lexicon::Lexicon;
use crate::lexer::machine::Machine;

/// An iterator over references to the items of a [`TokenBuffer`](crate::TokenBuffer), made by
/// [`iter`](crate::TokenBuffer::iter).
pub struct Tokens<'a, Item> {
    indexes: Range<usize>,
    entries: &'a Entries,
    values: &'a [Item],
}

impl<'a, Item> Tokens<'a, Item> {
    pub(super) fn new(entries: &'a Entries, values: &'a [Item]) -> Self {
        Self {
            indexes: 0..entries.len(),
            entries,
            values,
        }
    }

    #[inline]
    fn item(&self, index: usize) -> &'a Item {
        &self.values[self.entries.at(index).value as usize]
    }
}

impl<'a, Item> Iterator for Tokens<'a, Item> {
    type Item = &'a Item;

    #[inline]
    fn next(&mut self) -> Option<&'a Item> {
        self.indexes.next().map(|index| self.item(index))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<&'a Item> {
        self.indexes.nth(skipped).map(|index| self.item(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<Item> DoubleEndedIterator for Tokens<'_, Item> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indexes.next_back().map(|index| self.item(index))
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
    entries: Entries,
    /// The values that belong to one entry each.
    values: vec::IntoIter<Result<T, T::Error>>,
}

impl<'s, T: Lex<'s>> IntoTokens<'s, T> {
    pub(super) fn new(entries: Entries, values: Vec<Result<T, T::Error>>) -> Self {
        let mut values = values.into_iter();
        // A fieldless token is made anew for each of its entries, so it need not be `Clone`.
        for _ in 0..T::Machine::plain_outcomes() {
            values.next();
        }
        Self {
            indexes: 0..entries.len(),
            entries,
            values,
        }
    }

    pub(super) fn spanned(self) -> impl ExactSizeIterator<Item = (Result<T, T::Error>, Span)> {
        let mut values = self.values;
        let entries = self.indexes.map(move |index| self.entries.at(index));
        entries.map(move |entry| (take_item(entry, &mut values), entry.span()))
    }
}

/// The item of `entry`. Those of all earlier entries must have been taken from `values`.
#[inline]
fn take_item<'s, T: Lex<'s>>(
    entry: Entry,
    values: &mut vec::IntoIter<Result<T, T::Error>>,
) -> Result<T, T::Error> {
    if entry.value < T::Machine::plain_outcomes() {
        Ok(T::plain(entry.value))
    } else {
        values.next().expect("each such entry has a value")
    }
}

impl<'s, T: Lex<'s>> Iterator for IntoTokens<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.entries.at(self.indexes.next()?);
        Some(take_item(entry, &mut self.values))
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
