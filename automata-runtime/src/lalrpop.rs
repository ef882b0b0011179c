//! lalrpop's kinds of error, for grammars that `automata import` has translated.
//!
//! The actions of such a grammar, and the code around it, may name `lalrpop_util::ParseError` and
//! `lalrpop_util::ErrorRecovery`. The types here have the same variants and fields, so that code
//! works with only its `use` lines changed. A grammar that is written afresh needs none of this.
//! The guide [Coming from lalrpop](../guide/lalrpop/index.html) says how to import one.
//!
//! ```
//! use automata::lalrpop::ParseError;
//!
//! #[automata::automaton(skip = " ")]
//! mod pair {
//!     rules! { Pair -> "(" ")"; }
//! }
//!
//! let error = ParseError::<_, _, &str>::from_parse(pair::parse("( (").unwrap_err());
//! let token = (2, pair::Token::OpenParen, 3);
//! assert_eq!(error, ParseError::UnrecognizedToken { token, expected: vec![r#"")""#.into()] });
//! ```

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::convert::Infallible;
use core::fmt;

use crate::{ErrorKind, LexError, Span};

/// The error of a parser's module.
type Native<T, L, F> = crate::ParseError<T, L, F, Vec<&'static str>>;

/// How [`crate::ParseError::expected`] names the end of the input, which lalrpop does not list.
const END_OF_INPUT: &str = "end of input";

/// An error in lalrpop's shape. `L` is a location, `T` a token, and `E` the user's own error.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ParseError<L, T, E> {
    /// No token begins here.
    InvalidToken {
        /// Where the lexer stopped.
        location: L,
    },
    /// The input ends too soon.
    UnrecognizedEof {
        /// Where it ends.
        location: L,
        /// The terminals that could have continued it.
        expected: Vec<String>,
    },
    /// A token cannot come here.
    UnrecognizedToken {
        /// Its start, the token, and its end.
        token: (L, T, L),
        /// The terminals that could have come in its place.
        expected: Vec<String>,
    },
    /// A token follows a whole input. The conversions here call that `UnrecognizedToken`.
    ExtraToken {
        /// Its start, the token, and its end.
        token: (L, T, L),
    },
    /// An action or an external lexer failed.
    User {
        /// Its error.
        error: E,
    },
}

/// What the actions of an imported grammar fail with: a [`ParseError`], or [`Infallible`] if none
/// of them can fail.
pub trait Failure<L, T, E> {
    /// Returns it as a `ParseError`.
    fn into_error(self) -> ParseError<L, T, E>;
}

impl<L, T, E> Failure<L, T, E> for ParseError<L, T, E> {
    fn into_error(self) -> Self {
        self
    }
}

impl<L, T, E> Failure<L, T, E> for Infallible {
    fn into_error(self) -> ParseError<L, T, E> {
        match self {}
    }
}

impl<T: Clone, E> ParseError<usize, T, E> {
    /// Converts the error of a module's `parse`, which has a lexer of its own.
    pub fn from_parse(error: Native<T, LexError, impl Failure<usize, T, E>>) -> Self {
        Self::convert(error, |at| at, |_| None, |it| Some(it.into_error()))
    }
}

impl<L, T: Clone, E> ParseError<L, T, E> {
    /// Converts the error of a module's `parse_tokens`.
    ///
    /// `locate` turns an offset into a location. It is `|at| at` if those are the same, and
    /// otherwise it asks the [`Locations`].
    pub fn from_parse_tokens(
        error: Native<T, E, impl Failure<L, T, E>>,
        locate: impl Fn(usize) -> L,
    ) -> Self {
        Self::convert(error, locate, Some, |it| Some(it.into_error()))
    }

    /// An error that has no counterpart becomes `InvalidToken` at its start.
    fn convert<X, F>(
        error: Native<T, X, F>,
        locate: impl Fn(usize) -> L,
        of_lexer: impl FnOnce(X) -> Option<E>,
        of_action: impl FnOnce(F) -> Option<Self>,
    ) -> Self {
        let span = error.span();
        let location = locate(span.start);
        let found = error.found().cloned();
        let names = error
            .expected()
            .iter()
            .filter(|&&name| name != END_OF_INPUT);
        let expected = names.map(ToString::to_string).collect();
        let converted = match (error.into_kind(), found) {
            (ErrorKind::UnexpectedToken, Some(token)) => {
                let token = (location, token, locate(span.end));
                return Self::UnrecognizedToken { token, expected };
            }
            (ErrorKind::UnexpectedEnd, _) => return Self::UnrecognizedEof { location, expected },
            (ErrorKind::Lex(error), _) => of_lexer(error).map(Self::from),
            (ErrorKind::Action(failure), _) => of_action(failure),
            _ => None,
        };
        converted.unwrap_or(Self::InvalidToken { location })
    }
}

impl<L, T, E> ParseError<L, T, E> {
    /// Returns the same error with other locations.
    pub fn map_location<M>(self, location: impl FnMut(L) -> M) -> ParseError<M, T, E> {
        self.map(location, |token| token, |error| error)
    }

    /// Returns the same error with another token, such as one that does not borrow the source.
    pub fn map_token<U>(self, token: impl FnOnce(T) -> U) -> ParseError<L, U, E> {
        self.map(|location| location, token, |error| error)
    }

    /// Returns the same error with another error of the user's in it.
    pub fn map_error<F>(self, error: impl FnOnce(E) -> F) -> ParseError<L, T, F> {
        self.map(|location| location, |token| token, error)
    }

