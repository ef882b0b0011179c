//! What users are told about a repair.

use core::fmt;

use crate::Span;

/// What an error says in place of "expected …", if its mistake showed only in later text.
pub(crate) const EARLY: &str = "the text that follows does not fit";

/// What a repair calls the text of a lexer's error.
pub(super) const INVALID: &str = "invalid text";

/// A run of more repairs of one kind than this is shown as a count.
const MOST_LISTED: usize = 4;

/// A token that the parser has inserted or deleted in order to go on after an error.
///
/// The [guide](crate::guide::repair) explains how repairs are chosen.
///
/// ```
/// use automata::RepairKind;
///
/// #[automata::automaton(skip = " ")]
/// mod call {
///     rules! {
///         Call -> "f" "(" list("x", ",") ")";
///     }
/// }
///
/// let (_, errors) = call::parse_repairing("f(x x)");
/// let repair = &errors[0].repairs()[0];
/// assert_eq!(repair.kind(), RepairKind::Insert);
/// assert_eq!(repair.span(), 3..3);
/// assert_eq!(repair.to_string(), r#"insert ",""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repair {
    kind: RepairKind,
    name: &'static str,
    span: Span,
}

/// What a [`Repair`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RepairKind {
    /// It adds a token that the text lacks.
    Insert,
    /// It drops a token, or text that is no token.
    Delete,
}

impl Repair {
    pub(crate) fn insertion(name: &'static str, at: usize) -> Self {
        Self {
            kind: RepairKind::Insert,
            name,
            span: at..at,
        }
    }

    pub(crate) fn deletion(name: &'static str, span: Span) -> Self {
        Self {
            kind: RepairKind::Delete,
            name,
            span,
        }
    }

    /// Extends a deletion of invalid text over `next`, if that deletes more of it. Returns whether
    /// it does.
    pub(super) fn absorb(&mut self, next: &Self) -> bool {
        let is_invalid =
            |repair: &Self| repair.kind == RepairKind::Delete && repair.name == INVALID;
        let continues = is_invalid(self) && is_invalid(next);
        if continues {
            self.span.end = next.span.end;
        }
        continues
    }

    /// Moves the repair along with its text.
    pub(crate) fn move_to(&mut self, span: Span) {
        self.span = span;
    }

    /// Returns whether the token is inserted or deleted.
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// Returns what errors call the token, such as `")"` with its quotes, `Name`, or its label.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the deleted text, or the empty span at which the token is inserted. That is the end
    /// of the token before it.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for RepairKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
        })
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind, self.name)
    }
}

/// Displays the repairs of one error, as in `delete "else", insert ")"`.
pub(crate) struct Summary<'a>(pub(crate) &'a [Repair]);

impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for run in self.0.chunk_by(|one, next| one.kind == next.kind) {
            if run.len() > MOST_LISTED {
                write!(f, "{separator}{} {} tokens", run[0].kind, run.len())?;
                separator = ", ";
                continue;
            }
            for repair in run {
                write!(f, "{separator}{repair}")?;
                separator = ", ";
            }
        }
        Ok(())
    }
}
