//! The theory toolkit on seeded random machines, against oracles that are written here and share none of its code.

mod files;
mod finite;
mod gallery;
mod grammars;
mod languages;
mod pushdown;
mod random;
mod turing;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps};
use automata_formats::aut;
use languages::{accepted, kept, read, words};

/// Whether a word is in a language.
type Definition<'a> = &'a dyn Fn(&str) -> bool;

fn limits(steps: u64) -> Limits {
    let mut limits = Limits::default();
    (limits.steps, limits.size) = (steps, 200_000);
    limits
}

/// The conversion, as its file reads back. Showing the working must not change it.
fn convert(machine: &Machine, target: Target) -> Machine {
    let converted = machine.convert(target, Limits::default(), &mut Steps::on());
    read(&aut::write(&converted.unwrap_or_else(|error| {
        panic!("{target:?}: {error}\n{}", aut::write(machine))
    })))
}

/// A generator for each of `count` cases.
fn seeds(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let count = std::env::var("MORE").map_or(count, |times| count * times.parse::<u64>().unwrap());
    (0..count).map(fastrand::Rng::with_seed)
}
