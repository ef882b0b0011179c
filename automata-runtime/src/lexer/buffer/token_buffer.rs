//! The type [`TokenBuffer`], and what users can ask of it.

use core::fmt;
use core::ops::Index;

use super::iter::{IntoTokens, Tokens};
use super::store::Store;
use crate::Span;
use crate::lexer::lex::Lex;
use crate::lexer::lexicon::Lexicon;
use crate::lexer::source::Source;

/// All the tokens and errors of a source, with their spans. `Token::tokenize` and
/// `Token::tokenize_parallel` make one.
///
/// It has the items that `Token::lexer` yields, and each can be read by its index in constant time.
///
/// ```
/// #[automata::automaton(skip = " +")]
/// #[derive(Debug, PartialEq)]
/// enum Token<'s> {
///     #[token("=")]
///     Equals,
///     #[regex("[a-z]+")]
///     Name(&'s str),
/// }
///
/// let tokens = Token::tokenize("left = right");
/// assert_eq!(tokens.len(), 3);
/// assert_eq!(tokens[2], Ok(Token::Name("right")));
/// assert_eq!(tokens.span(1), 5..6);
/// assert_eq!(tokens.slice(1), "=");
/// assert!(tokens.iter().all(Result::is_ok));
/// ```
///
/// The [guide](guide/token_buffers/index.html) has more examples, and says when threads help.
pub struct TokenBuffer<'s, T: Lexicon<'s>> {
    pub(super) source: &'s T::Source,
    pub(super) store: Store<Result<T, T::Error>>,
}

impl<'s, T: Lexicon<'s>> TokenBuffer<'s, T> {
    /// The number of tokens and errors.
    #[inline]
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether there are no tokens and no errors.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error at `index`, or `None` if that is past the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&Result<T, T::Error>> {
        (index < self.len()).then(|| self.store.item(index))
    }

    /// The byte offsets of the token or error at `index`.
    ///
    /// # Panics
    /// If `index` is past the end.
    #[inline(always)]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.store.entry(index).span()
    }

    /// The text of the token or error at `index`.
    ///
    /// # Panics
    /// If `index` is past the end.
    #[inline]
    #[track_caller]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        self.source.slice(self.span(index))
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// An iterator over references to the tokens and errors.
    #[inline]
    pub fn iter(&self) -> Tokens<'_, Result<T, T::Error>> {
        Tokens::new(&self.store)
    }

    /// An iterator over references to the tokens and errors, each with its span.
    #[inline]
    pub fn spanned(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Result<T, T::Error>, Span)> + ExactSizeIterator + Clone
    {
        (0..self.len()).map(|index| (self.store.item(index), self.span(index)))
    }
}

impl<'s, T: Lex<'s>> TokenBuffer<'s, T> {
    /// An iterator over the tokens and errors themselves, each with its span.
    ///
    /// A parser's `parse_tokens` can take this.
    #[inline]
    pub fn into_spanned(self) -> impl ExactSizeIterator<Item = (Result<T, T::Error>, Span)> {
        self.into_iter().spanned()
    }
}

impl<'s, T: Lexicon<'s>> Index<usize> for TokenBuffer<'s, T> {
    type Output = Result<T, T::Error>;

    #[inline(always)]
    #[track_caller]
    fn index(&self, index: usize) -> &Self::Output {
        self.store.item(index)
    }
}

impl<'a, 's, T: Lexicon<'s>> IntoIterator for &'a TokenBuffer<'s, T> {
    type Item = &'a Result<T, T::Error>;
    type IntoIter = Tokens<'a, Result<T, T::Error>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'s, T: Lex<'s>> IntoIterator for TokenBuffer<'s, T> {
    type Item = Result<T, T::Error>;
    type IntoIter = IntoTokens<'s, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        IntoTokens::new(self.store)
    }
}

impl<'s, T: Lexicon<'s, Error: Clone> + Clone> Clone for TokenBuffer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            store: self.store.clone(),
        }
    }
}

/// Two buffers are equal if they have equal items with equal spans.
impl<'s, T: Lexicon<'s, Error: PartialEq> + PartialEq> PartialEq for TokenBuffer<'s, T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.spanned().eq(other.spanned())
    }
}

impl<'s, T: Lexicon<'s, Error: Eq> + Eq> Eq for TokenBuffer<'s, T> {}

impl<'s, T: Lexicon<'s, Error: fmt::Debug> + fmt::Debug> fmt::Debug for TokenBuffer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.spanned()).finish()
    }
}
