//! A lexer that is fed its input.

use core::fmt;

use super::{Buffer, DefaultBuffer, InputError, Streamable};
use crate::lexer::Memory;
use crate::{Lexer, Source, Span};

const DEFAULT_LIMIT: usize = 16 << 20;
/// Input is lexed in portions that stay in the processor's cache.
const PORTION: usize = 16 << 10;

/// A lexer that is fed chunks of bytes, made by `Token::chunked`. It needs no `std`.
///
/// However the input is cut, inside a character too, the tokens and spans are those of the whole. The one
/// exception is a callback that looks past its match: `remainder` and `source` show only the buffer.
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
    filled: usize,
    limit: usize,
    /// Where lexing goes on.
    at: usize,
    /// `None` only while a lexer has them, or after a callback has panicked.
    parked: Option<(T::Extras, Memory<T::Machine>)>,
    counts_lines: bool,
    failure: Option<InputError>,
}

impl<T: Streamable> Chunked<T> {
    /// A lexer with a [`DefaultBuffer`].
    pub fn new(extras: T::Extras) -> Self {
        Self::with_buffer(DefaultBuffer::default(), extras)
    }
}

impl<T: Streamable, B: Buffer> Chunked<T, B> {
    /// A lexer that keeps pending input in `buffer`. With an array or a slice it does not allocate for that.
    pub fn with_buffer(buffer: B, extras: T::Extras) -> Self {
        let mut memory = Memory::default();
        memory.open = true;
        let parked = Some((extras, memory));
        Self {
            buffer,
            filled: 0,
            limit: DEFAULT_LIMIT,
            at: 0,
            parked,
            counts_lines: false,
            failure: None,
        }
    }

    /// Sets the most bytes that are kept: a token and what must be read to see its end. The default is 16 MiB.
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
        &mut self.parked.as_mut().expect(POISONED).0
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
            let space = self.space()?;
            let (portion, rest) = chunk.split_at(space.len().min(chunk.len()));
            space[..portion.len()].copy_from_slice(portion);
            self.lex(portion.len(), &mut each)?;
            chunk = rest;
        }
        self.failure.map_or(Ok(()), Err)
    }

    /// Ends the input, calls `each` for the tokens that are left, and returns the extras.
    ///
    /// # Errors
    /// If the input ends inside a character, or feeding it has failed.
    pub fn finish(
        mut self,
        mut each: impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> Result<T::Extras, InputError> {
        self.failure.map_or(Ok(()), Err)?;
        self.lex(0, &mut each)?;
        Ok(self.parked.expect(POISONED).0)
    }

    /// Room for more input, which is never empty.
    pub(super) fn space(&mut self) -> Result<&mut [u8], InputError> {
        self.failure.map_or(Ok(()), Err)?;
        let (_, memory) = self.parked.as_mut().expect(POISONED);
        let dropped = memory.release(self.buffer.as_ref(), self.at);
        if dropped > 0 {
            if self.counts_lines {
                memory.origin = memory.origin.after(&self.buffer.as_ref()[..dropped]);
            }
            self.buffer.as_mut().copy_within(dropped..self.filled, 0);
            self.filled -= dropped;
            self.at -= dropped;
        }
        let wanted = self.limit.min(self.filled + PORTION);
        self.buffer.grow(wanted);
        let end = wanted.min(self.buffer.as_ref().len());
        if end <= self.filled {
            let start = memory.base.wrapping_add(self.at);
            return Err(*self
                .failure
                .insert(InputError::TooLong { start, limit: end }));
        }
        Ok(&mut self.buffer.as_mut()[self.filled..end])
    }

    /// Lexes after `added` bytes were put into [`Chunked::space`]. None at all end the input.
    #[inline]
    pub(super) fn lex(
        &mut self,
        added: usize,
        each: &mut impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> Result<(), InputError> {
        self.filled += added;
        let bytes = &self.buffer.as_ref()[..self.filled];
        let (_, memory) = self.parked.as_mut().expect(POISONED);
        if added > 0
            && memory
                .wait
                .as_mut()
                .is_some_and(|wait| !wait.is_over::<T::Machine>(bytes))
        {
            return Ok(());
        }
        let (extras, mut memory) = self.parked.take().expect(POISONED);
        let (source, malformed) = T::Source::prefix_of(bytes);
        let valid = source.bytes().len();
        if malformed || (added == 0 && valid < bytes.len()) {
            self.failure = Some(InputError::NotUtf8 {
                offset: memory.base.wrapping_add(valid),
            });
        }
        memory.wait = None;
        memory.open = added > 0 || self.failure.is_some();

        let mut lexer = Lexer::<T::Token<'_>>::resume(source, self.at, extras, memory);
        while let Some(token) = lexer.next() {
            each(token, lexer.span());
        }
        let (at, extras, memory) = lexer.suspend();
        (self.at, self.parked) = (at, Some((extras, memory)));
        self.failure.map_or(Ok(()), Err)
    }

    /// The bytes at hand, and the offset and location at which they begin.
    #[cfg(feature = "std")]
    pub(super) fn window(&self) -> (&[u8], usize, Option<crate::Location>) {
        let (_, memory) = self.parked.as_ref().expect(POISONED);
        (
            &self.buffer.as_ref()[..self.filled],
            memory.base,
            self.counts_lines.then_some(memory.origin),
        )
    }
}

const POISONED: &str = "this lexer cannot go on, because one of its callbacks panicked";

impl<T: Streamable, B> fmt::Debug for Chunked<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunked")
            .field("pending", &(self.filled - self.at))
            .finish_non_exhaustive()
    }
}
