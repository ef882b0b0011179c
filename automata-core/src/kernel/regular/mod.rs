//! Regular languages: finite automata and their constructions.
//!
//! A *symbol* is a small integer; for patterns it is a byte. An *edge* takes a whole range of symbols, so
//! the cost of an algorithm follows the number of ranges and not the size of the alphabet. A state that has
//! a *label* accepts, and the label says as what: a lexer's rule, say, or just [`Label::ACCEPT`].

mod byte_set;
mod classes;
mod dfa;
mod minimize;
mod nfa;
mod partition;
mod product;
mod subset;
mod witness;

pub use byte_set::ByteSet;
pub use classes::ByteClasses;
pub use dfa::Dfa;
pub use minimize::minimize;
pub use nfa::Nfa;
pub use product::{complement, difference, intersection, product, union};
pub use subset::determinize;
pub(crate) use subset::{Preference, subsets};
pub(crate) use witness::ShortestWords;
pub use witness::{counterexample_to_inclusion, shortest_difference, shortest_word};
#[cfg(feature = "machines")]
pub(crate) use {minimize::minimize_watched, subset::whole_subsets};

/// A letter of the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl From<u8> for Symbol {
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

/// A state's number in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The number, for indexing side tables.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an accepting state accepts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

impl Label {
    /// Plain acceptance.
    pub const ACCEPT: Self = Self(0);
}

/// A move on any symbol from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The lowest symbol.
    pub first: Symbol,
    /// The highest symbol.
    pub last: Symbol,
    /// Where the move leads.
    pub to: StateId,
}

impl Edge {
    /// A move on the symbols `first..=last`.
    #[inline(always)]
    pub fn new(first: u32, last: u32, to: StateId) -> Self {
        Self {
            first: Symbol(first),
            last: Symbol(last),
            to,
        }
    }
}
