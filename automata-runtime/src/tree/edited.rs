//! What became of an edit.

use core::fmt;

use super::error::write_too_long;
use crate::Span;

/// What [`Tree::edit`](crate::Tree::edit) has done.
///
/// It is no `Result`, so that a caller whose ranges are known to be right may ignore it.
///
/// ```
/// #[automata::automaton(tree)]
/// mod row {
///     rules! {
///         Row -> ("o" | "ø")*;
///     }
/// }
///
/// let mut tree = row::tree("ooo");
/// assert_eq!(tree.edit(1..2, "ø").changed(), Some(1..3));
///
/// let error = tree.edit(2..3, "o").into_result().unwrap_err();
/// assert_eq!(error.to_string(), "byte 2 is inside a character");
/// assert_eq!(tree.text(), "oøo");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edited(pub(super) Result<Span, EditError>);

impl Edited {
    /// Returns whether the edit was made.
    #[inline]
    pub fn is_ok(&self) -> bool {
        self.0.is_ok()
    }

    /// Returns whether the edit was refused. The tree is then as it was.
    #[inline]
    pub fn is_err(&self) -> bool {
        self.0.is_err()
    }

    /// Returns the range of the new text in which the tree has changed, if the edit was made.
    ///
    /// It has the inserted text in it, and may be larger than it has to be. Each node or token that
    /// neither overlaps nor touches it was in the old tree too, with the same text and children.
    #[inline]
    pub fn changed(&self) -> Option<Span> {
        self.0.clone().ok()
    }

    /// Returns why the edit was refused, if it was.
    #[inline]
    pub fn error(&self) -> Option<EditError> {
        self.0.clone().err()
    }

    /// Returns the changed range or the error, for use with `?`.
    ///
    /// # Errors
    /// If the edit was refused.
    #[inline]
    pub fn into_result(self) -> Result<Span, EditError> {
        self.0
    }
}

/// Why [`Tree::edit`](crate::Tree::edit) has refused an edit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range ends before it starts.
    Reversed(Span),
    /// The range ends past the end of the text.
    OutOfBounds {
        /// The range of the edit.
        range: Span,
        /// The length of the text.
        length: usize,
    },
    /// The range starts or ends at this offset, which is inside a character.
    InsideCharacter(usize),
    /// The text would have more bytes than this limit.
    TooLong(usize),
}

impl fmt::Display for EditError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reversed(range) => write!(f, "the range {range:?} ends before it starts"),
            Self::OutOfBounds { range, length } => {
                write!(
                    f,
                    "the range {range:?} ends past the text, which has {length} bytes"
                )
            }
            Self::InsideCharacter(offset) => write!(f, "byte {offset} is inside a character"),
            Self::TooLong(limit) => write_too_long(f, *limit),
        }
    }
}

impl core::error::Error for EditError {}
