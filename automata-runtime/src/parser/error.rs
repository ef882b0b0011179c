//! Why parsing failed.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::error::Error;
use core::fmt;
use core::ops::Deref;

use super::gap::Gap;
use super::terminal_kind::{self, TerminalKind};
use crate::Span;
use crate::captures::CaptureError;
#[cfg(feature = "alloc")]
use crate::repair::{Repair, Summary, early_cause};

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
    /// The names of the expected terminals. In a syntax error, any phrases that a message shows in
    /// their place come next, and at last the name of what was found.
    ///
    /// They share one list so that errors stay small enough to be returned by value.
    /// An ambiguity has only its two rules here. In a lexer's error, the terminals may be followed
    /// by the name of a field that did not convert.
    pub(super) names: V,
    pub(super) expected_count: u32,
    /// The span of the opener, if `has_opener`. An `Option` would make every error larger.
    /// For a field that did not convert, it is the span of the group.
    pub(super) opener: Span,
    pub(super) has_opener: bool,
    /// Whether the end of the input is the cause, although the kind is another. The input ends
    /// inside a token or a mode, or the wrong token is one that `layout` adds at the end.
    pub(super) is_cut_short: bool,
    /// The gap before the wrong token, if the token would fit without it.
    pub(super) blamed_gap: Gap,
    #[cfg(feature = "alloc")]
    #[allow(
        clippy::box_collection,
        reason = "every error has room for this, and few need it"
    )]
    pub(super) repairs: Option<Box<Vec<Repair>>>,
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
    /// With `glr`, some text can be read in two ways, and neither is preferred.
    /// [`ParseError::ambiguous_rules`] names them.
    Ambiguous,
    /// With `glr`, following all readings takes more steps than `glr_limit` allows. The number is
    /// that limit.
    TooManySteps(u64),
    /// The input could go on like this, but some later text fits only after a repair here. A
    /// missing closer is the usual cause. Only parsers that repair report this.
    #[cfg(feature = "alloc")]
    ShowsLater,
}

impl<T, L, F, V: Default> ParseError<T, L, F, V> {
    /// An error with nothing found and nothing expected.
    pub(super) fn new(kind: ErrorKind<L, F>, span: Span) -> Self {
        Self {
            kind,
            span,
            found: None,
            names: V::default(),
            expected_count: 0,
            opener: 0..0,
            has_opener: false,
            is_cut_short: false,
            blamed_gap: Gap::None,
            #[cfg(feature = "alloc")]
            repairs: None,
        }
    }

