//! What trying terminals on a stack can find out.

use super::tables::Target;

/// Whether a sequence of terminals can come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Rejected,
    /// It can, and no reduction comes between its last terminal and the symbol before that.
    TakenAtOnce,
    /// It can, with at least one reduction just before its last terminal.
    TakenAfterReducing,
}

/// A moment at which the simulated stack is a part of the real one with one nonterminal on top.
///
/// What happens from there on depends only on this, on the real stack and on the terminals left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    /// How many of the real stack's states lie below the nonterminal.
    pub(crate) depth: usize,
    /// Where the nonterminal leads.
    pub(crate) target: Target,
    /// How many terminals have not been shifted yet.
    pub(crate) terminals_left: usize,
}
