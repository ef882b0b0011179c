//! A lexer that pulls its input from `io::Read`.

use std::collections::VecDeque;
use std::{fmt, io};

use super::chunked::Chunked;
use super::error::StreamError;
use super::streamable::Streamable;
use crate::location::LineCounter;
use crate::{Location, Source, Span};

/// A lexer over a reader, made by `Token::stream`. It has a buffer, so the reader needs none.
///
/// It is an iterator if its tokens own their data. For tokens that borrow, there is
/// [`Stream::for_each_token`]. All the tokens in the buffer are lexed at once, so callbacks run
/// ahead of the iterator.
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
    input: Input<T, R>,
    /// The tokens that have been lexed and not yet given. Their text is still in the buffer.
    ready: VecDeque<(Result<T, T::Error>, Span)>,
    /// The span of the latest token that was given.
    span: Span,
    /// How far the lines of the buffer were counted for the latest call of `location`.
    counted: Option<Counted>,
    /// An error that is reported after the tokens that came before it.
    failure: Option<io::Error>,
}

/// A reader, and the lexer that it feeds.
struct Input<T: Streamable, R> {
    reader: R,
    lexer: Chunked<T>,
    has_ended: bool,
}

/// The lines before a position in the buffer.
#[derive(Clone, Copy)]
struct Counted {
    position: usize,
    lines: LineCounter,
}

impl<T: Streamable, R: io::Read> Input<T, R> {
    /// Reads once, and calls `each` for every token that is now complete.
    #[inline]
    fn read_once(
        &mut self,
        each: &mut impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> io::Result<()> {
        // Any error ends the input, except those that say to try again.
        self.has_ended = true;
        let error = match self.reader.read(self.lexer.make_room()?) {
            Ok(added) => {
                self.lexer.lex_added(added, each)?;
                self.has_ended = added == 0;
                return Ok(());
            }
            Err(error) => error,
        };
        match error.kind() {
            io::ErrorKind::Interrupted => {
                self.has_ended = false;
                Ok(())
            }
            io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => {
                self.has_ended = false;
                Err(error)
            }
            _ => Err(error),
        }
    }
}

impl<T: Streamable, R: io::Read> Stream<T, R> {
    /// A lexer over `reader`.
    pub fn new(reader: R, extras: T::Extras) -> Self {
        let input = Input {
            reader,
            lexer: Chunked::new(extras),
            has_ended: false,
        };
        Self {
            input,
            ready: VecDeque::new(),
            span: 0..0,
            counted: None,
            failure: None,
        }
    }

    /// Sets the most bytes that are kept at once, as [`Chunked::limit`] does.
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.input.lexer = self.input.lexer.limit(bytes);
        self
    }

    /// Counts lines as input leaves the buffer, for [`Stream::location`].
    #[must_use]
    pub fn count_lines(mut self) -> Self {
        self.input.lexer = self.input.lexer.count_lines();
        self
    }

    /// The user's own state.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.input.lexer.extras()
    }

    /// The byte offsets of the iterator's latest token or error, from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text of the latest token or error.
    ///
    /// It is empty if that has left the buffer, as the opener of an unclosed mode may have.
    pub fn slice(&self) -> &T::Source {
        let span = self.span_in_buffer().unwrap_or(0..0);
        T::Source::valid_prefix(&self.input.lexer.bytes()[span]).source
    }

    /// The line and column at which the latest token begins.
    ///
    /// It is `None` without [`Stream::count_lines`], or if the token has left the buffer.
    pub fn location(&mut self) -> Option<Location> {
        let lexer = &self.input.lexer;
        if !lexer.counts_lines() {
            return None;
        }
        let start = self.span_in_buffer()?.start;
        let mut counted = match self.counted {
            Some(counted) if counted.position <= start => counted,
            _ => Counted {
                position: 0,
                lines: lexer.window().lines,
            },
        };
        let (before, rest) = lexer.bytes().split_at(start);
        counted.lines.advance(&before[counted.position..]);
        counted.position = start;
        self.counted = Some(counted);
        Some(counted.lines.location(rest, 0))
    }

    fn span_in_buffer(&self) -> Option<Span> {
        let lexer = &self.input.lexer;
        lexer.window().source_span(&self.span, lexer.bytes())
    }

    /// Reads to the end, and calls `each` for every token that the iterator has not given. The
    /// tokens may borrow from the buffer.
    ///
    /// # Errors
    /// Those that [`StreamError::Io`] describes.
    pub fn for_each_token(
        &mut self,
        mut each: impl for<'a> FnMut(Result<T::Token<'a>, T::Error>, Span),
    ) -> io::Result<()> {
        for (token, span) in self.ready.drain(..) {
            each(token.map(T::shorten), span);
        }
        if let Some(error) = self.failure.take() {
            return Err(error);
        }
        self.counted = None;
        while !self.input.has_ended {
            self.input.read_once(&mut each)?;
        }
        Ok(())
    }
}

impl<T: for<'a> Streamable<Token<'a> = T>, R: io::Read> Stream<T, R> {
    /// Reads until there is a token, an error or the end of the input.
    #[inline(never)]
    fn refill(&mut self) {
        self.counted = None;
        while self.ready.is_empty() && self.failure.is_none() && !self.input.has_ended {
            let mut keep = |token, span| self.ready.push_back((token, span));
            self.failure = self.input.read_once(&mut keep).err();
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
            let lexer = &self.input.lexer;
            let end = lexer.window().input_offset(lexer.bytes().len());
            self.span = end..end;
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
