//! How a tagged automaton runs: as direct code, or from a table.

mod classes;
mod direct;
mod nfa;
mod table;

use automata_core_regular::pattern::tagged::TaggedDfa;

pub(crate) use classes::ClassTrie;
pub(crate) use direct::{Run, Step, TaggedCode, Way, deepest};
pub(crate) use nfa::NfaTable;
pub(crate) use table::TaggedTable;

use crate::spec::Backend;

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
}
