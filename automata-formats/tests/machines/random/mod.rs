//! Random machines over the symbols `a` and `b`.
//!
//! Each can give the text of its file, and has a naive reading of what it means. Those readings are
//! the tests' oracles, so they share no code with the toolkit.

mod finite;
mod grammar;
mod pushdown;
mod text;
mod turing;

pub(super) use finite::{Nfa, expression};
pub(super) use grammar::Grammar;
pub(super) use pushdown::Pda;
pub(super) use turing::{Halt, Turing};

/// Returns the top and the bottom of each pair of an instance of Post's problem.
pub(super) fn pairs(random: &mut fastrand::Rng) -> Vec<[String; 2]> {
    let count = random.usize(1..4);
    let mut side = || text::string(random, "ab", &[0, 1, 1, 1, 2, 2, 2, 3]);
    (0..count).map(|_| [side(), side()]).collect()
}
