//! Post's correspondence problem (1946): is there a sequence of pairs whose tops and bottoms spell one word?

mod reductions;
mod solve;

pub use solve::Solution;

use crate::workbench::words::{Alphabet, Word};

/// An instance of the problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pcp {
    /// The symbols of the pairs.
    pub alphabet: Alphabet,
    /// Each pair's top and bottom.
    pub pairs: Vec<[Word; 2]>,
    /// Whether a solution must begin with the first pair.
    pub is_modified: bool,
}
