//! The theory toolkit on seeded random machines, against oracles that are written here and share none of its code.

mod compiled;
mod files;
mod finite;
mod gallery;
mod grammars;
mod pushdown;
mod random;
mod turing;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;

/// Whether a word is in a language.
type Definition<'a> = &'a dyn Fn(&str) -> bool;

fn read(text: &str) -> Machine {
    aut::read(text).unwrap_or_else(|error| panic!("{error} in\n{text}")).machine
}

fn limits(steps: u64) -> Limits {
    let mut limits = Limits::default();
    (limits.steps, limits.size) = (steps, 200_000);
    limits
}

/// The conversion, as its file reads back. Showing the working must not change it.
fn convert(machine: &Machine, target: Target) -> Machine {
    let converted = machine.convert(target, Limits::default(), &mut Steps::on());
    read(&aut::write(
        &converted.unwrap_or_else(|error| panic!("{target:?}: {error}\n{}", aut::write(machine))),
    ))
}

/// Every word over `letters` of up to `longest` symbols, shortest first.
fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

/// Those of `words` that `machine` accepts. It must decide them all.
fn accepted(machine: &Machine, words: &[String]) -> Vec<String> {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    let verdict = |word: &String| acceptor.run(&machine.alphabet().split(word), &mut Steps::off()).verdict;
    let accepts = |word: &&String| match verdict(word) {
        Verdict::Undecided => panic!("{word:?} is undecided by\n{}", aut::write(machine)),
        verdict => verdict == Verdict::Accept,
    };
    words.iter().filter(accepts).cloned().collect()
}

fn kept(words: &[String], keep: impl Fn(&str) -> bool) -> Vec<String> {
    words.iter().filter(|word| keep(word)).cloned().collect()
}

/// A generator for each of `count` cases.
fn seeds(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let count = std::env::var("MORE").map_or(count, |times| count * times.parse::<u64>().unwrap());
    (0..count).map(fastrand::Rng::with_seed)
}
