//! What a parser asks the search, and what it gets back.

use alloc::vec::Vec;

use super::description::Repair;
use crate::lexer::Adjustment;
use crate::lr::Terminal;

/// A place in a parse, from which the search reads on to the next error.
pub(crate) struct Start<'a, R> {
    /// The parser's stack.
    pub(crate) states: &'a [u32],
    /// The columns that an open fork has read since the stack was like that.
    pub(crate) pending: &'a [Terminal],
    /// The column that a `#[refine]` function has given the next token.
    pub(crate) refined: Option<Terminal>,
    pub(crate) reader: R,
    /// Whether this is the *floor*, before which nothing may be edited. That is the start of the
    /// input, or the end of the last plan.
    pub(crate) is_floor: bool,
    /// How many windows have been searched in vain from later starts. See [`Retry`].
    pub(crate) searched_windows: usize,
}

/// What the search has found.
pub(crate) enum Outcome {
    /// The input is right, as far as it has arrived.
    NoError,
    StartEarlier(Retry),
    Plan(Plan),
}

/// The search must start again further back and outside any fork, or else at the floor.
pub(crate) struct Retry {
    /// It must start at or before this byte. If there is none, it needs the last line that begins
    /// an item of the top level, and does not know where that is.
    pub(crate) offset: Option<usize>,
    pub(crate) searched_windows: usize,
}

/// How to get past an error, and past any that follow close behind it.
///
/// It depends only on the parser's state where the search began, and on what its readers have read.
pub(crate) struct Plan {
    /// They begin at the start of the search, and end outside any fork or at the end of the input.
    pub(crate) steps: Vec<Step>,
}

/// One thing for a parser to do.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// Read and feed this many tokens. Implied ones count, and the end of the input does not.
    Keep(usize),
    /// Report an error, which the steps from here on repair.
    Error {
        /// Whether the mistake showed only later. If not, the next item is what does not fit.
        is_early: bool,
        /// What those steps do. An early error has at least one repair.
        repairs: Vec<Repair>,
    },
    /// Tell the reader of this terminal, and feed its plain column.
    Insert(Terminal),
    /// Delete the reader's next item.
    Delete,
    /// Adjust the reader.
    Adjust(Adjustment),
    /// Stop, since nothing that may be inserted completes the input.
    GiveUp,
}
