//! Why parsing failed.

use core::error::Error;
use core::fmt;
use core::ops::Deref;

use crate::Span;

/// A parser's error. Each parser module has an alias for it, called `Error`.
///
/// `T` is the token, `L` is the lexer's error, `F` is the error of `fallible` actions, and `V` is
/// `Vec<&'static str>`.
///
/// ```
/// #[automata::automaton(skip = " ")]
/// mod call {
///     #[rule(Call -> "f" "(" list("x", ",") ")")]
///     fn call() {}
/// }
///
/// let error = call::parse("f(x x)").unwrap_err();
/// assert_eq!(error.span(), 4..5);
/// assert_eq!(error.found(), Some(&call::Token::X));
/// assert!(!error.is_incomplete());
///
/// let error = call::parse("f(x,").unwrap_err();
/// assert_eq!(error.to_string(), r#"expected "x", found end of input at byte 4"#);
/// assert!(error.is_incomplete());
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<T, L, F, V> {
    pub(super) kind: ErrorKind<L, F>,
    pub(super) span: Span,
    pub(super) found: Option<T>,
    /// The name of the terminal that cannot come here. It is empty for other kinds of error.
    pub(super) found_name: &'static str,
    pub(super) expected: V,
    /// Whether the end of the input is the cause, although the kind is another. The input ends
    /// inside a token or a mode, or the wrong token is one that `layout` adds at the end.
    pub(super) is_cut_short: bool,
}

/// The kind of a [`ParseError`]. `L` is the lexer's error, and `F` is that of `fallible` actions.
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
    /// The stack holds more symbols than the module's `max_depth` allows. The number is that limit.
    TooDeep(usize),
    /// With `glr`, some text can be read by each of these two rules, and neither is preferred.
    ///
    /// They are the same if one rule can divide the text among its terms in two ways.
    Ambiguous(&'static str, &'static str),
    /// With `glr`, following all readings takes more steps than `glr_limit` allows. The number is
    /// that limit.
    TooManySteps(u64),
}

impl<T, L, F, V: Default> ParseError<T, L, F, V> {
    /// An error with nothing found and nothing expected.
    pub(super) fn new(kind: ErrorKind<L, F>, span: Span) -> Self {
        Self {
            kind,
            span,
            found: None,
            found_name: "",
            expected: V::default(),
            is_cut_short: false,
        }
    }

    /// Notes whether the wrong token was added at the end of a source that has `length` bytes.
    ///
    /// No rule matches the empty text, so only `layout` puts a token there. A `length` of 0 means
    /// that it is not known.
    pub(super) fn in_source_of(mut self, length: usize) -> Self {
        let is_at_end = length > 0 && self.span == (length..length);
        self.is_cut_short |= is_at_end && matches!(self.kind, ErrorKind::UnexpectedToken);
        self
    }
}

impl<T, L, F, V: Deref<Target = [&'static str]>> ParseError<T, L, F, V> {
    /// Returns where the error is.
    ///
    /// That is the span of the wrong token, of the lexer's error or of the rule whose action
    /// failed. If the input ends too soon, it is the empty span at the end.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Returns the token that cannot come here, if that is the error.
    ///
    /// Recovery may go on with that token, so the errors of `parse_recovering` have it only if the
    /// enum is `Clone`.
    pub fn found(&self) -> Option<&T> {
        self.found.as_ref()
    }

    /// Returns exactly the terminals that could continue the input, in the order of the enum.
    ///
    /// A terminal with a fixed text reads `"+"`, with the quotes. Any other has its variant's name,
    /// and the last may be `end of input`. The list is empty if an action failed.
    pub fn expected(&self) -> &[&'static str] {
        &self.expected
    }

    /// Returns whether the input is right as far as it goes, so that a REPL should ask for more.
    ///
    /// That is so if it ends in the middle of a rule, in a pushed mode, or inside a `nested` or
    /// `fenced` token. It is also so if the wrong token is a newline or a dedent that `layout` adds
    /// at the end of the input.
    ///
    /// `parse_tokens` cannot ask the lexer. It knows of an open mode or token only if the items'
    /// error is [`LexError::Unclosed`](crate::LexError::Unclosed), and it takes the tokens of
    /// `layout` for ordinary ones.
    pub fn is_incomplete(&self) -> bool {
        self.is_cut_short || matches!(self.kind, ErrorKind::UnexpectedEnd)
    }

    /// Returns what went wrong.
    pub fn kind(&self) -> &ErrorKind<L, F> {
        &self.kind
    }

    /// Returns what went wrong, so that you can keep the lexer's or the action's own error.
    pub fn into_kind(self) -> ErrorKind<L, F> {
        self.kind
    }

    /// Writes `expected A, B or C, found D`.
    fn write_mismatch(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, others)) = self.expected.split_first() else {
            return write!(f, "unexpected {}", self.found_name);
        };
        write!(f, "expected {first}")?;
        if let Some((last, middle)) = others.split_last() {
            for name in middle {
                write!(f, ", {name}")?;
            }
            write!(f, " or {last}")?;
        }
        write!(f, ", found {}", self.found_name)
    }
}

impl<T, L: fmt::Display, F: fmt::Display, V: Deref<Target = [&'static str]>> fmt::Display
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => self.write_mismatch(f)?,
            ErrorKind::Lex(error) => error.fmt(f)?,
            ErrorKind::Action(error) => error.fmt(f)?,
            ErrorKind::TooDeep(limit) => write!(
                f,
                "the input nests deeper than the limit of {limit} symbols"
            )?,
            ErrorKind::Ambiguous(first, second) if first == second => {
                write!(f, "ambiguous input: `{first}` matches in two ways")?;
            }
            ErrorKind::Ambiguous(first, second) => {
                write!(f, "ambiguous input: both `{first}` and `{second}` match")?;
            }
            ErrorKind::TooManySteps(limit) => write!(
                f,
                "the input has too many readings to follow within the limit of {limit} steps"
            )?,
        }
        if matches!(self.kind, ErrorKind::Ambiguous(..)) {
            return write!(f, " at bytes {:?}", self.span);
        }
        write!(f, " at byte {}", self.span.start)
    }
}

/// Shows a token by its name, so that tokens need not be `Debug`.
impl<T, L: fmt::Debug, F: fmt::Debug, V: Deref<Target = [&'static str]>> fmt::Debug
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseError")
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("found", &self.found_name)
            .field("expected", &self.expected())
            .finish()
    }
}

impl<T, L, F, V> Error for ParseError<T, L, F, V> where Self: fmt::Debug + fmt::Display {}
