//! The theory toolkit on seeded random machines, against oracles that share none of its code.
//!
//! With the environment variable `MORE=10`, each test tries ten times as many machines.

mod files;
mod finite;
mod gallery;
mod grammars;
mod huge;
mod languages;
mod methods;
mod post;
mod proofs;
mod pushdown;
mod random;
mod tally;
mod turing;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps};
use automata_formats::aut;
use languages::{accepted, kept, read, words};

/// Says whether a word is in a language.
type Definition<'a> = &'a dyn Fn(&str) -> bool;

/// Returns limits with this many steps, and a tenth of the usual size.
fn limits(steps: u64) -> Limits {
    let mut limits = Limits::default();
    limits.steps = steps;
    limits.size = 200_000;
    limits
}

/// Converts `machine` with the working shown, writes the result as a file, and reads that back.
fn convert(machine: &Machine, target: Target) -> Machine {
    match machine.convert(target, Limits::default(), &mut Steps::on()) {
        Ok(converted) => read(&aut::write(&converted)),
        Err(refusal) => panic!("{target:?}: {refusal}\n{}", aut::write(machine)),
    }
}

/// Returns a seeded generator for each of `count` cases.
fn seeds(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let factor: u64 = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(fastrand::Rng::with_seed)
}
