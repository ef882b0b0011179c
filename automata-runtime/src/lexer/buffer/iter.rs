//! The iterators over a buffer.

use alloc::vec::{self, Vec};
use core::iter::FusedIterator;
use core::{fmt, slice};

use super::entry::Entry;
use crate::Span;
use crate::lexer::lex::Lex;
use crate::lexer::lexicon::Lexicon;
use crate::lexer::machine::Machine;

/// An iterator over references to the items of a [`TokenBuffer`](crate::TokenBuffer), made by
/// [`iter`](crate::TokenBuffer::iter).
pub struct Tokens<'a, Item> {
    entries: slice::Iter<'a, Entry>,
    values: &'a [Item],
}

impl<'a, Item> Tokens<'a, Item> {
    pub(super) fn new(entries: &'a [Entry], values: &'a [Item]) -> Self {
        let entries = entries.iter();
        Self { entries, values }
    }
}

impl<'a, Item> Iterator for Tokens<'a, Item> {
    type Item = &'a Item;

    #[inline]
    fn next(&mut self) -> Option<&'a Item> {
        Some(&self.values[self.entries.next()?.value as usize])
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<&'a Item> {
        Some(&self.values[self.entries.nth(skipped)?.value as usize])
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl<Item> DoubleEndedIterator for Tokens<'_, Item> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(&self.values[self.entries.next_back()?.value as usize])
    }
}

impl<Item> ExactSizeIterator for Tokens<'_, Item> {}

impl<Item> FusedIterator for Tokens<'_, Item> {}

impl<Item> Clone for Tokens<'_, Item> {
    fn clone(&self) -> Self {
        Self::new(self.entries.as_slice(), self.values)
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
    entries: vec::IntoIter<Entry>,
    /// The values that belong to one entry each.
    values: vec::IntoIter<Result<T, T::Error>>,
}

impl<'s, T: Lex<'s>> IntoTokens<'s, T> {
    pub(super) fn new(entries: Vec<Entry>, values: Vec<Result<T, T::Error>>) -> Self {
        let mut values = values.into_iter();
        // A fieldless token is made anew for each of its entries, so it need not be `Clone`.
        for _ in 0..T::Machine::plain_outcomes() {
            values.next();
        }
        let entries = entries.into_iter();
        Self { entries, values }
    }

    pub(super) fn spanned(self) -> impl ExactSizeIterator<Item = (Result<T, T::Error>, Span)> {
        let mut values = self.values;
        let entries = self.entries;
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
        Some(take_item(self.entries.next()?, &mut self.values))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl<'s, T: Lex<'s>> ExactSizeIterator for IntoTokens<'s, T> {}

impl<'s, T: Lex<'s>> FusedIterator for IntoTokens<'s, T> {}

impl<'s, T: Lexicon<'s>> fmt::Debug for IntoTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoTokens")
            .field("len", &self.entries.len())
            .finish_non_exhaustive()
    }
}
