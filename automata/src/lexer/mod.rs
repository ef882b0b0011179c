//! The lexer that users hold, and the parts that drive it.

mod callback;
mod drive;
mod error;
mod fenced;
mod layout;
mod lexicon;
mod memory;
mod modes;
mod nested;
mod source;
mod spanned;
mod stack;

use core::fmt;

pub use callback::{Discard, Filter, FilterResult, Skip, ViaInto, call, skip, text, unit, value};
pub use error::{ByDefault, ByFrom, LexError};
pub use fenced::{Fence, Piece, close_fenced};
pub use layout::{Flat, Layout, LayoutTokens, Role};
pub use lexicon::{Acted, Found, Lex, Lexicon, Machine};
pub(crate) use memory::Memory;
pub use modes::{Modes, OneMode, pop, push, switch};
pub use nested::close_nested;
pub use source::Source;
pub use spanned::SpannedIter;

use crate::{Location, Span};

/// An iterator over the tokens of a source, made by `Token::lexer`. Callbacks receive it too.
pub struct Lexer<'s, T: Lexicon<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    /// The user's own state: the type named by `extras = …`.
    pub extras: T::Extras,
    memory: Memory<T::Machine>,
}

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with the given `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::resume(source, 0, extras, Memory::default())
    }

    /// A lexer for a `source` that is only the beginning of the input.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// As [`Lexer::new_partial`], with the given `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.memory.open = true;
        lexer
    }

    /// Whether the lexer has reported that the input ends in a pushed mode, or inside a nested or
    /// fenced token.
    #[allow(dead_code, reason = "it is for the parser")]
    pub(crate) fn ended_unclosed(&self) -> bool {
        self.memory.ended_unclosed
    }

    #[inline]
    pub(crate) fn resume(
        source: &'s T::Source,
        at: usize,
        extras: T::Extras,
        memory: Memory<T::Machine>,
    ) -> Self {
        Self {
            source,
            start: at,
            end: at,
            extras,
            memory,
        }
    }

    /// What [`Lexer::resume`] needs to go on.
    pub(crate) fn suspend(mut self) -> (usize, T::Extras, Memory<T::Machine>) {
        let at = self.next_start();
        self.memory.detour = None;
        (at, self.extras, self.memory)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The bytes of the latest token or error. It is empty before the first and after the last.
    #[inline]
    pub fn span(&self) -> Span {
        match &self.memory.detour {
            Some(detour) if T::Machine::DETOURS => detour.span.clone(),
            _ => self.memory.base.wrapping_add(self.start)..self.memory.base.wrapping_add(self.end),
        }
    }

    /// The text of the latest token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.slice(self.start..self.end)
    }

    /// The text that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source
            .slice(self.next_start()..self.source.bytes().len())
    }

    /// The line and column where the latest token begins.
    ///
    /// This reads the source up to there. To place every token, use [`Lines`](crate::Lines).
    pub fn location(&self) -> Location {
        self.memory.origin.after(&self.source.bytes()[..self.start])
    }

    /// Extends the latest token by `bytes` bytes.
    ///
    /// # Panics
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let from = self.next_start();
        let left = self.source.bytes().len() - from;
        assert!(
            bytes <= left,
            "cannot bump {bytes} bytes: that is past the end of the source ({left} left)"
        );
        assert!(
            self.source.is_boundary(from + bytes),
            "cannot bump {bytes} bytes: that is inside a character"
        );
        self.end = from + bytes;
        if T::Machine::DETOURS {
            self.memory.detour = None;
        }
    }

    /// Pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Goes on from here with another set of tokens, in its first mode. The span stays.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Lexer::morph`], with the given extras.
    pub fn morph_with_extras<U: Lexicon<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`Lexer::morph`], with default extras.
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`Lexer::morph`], with extras made from the present ones.
    pub fn morph_map_extras<U>(self, convert: impl FnOnce(T::Extras) -> U::Extras) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
    {
        let (end, memory) = (self.next_start(), self.memory.for_other_tokens());
        Lexer {
            source: self.source,
            start: self.start,
            end,
            extras: convert(self.extras),
            memory,
        }
    }

    /// Where the next scan begins.
    #[inline(always)]
    fn next_start(&self) -> usize {
        match &self.memory.detour {
            Some(detour) if T::Machine::DETOURS => detour.resume,
            _ => self.end,
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        <<T::Machine as Machine>::Layout as layout::Lines>::next(self)
    }
}

impl<'s, T: Lex<'s>> core::iter::FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lexicon<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            memory: self.memory.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexicon<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras);
        lexer.finish_non_exhaustive()
    }
}
