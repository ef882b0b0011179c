//! The type [`Lexer`]: a place in a source, and what users can ask of it.

use core::fmt;

use super::lexicon::Lexicon;
use super::machine::Machine;
use super::memos::Memos;
use super::source::Source;
use super::state::{Displaced, LexerState};
use crate::{CaptureError, Location, Span};

/// An iterator over the tokens of a source, made by `Token::lexer`. Callbacks receive it too.
///
/// Each item is a token or an error. After each, the lexer tells where that was found.
///
/// ```
/// #[automata::automaton(skip = r"\s+")]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one\n  two three");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!(lexer.span(), 6..9);
/// assert_eq!(lexer.slice(), "two");
/// assert_eq!(lexer.location().to_string(), "2:3");
/// assert_eq!(lexer.remainder(), " three");
/// ```
pub struct Lexer<'s, T: Lexicon<'s>> {
    pub(super) source: &'s T::Source,
    /// Where the latest token begins in the source.
    pub(super) start: usize,
    /// Where it ends. Lexing goes on there, unless the token is [`Displaced`].
    pub(super) end: usize,
    /// The user's own state, of the type named by `extras = …`.
    pub extras: T::Extras,
    pub(super) state: LexerState<T::Machine>,
    pub(super) memos: Memos<T::Machine>,
}

