//! A lexer that is fed its input.

use core::fmt;

use super::buffer::{Buffer, DefaultBuffer};
use super::error::InputError;
use super::streamable::Streamable;
use super::wait::Wait;
use crate::engine::Dfa;
#[cfg(feature = "std")]
use crate::lexer::Window;
use crate::lexer::{LexerState, Suspended};
use crate::{Lexer, Source, Span};

/// 16 MiB. Where a `usize` has only 16 bits, it is 16 KiB.
const DEFAULT_LIMIT: usize = 1 << if usize::BITS > 16 { 24 } else { 14 };
/// Input is lexed in portions of 16 KiB, which stay in the processor's cache. Where a `usize` has
/// only 16 bits, memory is too scarce for more than 256 bytes.
const PORTION: usize = 1 << if usize::BITS > 16 { 14 } else { 8 };

const POISONED: &str = "this lexer cannot go on, because one of its callbacks panicked";

/// A lexer that is fed chunks of bytes, made by `Token::chunked`. It needs no `std`.
///
/// However the input is cut, even inside a character, the tokens and spans are those of the whole
/// input. The one exception is a callback that looks past its match, since `remainder` and `source`
/// show only what the buffer holds.
///
/// ```
/// # use automata::{automaton, Chunked};
/// #[automaton(skip = " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut lengths = Vec::new();
/// let mut lexer = Chunked::<Token, _>::with_buffer([0; 64], ());
/// for chunk in ["one thr", "ee fo", "ur"] {
///     lexer.feed(chunk, |_token, span| lengths.push(span.len()))?;
/// }
/// lexer.finish(|_token, span| lengths.push(span.len()))?;
/// assert_eq!(lengths, [3, 5, 4]);
/// # Ok::<(), automata::InputError>(())
/// ```
pub struct Chunked<T: Streamable, B = DefaultBuffer> {
    buffer: B,
    /// How much of the buffer holds input.
    filled: usize,
    limit: usize,
    /// This is `None` only while the lexer runs, or after one of its callbacks has panicked.
    lexer: Option<Suspended<T::Extras, T::Machine>>,
    /// The search for the end of the token at which the lexer has stopped.
    wait: Option<Wait<T::Machine>>,
    counts_lines: bool,
    /// The error that has ended the input.
    failure: Option<InputError>,
}

impl<T: Streamable> Chunked<T> {
    /// A lexer with a [`DefaultBuffer`].
    pub fn new(extras: T::Extras) -> Self {
        Self::with_buffer(DefaultBuffer::default(), extras)
    }
}

impl<T: Streamable, B: Buffer> Chunked<T, B> {
    /// A lexer that keeps its input in `buffer`. With an array or a slice, that needs no heap.
    pub fn with_buffer(buffer: B, extras: T::Extras) -> Self {
        let lexer = Suspended {
            at: 0,
            extras,
            state: LexerState::new(true),
        };
        Self {
            buffer,
            filled: 0,
            limit: DEFAULT_LIMIT,
            lexer: Some(lexer),
            wait: None,
            counts_lines: false,
            failure: None,
        }
    }

    /// Sets the most bytes that are kept at once: a token, and what must be read to see its end.
    ///
    /// The default is 16 MiB, or 16 KiB on a target whose `usize` has 16 bits.
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// Counts lines as input leaves the buffer, so that [`Lexer::location`] is right in callbacks.
    #[must_use]
    pub fn count_lines(mut self) -> Self {
        self.counts_lines = true;
        self
    }

    /// The user's own state.
    pub fn extras(&mut self) -> &mut T::Extras {
        &mut self.lexer.as_mut().expect(POISONED).extras
    }

    /// Takes the next chunk, and calls `each` for every token that is now complete.
    ///
    /// # Errors
    /// If a token is too long, or the input is not UTF-8. Later calls give the same error.
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut each: impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> Result<(), InputError> {
        let mut chunk = chunk.as_ref();
        while !chunk.is_empty() {
            let room = self.make_room()?;
            let (portion, rest) = chunk.split_at(room.len().min(chunk.len()));
            room[..portion.len()].copy_from_slice(portion);
            self.lex_added(portion.len(), &mut each)?;
            chunk = rest;
        }
        self.check_failure()
    }