    /// Notes what has been done about the error.
    #[cfg(feature = "alloc")]
    pub(super) fn set_repairs(&mut self, repairs: Vec<Repair>) {
        self.repairs = (!repairs.is_empty()).then(|| Box::new(repairs));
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
    /// The same error, with the `names` of the terminals that were expected.
    pub(super) fn expecting(self, names: V) -> Self {
        Self {
            expected_count: names.len() as u32,
            names,
            ..self
        }
    }

    /// Returns where the error is.
    ///
    /// That is the span of the wrong token, of the lexer's error or of the rule whose action
    /// failed. If the input ends too soon, it is the empty span at the end.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Returns the token that cannot come here, if that is the error.
    ///
    /// Recovery may go on with that token, so the errors of `parse_recovering` and
    /// `parse_repairing` are sure to have it only if the enum is `Clone`.
    pub fn found(&self) -> Option<&T> {
        self.found.as_ref()
    }

    /// Returns exactly the terminals that could continue the input, in the order of the enum.
    ///
    /// A terminal with a fixed text reads `"+"`, with the quotes. Any other has its variant's name,
    /// and the last may be `end of input`. The list is empty if an action failed.
    pub fn expected(&self) -> &[&'static str] {
        &self.names[..self.expected_count as usize]
    }

    /// Returns the same terminals as values of the module's enum `Terminal`.
    ///
    /// ```
    /// #[automata::automaton(skip = " ")]
    /// mod query {
    ///     #[rule(Query -> "select" ("*" | "count") "from")]
    ///     fn query() {}
    /// }
    ///
    /// use query::Terminal;
    ///
    /// let error = query::parse("select").unwrap_err();
    /// let next: Vec<Terminal> = error.expected_terminals().collect();
    /// assert_eq!(next, [Terminal::Star, Terminal::Count]);
    /// ```
    pub fn expected_terminals<K: TerminalKind<T>>(&self) -> impl Iterator<Item = K> {
        terminal_kind::named(self.expected().iter().copied())
    }

    /// Returns what a syntax error's message lists after the word "expected".
    ///
    /// In a grammar with labels, those stand in place of the terminals that they can begin with.
    /// In any other case this is the same as [`expected`](Self::expected).
    pub fn expected_labels(&self) -> &[&'static str] {
        match self.wording() {
            [phrases @ .., _found] if !phrases.is_empty() => phrases,
            _ => self.expected(),
        }
    }

    /// Returns the span of the bracket or keyword whose closer is missing.
    ///
    /// That is the innermost opener whose closer could have come in place of the wrong token. At
    /// the end of the input, it is the innermost that is open at all. Only a grammar with at least
    /// one `#[label]` keeps track of openers.
    ///
    /// ```
    /// #[automata::automaton(skip = " ")]
    /// mod lists {
    ///     #[rule(Item -> "x" | "[" list(Item, ",") "]", label = "an item")]
    ///     fn item() {}
    /// }
    ///
    /// let error = lists::parse("[x, [x], [x x").unwrap_err();
    /// assert_eq!(error.opener(), Some(9..10));
    /// ```
    pub fn opener(&self) -> Option<Span> {
        self.has_opener.then(|| self.opener.clone())
    }

    /// Returns the tokens that were inserted and deleted for this error, in the order of the text.
    ///
    /// Only `parse_repairing`, its relatives and a [`RepairingParser`](crate::RepairingParser) make
    /// repairs. See [`Repair`] for an example.
    #[cfg(feature = "alloc")]
    pub fn repairs(&self) -> &[Repair] {
        self.repairs.as_deref().map_or(&[], Vec::as_slice)
    }

    /// Returns the text of `Display` without the byte at its end, for a report that shows the place
    /// in another way.
    pub fn message(&self) -> impl fmt::Display
    where
        L: fmt::Display,
        F: fmt::Display,
    {
        Message(self)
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

    /// Returns the two rules that match the error's span, if its kind is [`ErrorKind::Ambiguous`].
    ///
    /// They read like `Expr -> Expr "-" Expr`, and are the same if one rule matches in two ways.
    pub fn ambiguous_rules(&self) -> Option<[&'static str; 2]> {
        match (&self.kind, &*self.names) {
            (ErrorKind::Ambiguous, &[first, second]) => Some([first, second]),
            _ => None,
        }
    }

    /// Returns the field and the span of its group, if the lexer's error is
    /// [`LexError::InvalidField`](crate::LexError::InvalidField).
    ///
    /// `parse_tokens` cannot ask the lexer, so its errors give `None`.
    ///
    /// ```
    /// #[automata::automaton]
    /// mod times {
    ///     #[automaton]
    ///     pub enum Token {
    ///         #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
    ///         Time { hour: u8, minute: u8 },
    ///     }
    ///
    ///     #[rule(Period -> Time "-" Time)]
    ///     fn period(_from: (u8, u8), _to: (u8, u8)) {}
    /// }
    ///
    /// let error = times::parse("9:00-9:300").unwrap_err();
    /// assert_eq!(error.to_string(), "invalid value for the field `minute` at byte 5");
    /// assert_eq!(error.field_error().unwrap().span(), 7..10);
    /// ```
    pub fn field_error(&self) -> Option<CaptureError> {
        Some(CaptureError {
            field: Some(self.failed_field()?),
            span: self.opener.clone(),
        })
    }

    /// Returns what went wrong.
    pub fn kind(&self) -> &ErrorKind<L, F> {
        &self.kind
    }

    /// Returns what went wrong, so that you can keep the lexer's or the action's own error.
    pub fn into_kind(self) -> ErrorKind<L, F> {
        self.kind
    }

    /// A copy, with the help of a function for each part that may not be `Clone`.
    #[doc(hidden)]
    pub fn __copy<M, G, W: FromIterator<&'static str>>(
        &self,
        token: impl FnOnce(&T) -> Option<T>,
        lex_error: impl FnOnce(&L) -> M,
        failure: impl FnOnce(&F) -> G,
    ) -> ParseError<T, M, G, W> {
        let kind = match self.kind {
            ErrorKind::UnexpectedToken => ErrorKind::UnexpectedToken,
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::Lex(ref error) => ErrorKind::Lex(lex_error(error)),
            ErrorKind::Action(ref error) => ErrorKind::Action(failure(error)),
            ErrorKind::TooDeep(limit) => ErrorKind::TooDeep(limit),
            ErrorKind::Ambiguous => ErrorKind::Ambiguous,
            ErrorKind::TooManySteps(limit) => ErrorKind::TooManySteps(limit),
            #[cfg(feature = "alloc")]
            ErrorKind::ShowsLater => ErrorKind::ShowsLater,
        };
        ParseError {
            kind,
            span: self.span(),
            found: self.found.as_ref().and_then(token),
            names: self.names.iter().copied().collect(),
            expected_count: self.expected_count,
            opener: self.opener.clone(),
            has_opener: self.has_opener,
            is_cut_short: self.is_cut_short,
            blamed_gap: self.blamed_gap,
            #[cfg(feature = "alloc")]
            repairs: self.repairs.clone(),
        }
    }

    /// What the terminal that cannot come here is called. It is empty for other kinds of error.
    fn found_name(&self) -> &'static str {
        self.wording().last().copied().unwrap_or_default()
    }

