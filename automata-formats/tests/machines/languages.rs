//! Lists of words, and which of them a machine accepts.

use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;

pub(crate) fn read(text: &str) -> Machine {
    aut::read(text)
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
        .machine
}

/// Every word over `letters` of up to `longest` symbols, shortest first.
pub(crate) fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer)
        .take(longest + 1)
        .flatten()
        .collect()
}

/// Those of `words` that `machine` accepts. It must decide them all.
pub(crate) fn accepted(machine: &Machine, words: &[String]) -> Vec<String> {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    let verdict = |word: &String| {
        acceptor
            .run(&machine.alphabet().split(word), &mut Steps::off())
            .verdict
    };
    let accepts = |word: &&String| match verdict(word) {
        Verdict::Undecided => panic!("{word:?} is undecided by\n{}", aut::write(machine)),
        verdict => verdict == Verdict::Accept,
    };
    words.iter().filter(accepts).cloned().collect()
}

pub(crate) fn kept(words: &[String], keep: impl Fn(&str) -> bool) -> Vec<String> {
    words.iter().filter(|word| keep(word)).cloned().collect()
}