    /// Ends the input, calls `each` for the tokens that are left, and returns the extras.
    ///
    /// # Errors
    /// If the input ends inside a character, or feeding it has failed.
    pub fn finish(
        mut self,
        mut each: impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> Result<T::Extras, InputError> {
        self.check_failure()?;
        self.lex_added(0, &mut each)?;
        Ok(self.lexer.expect(POISONED).extras)
    }

    fn check_failure(&self) -> Result<(), InputError> {
        match self.failure {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    /// Drops what has been lexed, and returns the room for more input, which is never empty.
    pub(super) fn make_room(&mut self) -> Result<&mut [u8], InputError> {
        self.check_failure()?;
        self.drop_lexed(T::Machine::THRESHOLDS.kept_margin);
        let mut end = self.grow();
        if end <= self.filled {
            self.drop_lexed(0);
            end = self.grow();
        }
        if end <= self.filled {
            let lexer = self.lexer.as_ref().expect(POISONED);
            let start = lexer.state.window.input_offset(lexer.at);
            let error = InputError::TooLong { start, limit: end };
            self.failure = Some(error);
            return Err(error);
        }
        Ok(&mut self.buffer.as_mut()[self.filled..end])
    }

    /// Moves the input that is still needed to the front of the buffer.
    fn drop_lexed(&mut self, kept_margin: usize) {
        let lexer = self.lexer.as_mut().expect(POISONED);
        let buffer = self.buffer.as_mut();
        let dropped = lexer.state.release(&buffer[..lexer.at], kept_margin);
        if dropped == 0 {
            return;
        }
        if self.counts_lines {
            lexer.state.window.lines.advance(&buffer[..dropped]);
        }
        buffer.copy_within(dropped..self.filled, 0);
        self.filled -= dropped;
        lexer.at -= dropped;
    }

    /// Grows the buffer for one more portion, as far as it may. Returns where that portion ends.
    fn grow(&mut self) -> usize {
        let wanted = self.limit.min(self.filled.saturating_add(PORTION));
        self.buffer.grow(wanted);
        wanted.min(self.buffer.as_ref().len())
    }

    /// Lexes after `added` bytes were put into the room that [`Chunked::make_room`] gave. As with
    /// `io::Read`, 0 means that the input has ended.
    #[inline]
    pub(super) fn lex_added(
        &mut self,
        added: usize,
        each: &mut impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> Result<(), InputError> {
        self.filled += added;
        let has_ended = added == 0;
        if !has_ended && self.is_still_waiting() {
            return Ok(());
        }
        let bytes = &self.buffer.as_ref()[..self.filled];
        let mut suspended = self.lexer.take().expect(POISONED);
        let window = &mut suspended.state.window;

        let prefix = T::Source::valid_prefix(bytes);
        let valid = prefix.source.bytes().len();
        if prefix.rest_is_malformed || (has_ended && valid < bytes.len()) {
            let offset = window.input_offset(valid);
            self.failure = Some(InputError::NotUtf8 { offset });
        }
        // Input that breaks off at a bad byte has no proper end, so its last token is not given.
        window.is_open = !has_ended || self.failure.is_some();

        let mut lexer = Lexer::<T::Token<'_>>::resume(prefix.source, suspended);
        while let Some(token) = lexer.next() {
            each(token, lexer.span());
        }
        let suspended = self.lexer.insert(lexer.suspend());
        let unfinished = suspended.state.unfinished.take();
        self.wait = unfinished.map(|token| Wait::new(token, &bytes[suspended.at..]));
        self.check_failure()
    }

    /// Whether the lexer would stop at the same token again.
    #[inline]
    fn is_still_waiting(&mut self) -> bool {
        let Some(wait) = &mut self.wait else {
            return false;
        };
        let token_start = self.lexer.as_ref().expect(POISONED).at;
        !wait.is_over(&self.buffer.as_ref()[token_start..self.filled])
    }

    /// The input that the buffer holds.
    #[cfg(feature = "std")]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer.as_ref()[..self.filled]
    }

    /// Where that lies in the whole input.
    #[cfg(feature = "std")]
    pub(super) fn window(&self) -> &Window {
        &self.lexer.as_ref().expect(POISONED).state.window
    }

    #[cfg(feature = "std")]
    pub(super) fn counts_lines(&self) -> bool {
        self.counts_lines
    }
}

impl<T: Streamable, B> fmt::Debug for Chunked<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lexed = self.lexer.as_ref().map_or(0, |lexer| lexer.at);
        f.debug_struct("Chunked")
            .field("pending", &(self.filled - lexed))
            .finish_non_exhaustive()
    }
}
