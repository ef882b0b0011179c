//! A tagged DFA, as plain data.

use regex_syntax::hir::Look;

use super::alphabet::Alphabet;
use super::tags::GroupBounds;
use crate::regular::StateId;

/// A DFA whose moves assign to registers. It begins in its first state, with all registers unset.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// What it reads.
    pub alphabet: Alphabet,
    /// Its states.
    pub states: Vec<State>,
    /// The distinct lists of operations that its moves run. The first list is empty.
    pub programs: Vec<Vec<Operation>>,
    /// How many registers the operations use.
    pub register_count: usize,
    /// Where each of the groups that were asked for lies, once the automaton has accepted.
    pub groups: Vec<GroupBounds>,
}

/// A state either reads the next symbol, or tests an assertion and reads nothing.
#[derive(Clone, Debug)]
pub struct State {
    /// The assertion that it tests.
    pub test: Option<Look>,
    /// A state that reads has a move for each class, and a last one for the end of the text. A
    /// test has one for where its assertion fails, and one for where it holds. `None` rejects.
    pub moves: Vec<Option<Move>>,
}

/// A move runs a program, then steps over the symbol if there is one, and goes to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    /// Where it leads.
    pub to: Target,
    /// An index of [`TaggedDfa::programs`].
    pub program: usize,
}

/// Where a move leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// To this state.
    State(StateId),
    /// The text matches.
    Accept,
}

/// An assignment to a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    /// The register that is assigned to.
    pub to: u32,
    /// The register that is copied, or `None` for the current position.
    pub from: Option<u32>,
}
