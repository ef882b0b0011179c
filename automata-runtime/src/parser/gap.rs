//! What lies between two tokens.

use crate::lr::{Tables, Terminal};

/// What the lexer has skipped between a token and the one before it.
///
/// The guards `no_space` and `no_line_break` and the option `implied` depend on this. A parser that
/// reads text works it out by itself. One that is handed tokens must be told.
///
/// ```
/// use automata::Gap;
///
/// assert_eq!(Gap::of(""), Gap::None);
/// assert_eq!(Gap::of(" /* comment */"), Gap::Space);
/// assert_eq!(Gap::of(" /* two \n lines */"), Gap::LineBreak);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Gap {
    /// The tokens touch.
    #[default]
    None,
    /// Something lies between them, but they are on one line.
    Space,
    /// A line feed, a carriage return, U+2028 or U+2029 lies between them.
    LineBreak,
}

impl Gap {
    /// The gap that the text `skipped` makes.
    #[inline]
    pub fn of(skipped: impl AsRef<[u8]>) -> Self {
        match skipped.as_ref() {
            [] => Self::None,
            skipped if has_line_break(skipped) => Self::LineBreak,
            _ => Self::Space,
        }
    }

    /// The narrowest gap after which some terminal has this `column`.
    pub(super) fn of_column<T: Tables>(column: Terminal) -> Self {
        let has_column = |gap: &Self| T::twins().iter().any(|it| it[*gap as usize] == column.0);
        let mut gaps = [Self::None, Self::Space, Self::LineBreak].into_iter();
        gaps.find(has_column).unwrap_or(Self::None)
    }

    /// The column of the tables that `terminal` has after this gap.
    #[inline(always)]
    pub(crate) fn column<T: Tables>(self, terminal: Terminal) -> Terminal {
        match T::twins().get(terminal.0 as usize) {
            Some(columns) => Terminal(columns[self as usize]),
            None => terminal,
        }
    }
}

/// The `items` for a grammar that does not depend on gaps, as those for one that does.
pub fn without_gaps<I>(items: impl IntoIterator<Item = I>) -> impl Iterator<Item = (I, Gap)> {
    items.into_iter().map(|item| (item, Gap::None))
}

/// Most gaps are one space or begin with a line feed, so only those two cases are inlined.
#[inline(always)]
pub(super) fn has_line_break(text: &[u8]) -> bool {
    match text {
        [b' '] => false,
        [b'\n', ..] => true,
        _ => search_for_line_break(text),
    }
}

#[inline(never)]
fn search_for_line_break(mut text: &[u8]) -> bool {
    loop {
        match text {
            [] => return false,
            // The last pattern is the UTF-8 of U+2028 and U+2029.
            [b'\n' | b'\r', ..] | [0xE2, 0x80, 0xA8 | 0xA9, ..] => return true,
            [_, rest @ ..] => text = rest,
        }
    }
}