    /// The name of the field that did not convert, if that is the lexer's error.
    fn failed_field(&self) -> Option<&'static str> {
        match self.kind {
            ErrorKind::Lex(_) => self.names.get(self.expected_count as usize).copied(),
            _ => None,
        }
    }

    /// The names after the expected terminals, unless they are those of ambiguous rules or a field.
    fn wording(&self) -> &[&'static str] {
        match self.kind {
            ErrorKind::Ambiguous | ErrorKind::Lex(_) => &[],
            _ => &self.names[self.expected_count as usize..],
        }
    }

    fn write_ambiguity(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.ambiguous_rules().unwrap_or_default();
        if first == second {
            write!(f, "ambiguous input: `{first}` matches in two ways")
        } else {
            write!(f, "ambiguous input: both `{first}` and `{second}` match")
        }
    }

    /// Writes `expected A, B or C, found D`.
    fn write_mismatch(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let after_gap = match self.blamed_gap {
            Gap::None => "",
            Gap::Space => " after a space",
            Gap::LineBreak => " after a line break",
        };
        let Some((first, others)) = self.expected_labels().split_first() else {
            return write!(f, "unexpected {}{after_gap}", self.found_name());
        };
        write!(f, "expected {first}")?;
        if let Some((last, middle)) = others.split_last() {
            for name in middle {
                write!(f, ", {name}")?;
            }
            write!(f, " or {last}")?;
        }
        write!(f, ", found {}{after_gap}", self.found_name())
    }
}

impl<T, L: fmt::Display, F: fmt::Display, V: Deref<Target = [&'static str]>> fmt::Display
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Message(self).fmt(f)?;
        if matches!(self.kind, ErrorKind::Ambiguous) {
            return write!(f, " at bytes {:?}", self.span);
        }
        write!(f, " at byte {}", self.span.start)
    }
}

/// Displays an error without its place.
struct Message<'a, E>(&'a E);

impl<T, L: fmt::Display, F: fmt::Display, V: Deref<Target = [&'static str]>> fmt::Display
    for Message<'_, ParseError<T, L, F, V>>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => self.0.write_mismatch(f)?,
            ErrorKind::Lex(error) => match self.0.failed_field() {
                Some(field) => write!(f, "invalid value for the field `{field}`")?,
                None => error.fmt(f)?,
            },
            ErrorKind::Action(error) => error.fmt(f)?,
            ErrorKind::TooDeep(limit) => write!(
                f,
                "the input nests deeper than the limit of {limit} symbols"
            )?,
            ErrorKind::Ambiguous => self.0.write_ambiguity(f)?,
            ErrorKind::TooManySteps(limit) => write!(
                f,
                "the input has too many readings to follow within the limit of {limit} steps"
            )?,
            #[cfg(feature = "alloc")]
            ErrorKind::ShowsLater => f.write_str(early_cause(self.0.repairs()))?,
        }
        #[cfg(feature = "alloc")]
        if !self.0.repairs().is_empty() {
            write!(f, "; {}", Summary(self.0.repairs()))?;
        }
        Ok(())
    }
}

/// Shows a token by its name, so that tokens need not be `Debug`.
impl<T, L: fmt::Debug, F: fmt::Debug, V: Deref<Target = [&'static str]>> fmt::Debug
    for ParseError<T, L, F, V>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields.field("kind", &self.kind).field("span", &self.span);
        if let Some(rules) = self.ambiguous_rules() {
            return fields.field("rules", &rules).finish();
        }
        if let Some(field) = self.failed_field() {
            fields.field("field", &field);
        }
        fields
            .field("found", &self.found_name())
            .field("expected", &self.expected());
        #[cfg(feature = "alloc")]
        if !self.repairs().is_empty() {
            fields.field("repairs", &self.repairs());
        }
        fields.finish()
    }
}

impl<T, L, F, V> Error for ParseError<T, L, F, V> where Self: fmt::Debug + fmt::Display {}
