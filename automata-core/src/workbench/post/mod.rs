//! Post's correspondence problem (1946).
//!
//! An instance is a list of pairs of words, each a *top* and a *bottom*. A solution is a sequence
//! of one pair or more, with repeats allowed, whose tops and bottoms spell the same word. Whether
//! there is one is undecidable. This module searches for solutions, and has the reductions from a
//! Turing machine's acceptance to the problem, and from the problem to a grammar's ambiguity.
//!
//! ```
//! use automata_core::post::{Pcp, Solution};
//! use automata_core::work::{Limits, Steps};
//!
//! let mut problem = Pcp::default();
//! problem.alphabet = ["a", "b"].into_iter().collect();
//! for pair in [["a", "ab"], ["ba", "a"]] {
//!     problem.pairs.push(pair.map(|side| problem.alphabet.split(side)));
//! }
//!
//! // a·ba = ab·a
//! let solution = problem.solve(Limits::default(), &mut Steps::off());
//! assert_eq!(solution, Solution::Found(vec![0, 1]));
//! ```

mod balance;
mod check;
mod from_machine;
mod overhangs;
mod solve;
mod to_grammar;
mod to_plain;

pub use check::Checked;
pub use solve::Solution;

use crate::workbench::words::{Alphabet, Word};

/// An instance of Post's correspondence problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pcp {
    /// The symbols of the pairs.
    pub alphabet: Alphabet,
    /// The top and the bottom of each pair.
    pub pairs: Vec<[Word; 2]>,
    /// Whether this is the *modified* problem, in which a solution must begin with the first pair.
    pub is_modified: bool,
}
