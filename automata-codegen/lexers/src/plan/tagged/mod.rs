//! How a tagged automaton runs: as direct code, or from a table.

mod classes;
mod direct;
mod nfa;
mod table;

use automata_core_regular::pattern::tagged::TaggedDfa;
use automata_core_regular::pattern::tagged::outline::Outline;

pub(crate) use classes::ClassTrie;
pub(crate) use direct::{Run, Step, TaggedCode, Way, deepest};
pub(crate) use nfa::NfaTable;
pub(crate) use table::TaggedTable;

use super::bit_parallel::BitPlan;
use crate::spec::Backend;

/// With more instructions than this, matching all positions at once is no quicker than the DFA.
const MOST_INSTRUCTIONS: usize = 400;

pub(crate) enum Tagged {
    Code(TaggedCode),
    Table(TaggedTable),
}

impl Tagged {
    /// An automaton that is too large for direct code gets a table under every back end.
    pub(crate) fn of(dfa: &TaggedDfa, backend: Backend, utf8: bool) -> Self {
        let code = match backend {
            Backend::Table => None,
            Backend::Match | Backend::Auto => TaggedCode::of(dfa, backend, utf8),
        };
        match code {
            Some(code) => Self::Code(code),
            None => Self::Table(TaggedTable::of(dfa)),
        }
    }

    /// The plan that is tried first on a short match, if that is quicker than the automaton.
    ///
    /// All its steps wait for each other, so direct code beats it as long as branches are predicted.
    pub(crate) fn shortcut(&self, outline: &Outline) -> Option<BitPlan> {
        shortcut(outline).filter(|plan| plan.is_branchy || matches!(self, Self::Table(_)))
    }
}

/// The plan that finds the groups of a short match, unless it is too large.
pub(crate) fn shortcut(outline: &Outline) -> Option<BitPlan> {
    BitPlan::of(outline).filter(|plan| plan.instructions() <= MOST_INSTRUCTIONS)
}
