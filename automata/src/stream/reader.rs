//! A lexer that pulls its input from `io::Read`.

use std::collections::VecDeque;
use std::{fmt, io};

use super::{Chunked, InputError, Streamable};
use crate::{Location, Source, Span};

/// A lexer over a reader, made by `Token::stream`. It buffers, so the reader need not.
///
/// It is an iterator if its tokens own their data. Tokens that borrow go to [`Stream::for_each_token`].
/// Callbacks run a buffer's length ahead of the iterator.
///
/// ```
/// # use automata::automaton;
/// #[automaton(skip = " ")]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::stream("1 22".as_bytes()).collect();
/// assert_eq!(tokens?, [Token::Number(1), Token::Number(22)]);
/// # Ok::<(), automata::StreamError<automata::LexError>>(())
/// ```
pub struct Stream<T: Streamable, R> {
    reader: R,
    lexer: Chunked<T>,
    ready: VecDeque<(Result<T, T::Error>, Span)>,
    span: Span,
    /// The offset and location that were last asked for.
    placed: (usize, Location),
    /// Reported after the tokens that came before it.
    failure: Option<io::Error>,
    ended: bool,
}

/// Why a [`Stream`] gave no token.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The lexer's own error, at the stream's span. Lexing goes on after it.
    Lex(E),
    /// The reader's error, or an [`InputError`] as `InvalidData`. It ends the stream, unless its kind is
    /// `WouldBlock` or `TimedOut`.
    Io(io::Error),
}

impl<T: Streamable, R: io::Read> Stream<T, R> {
    /// A lexer over `reader`.
    pub fn new(reader: R, extras: T::Extras) -> Self {
        let (lexer, placed) = (Chunked::new(extras), Default::default());
        Self {
            reader,
            lexer,
            ready: VecDeque::new(),
            span: 0..0,
            placed,
            failure: None,
            ended: false,
        }
    }

    /// As [`Chunked::limit`].
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Self {
            lexer: self.lexer.limit(bytes),
            ..self
        }
    }

    /// Counts lines as input leaves the buffer, for [`Stream::location`].
    #[must_use]
    pub fn count_lines(self) -> Self {
        Self {
            lexer: self.lexer.count_lines(),
            ..self
        }
    }

    /// The user's own state.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.lexer.extras()
    }

    /// The bytes of the iterator's latest token or error, counted from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text there. It is empty if that has left the buffer, as the opener of an unclosed mode may have.
    pub fn slice(&self) -> &T::Source {
        let (bytes, base, _) = self.lexer.window();
        let text = self
            .span
            .start
            .checked_sub(base)
            .and_then(|start| bytes.get(start..start + self.span.len()));
        T::Source::prefix_of(text.unwrap_or_default()).0
    }

    /// The line and column there, if lines are counted and the text is still in the buffer.
    pub fn location(&mut self) -> Option<Location> {
        let (bytes, base, origin) = self.lexer.window();
        if !(base + 1..=self.span.start).contains(&self.placed.0) {
            self.placed = (base, origin?);
        }
        let between = bytes.get(self.placed.0 - base..self.span.start.checked_sub(base)?)?;
        self.placed = (self.span.start, self.placed.1.after(between));
        origin.and(Some(self.placed.1))
    }

    /// Reads to the end, and calls `each` for every token not yet lexed. Tokens may borrow from the buffer.
    ///
    /// # Errors
    /// As [`StreamError::Io`].
    pub fn for_each_token(
        &mut self,
        mut each: impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> io::Result<()> {
        self.ready
            .drain(..)
            .for_each(|(token, span)| each(token.map(T::shorten), span));
        self.failure.take().map_or(Ok(()), Err)?;
        while !self.ended {
            read_once(
                &mut self.reader,
                &mut self.lexer,
                &mut self.ended,
                &mut each,
            )?;
        }
        Ok(())
    }
}

#[inline]
fn read_once<T: Streamable>(
    reader: &mut impl io::Read,
    lexer: &mut Chunked<T>,
    ended: &mut bool,
    each: &mut impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
) -> io::Result<()> {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    *ended = true;
    match reader.read(lexer.space()?) {
        Ok(added) => {
            lexer.lex(added, each)?;
            *ended = added == 0;
        }
        Err(error) => {
            *ended = !matches!(error.kind(), Interrupted | TimedOut | WouldBlock);
            if error.kind() != Interrupted {
                return Err(error);
            }
        }
    }
    Ok(())
}

impl<T: for<'a> Streamable<Token<'a> = T>, R: io::Read> Stream<T, R> {
    #[inline(never)]
    fn refill(&mut self) {
        let Self {
            reader,
            lexer,
            ready,
            ended,
            failure,
            ..
        } = self;
        while ready.is_empty() && failure.is_none() && !*ended {
            *failure = read_once(reader, lexer, ended, &mut |token, span| {
                ready.push_back((token, span))
            })
            .err();
        }
    }
}

impl<T: for<'a> Streamable<Token<'a> = T>, R: io::Read> Iterator for Stream<T, R> {
    type Item = Result<T, StreamError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            self.refill();
        }
        let Some((token, span)) = self.ready.pop_front() else {
            let (bytes, base, _) = self.lexer.window();
            self.span = base.wrapping_add(bytes.len())..base.wrapping_add(bytes.len());
            return self.failure.take().map(|error| Err(StreamError::Io(error)));
        };
        self.span = span;
        Some(token.map_err(StreamError::Lex))
    }
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

impl From<InputError> for io::Error {
    fn from(error: InputError) -> Self {
        Self::new(io::ErrorKind::InvalidData, error)
    }
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Io(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> std::error::Error for StreamError<E> {}
