//! The errors in the text of a tree.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::kind::Kind;
use super::storage::splice::Splice;
use crate::Span;
use crate::lr::Terminal;
use crate::parser::Complaint;
use crate::repair::{Repair, Summary, early_cause};

/// A [`SyntaxError`] of any grammar.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Report {
    pub(crate) span: Span,
    pub(crate) cause: Cause,
    pub(crate) repairs: Vec<Repair>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause {
    /// What `parse` would say here.
    Here(Complaint),
    /// The mistake showed only in later text. The complaint has what could come at the mistake.
    Later(Complaint),
    /// The text is longer than this.
    TooLong(usize),
}

impl Report {
    #[inline]
    pub(crate) fn new(span: Span, cause: Cause) -> Self {
        Self {
            span,
            cause,
            repairs: Vec::new(),
        }
    }

    /// Moves it along with the text. If the edit has changed that, the error is made anew anyway.
    #[inline]
    pub(crate) fn follow(&mut self, splice: Splice) {
        self.span = splice.follow(self.span.clone()).unwrap_or_default();
        for repair in &mut self.repairs {
            repair.move_to(splice.follow(repair.span()).unwrap_or_default());
        }
    }

    #[inline]
    fn complaint(&self) -> Option<&Complaint> {
        match &self.cause {
            Cause::Here(complaint) | Cause::Later(complaint) => Some(complaint),
            Cause::TooLong(_) => None,
        }
    }
}

/// A mistake in the text of a [`Tree`](crate::Tree), and what was done about it.
///
/// ```
/// #[automata::automaton(tree, skip = " ")]
/// mod call {
///     rules! {
///         Call -> "f" "(" list("x", ",") ")";
///     }
/// }
///
/// let tree = call::tree("f(x");
/// let error = &tree.errors()[0];
/// assert_eq!(error.span(), 3..3);
/// assert_eq!(error.expected(), [r#"",""#, r#"")""#]);
/// assert_eq!(error.repairs()[0].to_string(), r#"insert ")""#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError<K> {
    report: Report,
    kind: PhantomData<K>,
}

impl<K> SyntaxError<K> {
    pub(crate) fn new(report: Report) -> Self {
        Self {
            report,
            kind: PhantomData,
        }
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }

    /// Returns where the error is.
    ///
    /// That is the token that does not fit, the text that the lexer cannot read, or the empty span
    /// at the end of the text. If the mistake showed only later, it is the place of the repair.
    pub fn span(&self) -> Span {
        self.report.span.clone()
    }

    /// Returns the terminals that could have come there, as [`ParseError::expected`] names them.
    ///
    /// [`ParseError::expected`]: crate::ParseError::expected
    pub fn expected(&self) -> &[&'static str] {
        self.report.complaint().map_or(&[], Complaint::expected)
    }

    /// Returns the same with labels in place of the terminals that they can begin with.
    pub fn expected_labels(&self) -> &[&'static str] {
        self.report.complaint().map_or(&[], Complaint::labels)
    }

    /// Returns the kinds of the tokens that could have come there.
    pub fn expected_kinds(&self) -> impl Iterator<Item = K>
    where
        K: Kind,
    {
        let tokens = self.report.complaint().map_or(&[][..], Complaint::tokens);
        let kind = |terminal: &Terminal| K::__from_number(terminal.0 as u16);
        tokens.iter().map(kind)
    }

    /// Returns the tokens that were inserted and deleted in order to go on.
    pub fn repairs(&self) -> &[Repair] {
        &self.report.repairs
    }

    /// Returns the text of `Display` without the byte, for a report that shows the place otherwise.
    pub fn message(&self) -> impl fmt::Display {
        &self.report
    }
}

/// The message without its place.
impl fmt::Display for Report {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Here(complaint) => complaint.fmt(f)?,
            Cause::Later(_) => f.write_str(early_cause(&self.repairs))?,
            Cause::TooLong(limit) => write_too_long(f, *limit)?,
        }
        if !self.repairs.is_empty() {
            write!(f, "; {}", Summary(&self.repairs))?;
        }
        Ok(())
    }
}

#[inline]
pub(crate) fn write_too_long(f: &mut fmt::Formatter<'_>, limit: usize) -> fmt::Result {
    write!(f, "the text is longer than the limit of {limit} bytes")
}

impl<K> fmt::Display for SyntaxError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = &self.report;
        if report.complaint().is_some_and(Complaint::is_ambiguity) {
            write!(f, "{report} at bytes {:?}", report.span)
        } else {
            write!(f, "{report} at byte {}", report.span.start)
        }
    }
}

impl<K> fmt::Debug for SyntaxError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyntaxError")
            .field("span", &self.span())
            .field("message", &format_args!("{}", self.message()))
            .field("expected", &self.expected())
            .field("repairs", &self.repairs())
            .finish()
    }
}

impl<K> core::error::Error for SyntaxError<K> {}
