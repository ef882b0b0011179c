//! Why parsing failed.

use core::fmt;
use core::ops::Deref;

use crate::Span;

/// A parser's error. Each parser module has an alias for it, `Error`.
///
/// `T` is the token, `L` the lexer's error, `F` the error of `fallible` actions, and `V` is `Vec<&str>`.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<T, L, F, V> {
    pub(super) kind: ErrorKind<L, F>,
    pub(super) span: Span,
    pub(super) found: Option<T>,
    pub(super) found_name: &'static str,
    pub(super) expected: V,
}

/// What went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<L, F> {
    /// A token cannot come here.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// The lexer failed.
    Lex(L),
    /// A `fallible` action failed.
    Action(F),
    /// More symbols are open than `max_depth`, which is given here, allows.
    TooDeep(usize),
}

impl<T, L, F, V: Deref<Target = [&'static str]>> ParseError<T, L, F, V> {
    /// Where it is: the token, the failed action's rule, or an empty span at the end of the input.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The token that cannot come here, if that is the error.
    ///
    /// Recovery may go on with that token, so its errors have it only if it is `Clone`.
    pub fn found(&self) -> Option<&T> {
        self.found.as_ref()
    }

    /// Exactly the terminals that could continue the input, in the order of the enum.
    ///
    /// They read `"+"` with its quotes, `Name`, or `end of input`. A failed action has none.
    pub fn expected(&self) -> &[&'static str] {
        &self.expected
    }

    /// Whether the input is right as far as it goes, so that a REPL should ask for more.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.kind, ErrorKind::UnexpectedEnd)
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<L, F> {
        &self.kind
    }

    /// The same, to keep.
    pub fn into_kind(self) -> ErrorKind<L, F> {
        self.kind
    }
}

impl<T, L: fmt::Display, F: fmt::Display, V: Deref<Target = [&'static str]>> fmt::Display
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ErrorKind::Lex(error) => error.fmt(f)?,
            ErrorKind::Action(error) => error.fmt(f)?,
            ErrorKind::TooDeep(limit) => write!(
                f,
                "the input nests deeper than the limit of {limit} symbols"
            )?,
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                for (index, name) in self.expected.iter().enumerate() {
                    let joint = if index == 0 {
                        "expected "
                    } else if index + 1 == self.expected.len() {
                        " or "
                    } else {
                        ", "
                    };
                    write!(f, "{joint}{name}")?;
                }
                write!(
                    f,
                    "{} {}",
                    if self.expected.is_empty() {
                        "unexpected"
                    } else {
                        ", found"
                    },
                    self.found_name
                )?;
            }
        }
        write!(f, " at byte {}", self.span.start)
    }
}

/// Shows a token by its name, so that tokens need not be `Debug`.
impl<T, L: fmt::Debug, F: fmt::Debug, V: Deref<Target = [&'static str]>> fmt::Debug
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut error = f.debug_struct("ParseError");
        error.field("kind", &self.kind).field("span", &self.span);
        error
            .field("found", &self.found_name)
            .field("expected", &self.expected())
            .finish()
    }
}

impl<T, L, F, V> core::error::Error for ParseError<T, L, F, V> where Self: fmt::Debug + fmt::Display {}
