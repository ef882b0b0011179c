//! Expressions, finite automata, and Moore and Mealy machines.

mod closure;
mod conversions;
mod questions;
mod transducers;

use automata_core::machine::{Comparison, Machine};
use automata_core::work::{Limits, Refusal};

fn assert_equivalent(first: &Machine, second: &Machine) {
    let comparison = first.compare(second, Limits::default());
    assert_eq!(comparison, Ok(Comparison::Holds), "{first:?}\n{second:?}");
}

/// The word on which a comparison fails, or `None` if it holds.
fn counterexample(comparison: Result<Comparison, Refusal>) -> Option<String> {
    match comparison.unwrap() {
        Comparison::Holds => None,
        Comparison::Different(witness) => Some(witness.word),
        other => panic!("regular languages are always decided, but this is {other:?}"),
    }
}
