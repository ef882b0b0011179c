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
use automata_core::work::{Limits, Step, Steps};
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
    let mut steps = Steps::on();
    let result = machine.convert(target, Limits::default(), &mut steps);
    let converted =
        result.unwrap_or_else(|refusal| panic!("{target:?}: {refusal}\n{}", aut::write(machine)));
    let heading = bare_heading(steps.steps());
    assert_eq!(heading, None, "{target:?} of\n{}", aut::write(machine));
    read(&aut::write(&converted))
}

/// Returns a heading that has nothing under it, if there is one. A heading of the form
/// "Title: explanation" is complete by itself.
fn bare_heading(steps: &[Step]) -> Option<&Step> {
    let is_heading = |step: &Step| matches!(step, Step::Heading(_));
    let is_title = |step: &Step| matches!(step, Step::Heading(text) if !text.contains(": "));
    let is_bare = |&at: &usize| is_title(&steps[at]) && steps.get(at + 1).is_none_or(is_heading);
    (0..steps.len()).find(is_bare).map(|at| &steps[at])
}

/// Returns a seeded generator for each of `count` cases.
fn seeds(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let factor: u64 = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(fastrand::Rng::with_seed)
}