/// A lexer without its source, as a stream keeps it between chunks.
pub(crate) struct Suspended<Extras, M: Machine> {
    /// The position at which lexing goes on.
    pub(crate) at: usize,
    pub(crate) extras: Extras,
    pub(crate) state: LexerState<M>,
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
        Self::at(source, 0, extras, LexerState::new(false))
    }

    /// A lexer for a `source` that is only the beginning of the input.
    ///
    /// It returns `None` before any token that more input could change. Its span is then empty and
    /// lies where that token begins, so [`Lexer::remainder`] is the text to lex again later.
    ///
    /// ```
    /// #[automata::automaton(skip = " ")]
    /// #[derive(Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = automata::Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.next(), None);
    /// assert_eq!(lexer.remainder(), "tw");
    /// ```
    ///
    /// A new lexer knows nothing of the modes and the indentation that an earlier one has seen.
    /// [`Chunked`](crate::Chunked) keeps those, and the remainder too.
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
        Self::at(source, 0, extras, LexerState::new(true))
    }

    #[inline]
    fn at(
        source: &'s T::Source,
        position: usize,
        extras: T::Extras,
        state: LexerState<T::Machine>,
    ) -> Self {
        Self {
            source,
            start: position,
            end: position,
            extras,
            memos: Memos::new(source.bytes(), &state.window),
            state,
        }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.state.exposure.note();
        self.source
    }

    /// The same as bytes, for the runtime's own use.
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        self.source.bytes()
    }

    /// The byte offsets of the latest token or error.
    ///
    /// The span is empty before the first token and after the last.
    #[inline]
    pub fn span(&self) -> Span {
        self.expose_offsets();
        self.place()
    }

    /// Notes that a callback may learn where its match lies. Extras can keep such an offset, which
    /// an edit of any earlier text shifts.
    #[inline(always)]
    pub(super) fn expose_offsets(&self) {
        if size_of::<T::Extras>() > 0 {
            self.state.exposure.note();
        }
    }

    /// The same, for the runtime's own use.
    #[inline]
    pub(crate) fn place(&self) -> Span {
        match self.state.displaced() {
            Some(displaced) => displaced.span.clone(),
            None => self.state.window.input_span(self.start..self.end),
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
        self.state.exposure.note();
        let source_end = self.source.bytes().len();
        self.source.slice(self.next_start()..source_end)
    }

    /// The line and column at which the latest token begins.
    ///
    /// This reads the source up to there. To place every token, use [`Lines`](crate::Lines).
    pub fn location(&self) -> Location {
        self.state.exposure.note();
        let lines = &self.state.window.lines;
        lines.location(self.source.bytes(), self.start)
    }

    /// If a field of the latest match did not convert, its name and the span of its group.
    ///
    /// That is the cause of [`LexError::InvalidField`](crate::LexError::InvalidField).
    ///
    /// ```
    /// #[automata::automaton]
    /// enum Token {
    ///     #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
    ///     Time { hour: u8, minute: u8 },
    /// }
    ///
    /// let mut lexer = Token::lexer("12:300");
    /// assert!(lexer.next().unwrap().is_err());
    /// let error = lexer.field_error().unwrap();
    /// assert_eq!((error.field(), error.span()), (Some("minute"), 3..6));
    /// ```
    #[inline]
    pub fn field_error(&self) -> Option<CaptureError> {
        let failed = self.state.failed_field.as_ref()?;
        // The error for a mode that is never closed points back at a token, but is not that token.
        let is_latest =
            self.state.displaced().is_none() && self.place().start == failed.token_start;
        is_latest.then(|| failed.error.clone())
    }

    /// Extends the latest token by `bytes` bytes, so that lexing goes on after them.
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
        self.state.set_displaced(None);
    }

    /// Goes on from here with another set of tokens, in its first mode.
    ///
    /// The span stays as it is, and the extras are converted by `Into`.
    ///
    /// ```
    /// use automata::automaton;
    ///
    /// #[automaton]
    /// enum Key {
    ///     #[regex("[a-z]+=")]
    ///     Name,
    /// }
    ///
    /// #[automaton]
    /// enum Value {
    ///     #[regex(".+")]
    ///     Text,
    /// }
    ///
    /// let mut keys = Key::lexer("sum=a=b");
    /// keys.next();
    /// let mut values = keys.morph::<Value>();
    /// values.next();
    /// assert_eq!(values.slice(), "a=b");
    /// ```
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Lexer::morph`], with the given extras.
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
    {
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

    /// As [`Lexer::morph`], with extras that `convert` makes from the present ones.
    pub fn morph_map_extras<U>(self, convert: impl FnOnce(T::Extras) -> U::Extras) -> Lexer<'s, U>
    where
        U: Lexicon<'s, Source = T::Source>,
    {
        let bytes = self.source.bytes();
        let end = self.next_start();
        Lexer {
            source: self.source,
            start: self.start,
            end,
            extras: convert(self.extras),
            state: self.state.morph(bytes, end),
            memos: self.memos.morph(bytes, end, &self.state.window),
        }
    }

    /// Whether the lexer has reported that the input ends in a pushed mode, or inside a nested or
    /// fenced token. That holds whatever type the error was given as.
    pub(crate) fn ended_unclosed(&self) -> bool {
        self.state.ended_unclosed
    }

    /// Gives up the source, so that a stream can change its buffer.
    #[inline]
    pub(crate) fn suspend(mut self) -> Suspended<T::Extras, T::Machine> {
        let at = self.next_start();
        self.state.set_displaced(None);
        Suspended {
            at,
            extras: self.extras,
            state: self.state,
        }
    }

    /// Goes on where a lexer was suspended, in a source that may have grown since.
    #[inline]
    pub(crate) fn resume(source: &'s T::Source, lexer: Suspended<T::Extras, T::Machine>) -> Self {
        Self::at(source, lexer.at, lexer.extras, lexer.state)
    }

    /// Where the next scan begins.
    #[inline(always)]
    pub(super) fn next_start(&self) -> usize {
        match self.state.displaced() {
            Some(displaced) => displaced.resume_at,
            None => self.end,
        }
    }

    /// Makes `span` the latest match, so that lexing goes on after it.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn set_match(&mut self, span: Span) {
        self.start = span.start;
        self.end = span.end;
        self.state.set_displaced(None);
    }

    /// Moves the lexer back to the start of the latest match, so that it will be found again.
    #[inline]
    pub(super) fn unread_match(&mut self) {
        self.end = self.start;
    }

    /// Makes a span of the source the latest token's, but does not change where lexing goes on.
    #[inline]
    pub(super) fn show_source_span(&mut self, span: Span) {
        let input_span = self.state.window.input_span(span.clone());
        self.show(input_span, span);
    }

    /// The same for a span of the input. If a stream has dropped that text, the slice is empty.
    pub(super) fn show_input_span(&mut self, span: Span) {
        let source = self.source;
        // Where offsets wrap round, a span from long ago can seem to lie in the source.
        let is_sliceable =
            |span: &Span| source.is_boundary(span.start) && source.is_boundary(span.end);
        let source_span = self.state.window.source_span(&span, source.bytes());
        self.show(span, source_span.filter(is_sliceable).unwrap_or(0..0));
    }

    #[inline]
    fn show(&mut self, span: Span, source_span: Span) {
        let resume_at = self.next_start();
        self.start = source_span.start;
        self.end = source_span.end;
        let displaced = Displaced { span, resume_at };
        self.state.set_displaced(Some(displaced));
    }
}

impl<'s, T: Lexicon<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        // A callback can read ahead with a clone.
        self.state.exposure.note();
        self.duplicate()
    }
}

impl<'s, T: Lexicon<'s, Extras: Clone>> Lexer<'s, T> {
    /// A clone for the runtime's own use.
    pub(crate) fn duplicate(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            state: self.state.clone(),
            memos: self.memos.clone(),
            ..*self
        }
    }

    /// A clone whose source ends with the character that has the byte before `end`.
    #[cfg(feature = "alloc")]
    pub(crate) fn cut_off_at(&self, end: usize) -> Self {
        let length = self.bytes().len();
        let mut ends = end.max(self.next_start())..length;
        let end = ends.find(|&end| self.source.is_boundary(end));
        let source = self.source.slice(0..end.unwrap_or(length));
        Self {
            source,
            extras: self.extras.clone(),
            state: self.state.clone(),
            // A memo is true of one source only.
            memos: Memos::new(source.bytes(), &self.state.window),
            ..*self
        }
    }
}

impl<'s, T: Lexicon<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.place())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
