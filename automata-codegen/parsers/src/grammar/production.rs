//! Productions: alternatives that are written out as plain symbols.

use super::ids::{AlternativeId, NonterminalId, Symbol};

/// One way to write an alternative out.
pub(crate) struct Production {
    pub(crate) head: NonterminalId,
    pub(crate) symbols: Vec<Symbol>,
    /// The alternative that it comes from.
    pub(crate) alternative: AlternativeId,
    /// How its terms became `symbols`.
    ///
    /// Every term but a plain symbol has one choice, followed by those of the terms within it that
    /// were kept. So `A? (B | C?)`, written out as `C`, has `Absent`, `Branch(1)` and `Present`.
    pub(crate) choices: Vec<Choice>,
    /// The alternatives that are inlined in it, in the order in which a parser would have reduced
    /// them: from left to right, and the inner before the outer.
    pub(crate) inlined: Vec<AlternativeId>,
}

/// What became of one term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// An optional term or a list is left out.
    Absent,
    /// An optional term is there, or the helper of a list is.
    Present,
    /// The helper of a list is there, and then its trailing separator.
    Trailing,
    /// A group takes the branch with this index.
    Branch(usize),
    /// This alternative of an inline nonterminal takes its place.
    Inlined(AlternativeId),
    /// A helper that encloses the term takes its place.
    Enclosed,
    /// A repetition matches its first item.
    FirstItem,
    /// A repetition matches itself, the separator and one more item.
    NextItem,
}