    fn map<M, U, F>(
        self,
        mut new_location: impl FnMut(L) -> M,
        new_token: impl FnOnce(T) -> U,
        new_error: impl FnOnce(E) -> F,
    ) -> ParseError<M, U, F> {
        match self {
            Self::InvalidToken { location } => ParseError::InvalidToken {
                location: new_location(location),
            },
            Self::UnrecognizedEof { location, expected } => ParseError::UnrecognizedEof {
                location: new_location(location),
                expected,
            },
            Self::UnrecognizedToken {
                token: (start, token, end),
                expected,
            } => ParseError::UnrecognizedToken {
                token: (new_location(start), new_token(token), new_location(end)),
                expected,
            },
            Self::ExtraToken {
                token: (start, token, end),
            } => ParseError::ExtraToken {
                token: (new_location(start), new_token(token), new_location(end)),
            },
            Self::User { error } => ParseError::User {
                error: new_error(error),
            },
        }
    }
}

/// Lets an action use `?` on the user's own error.
impl<L, T, E> From<E> for ParseError<L, T, E> {
    fn from(error: E) -> Self {
        Self::User { error }
    }
}

/// Shows locations and tokens by `Debug`, since a generated enum of tokens has no `Display`.
impl<L: fmt::Debug, T: fmt::Debug, E: fmt::Display> fmt::Display for ParseError<L, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expected: &[String] = match self {
            Self::User { error } => return error.fmt(f),
            Self::InvalidToken { location } => return write!(f, "invalid token at {location:?}"),
            Self::UnrecognizedEof { location, expected } => {
                write!(f, "unexpected end of input at {location:?}")?;
                expected
            }
            Self::UnrecognizedToken { token, expected } => {
                write!(f, "unexpected {:?} at {:?}", token.1, token.0)?;
                expected
            }
            Self::ExtraToken { token } => {
                write!(f, "unexpected {:?} at {:?}", token.1, token.0)?;
                &[]
            }
        };
        match expected {
            [] => Ok(()),
            [only] => write!(f, ", expected {only}"),
            [others @ .., last] => write!(f, ", expected {} or {last}", others.join(", ")),
        }
    }
}

impl<L, T, E> core::error::Error for ParseError<L, T, E> where Self: fmt::Debug + fmt::Display {}

/// The value of lalrpop's `!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorRecovery<L, T, E> {
    /// The syntax error.
    pub error: ParseError<L, T, E>,
    /// It is empty after [`ErrorRecovery::new`], since the parser does not keep what it drops.
    /// The `span` in the value of `error` says where that was.
    pub dropped_tokens: Vec<(L, T, L)>,
}

impl<L, T: Clone, E> ErrorRecovery<L, T, E> {
    /// Converts the error in the value of `error`. `locate` is as for
    /// [`ParseError::from_parse_tokens`].
    pub fn new<X, F>(error: Native<T, X, F>, locate: impl Fn(usize) -> L) -> Self {
        Self {
            error: ParseError::convert(error, locate, |_| None, |_| None),
            dropped_tokens: Vec::new(),
        }
    }
}

/// Turns the result of `parse_recovering` into that of a lalrpop parser whose grammar has `!`.
///
/// # Errors
/// Returns the first error of the lexer or of an action, since lalrpop stops at those. Otherwise,
/// if there is no value, it returns the syntax error from which the parser could not recover.
pub fn recovered<V, T, X, F>(
    (value, mut errors): (Option<V>, Vec<Native<T, X, F>>),
) -> Result<V, Native<T, X, F>> {
    let is_fatal = |kind: &_| matches!(kind, ErrorKind::Lex(_) | ErrorKind::Action(_));
    if let Some(position) = errors.iter().position(|error| is_fatal(error.kind())) {
        return Err(errors.swap_remove(position));
    }
    value.ok_or_else(|| errors.pop().expect("a parse without a value has an error"))
}

/// The locations of a lexer's tokens, for a `Location` that is not `usize`.
///
/// A parser's spans are made of numbers. So this table keeps the locations, and the parser gets
/// their positions in it.
///
/// ```
/// let locations = automata::lalrpop::Locations::new();
/// let lexer = [Ok::<_, ()>(((1, 1), 'x', (1, 2)))]; // lines and columns
///
/// let (token, span) = locations.record(lexer).next().unwrap();
/// assert_eq!(token, Ok('x'));
/// assert_eq!(locations.get(span.end), (1, 2));
/// ```
#[derive(Debug, Default)]
pub struct Locations<L> {
    /// The start and the end of each token. The number of each is one more than its index.
    recorded: RefCell<Vec<L>>,
}

impl<L: Clone + Default> Locations<L> {
    /// Returns an empty table, which serves for one parse.
    pub fn new() -> Self {
        Self::default()
    }

    /// Turns the items of a lalrpop lexer into items for `parse_tokens`, and keeps their locations.
    pub fn record<T, E>(
        &self,
        lexer: impl IntoIterator<Item = Result<(L, T, L), E>>,
    ) -> impl Iterator<Item = (Result<T, E>, Span)> {
        lexer.into_iter().map(|item| {
            let mut recorded = self.recorded.borrow_mut();
            let last = recorded.len();
            match item {
                Ok((start, token, end)) => {
                    recorded.extend([start, end]);
                    (Ok(token), last + 1..last + 2)
                }
                Err(error) => (Err(error), last..last),
            }
        })
    }

    /// Returns the location for the start or the end of a span. Before the first token, that is
    /// the default of `L`.
    pub fn get(&self, number: usize) -> L {
        let recorded = self.recorded.borrow();
        let location = number.checked_sub(1).and_then(|index| recorded.get(index));
        location.cloned().unwrap_or_default()
    }
}
