//! What users are told about a repair.

use core::fmt;

use crate::Span;

/// What a repair calls the text of a lexer's error.
pub(super) const INVALID: &str = "invalid text";

/// A message names this many insertions in a row, and counts the rest.
const MOST_LISTED_INSERTIONS: usize = 8;

/// More deletions in a row than this are only counted, since the text shows what they are.
const MOST_LISTED_DELETIONS: usize = 4;

/// A token that the parser has inserted or deleted in order to go on after an error.
///
/// The [guide](guide/repair/index.html) explains how repairs are chosen.
///
/// ```
/// use automata::RepairKind;
///
/// #[automata::automaton(skip = " ")]
/// mod call {
///     rules! {
///         Call -> "f" "(" list("x" | "y", ",") ")";
///     }
/// }
///
/// let (_, errors) = call::parse_repairing("f(x y)");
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
    #[inline]
    pub(crate) fn insertion(name: &'static str, at: usize) -> Self {
        Self {
            kind: RepairKind::Insert,
            name,
            span: at..at,
        }
    }

    #[inline]
    pub(crate) fn deletion(name: &'static str, span: Span) -> Self {
        Self {
            kind: RepairKind::Delete,
            name,
            span,
        }
    }

    /// Extends a deletion of invalid text over `next`, if that deletes more of it. Returns whether
    /// it does.
    #[inline]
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
    #[inline]
    pub(crate) fn move_to(&mut self, span: Span) {
        self.span = span;
    }

    /// Returns whether the token is inserted or deleted.
    #[inline]
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// Returns what errors call the token, such as `")"` with its quotes, `Name`, or its label.
    #[inline]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the deleted text, or the empty span at which the token is inserted. That is the end
    /// of the token before it.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for RepairKind {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
        })
    }
}

impl fmt::Display for Repair {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind, self.name)
    }
}

/// What an error says in place of "expected …", if its mistake showed only in later text.
#[inline]
pub(crate) fn early_cause(repairs: &[Repair]) -> &'static str {
    match repairs.first().map(Repair::kind) {
        Some(RepairKind::Insert) => "something is missing here",
        Some(RepairKind::Delete) | None => "this does not fit the text that follows",
    }
}

/// Displays the repairs of one error, as in `delete "else", insert ")"`.
pub(crate) struct Summary<'a>(pub(crate) &'a [Repair]);

impl fmt::Display for Summary<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for run in self.0.chunk_by(|one, next| one.kind == next.kind) {
            if run[0].kind == RepairKind::Delete && run.len() > MOST_LISTED_DELETIONS {
                write!(f, "{separator}delete {} tokens", run.len())?;
                separator = ", ";
                continue;
            }
            for repair in run.iter().take(MOST_LISTED_INSERTIONS) {
                write!(f, "{separator}{repair}")?;
                separator = ", ";
            }
            if run.len() > MOST_LISTED_INSERTIONS {
                write!(f, " and {} more", run.len() - MOST_LISTED_INSERTIONS)?;
            }
        }
        Ok(())
    }
}
