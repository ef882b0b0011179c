//! Lists of words, and which of them a machine accepts.

use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;

/// Reads the text of a `.aut` file.
pub(crate) fn read(text: &str) -> Machine {
    match aut::read(text) {
        Ok(loaded) => loaded.machine,
        Err(error) => panic!("{error} in\n{text}"),
    }
}

/// Returns every word over `letters` of up to `longest` symbols, shortest first.
pub(crate) fn words(letters: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut extended = 0;
    for _ in 0..longest {
        let count = all.len();
        for index in extended..count {
            for letter in letters.chars() {
                all.push(format!("{}{letter}", all[index]));
            }
        }
        extended = count;
    }
    all
}

/// Returns those of `words` that `machine` accepts. It panics if one is left undecided.
pub(crate) fn accepted(machine: &Machine, words: &[String]) -> Vec<String> {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    kept(words, |word| {
        let symbols = machine.alphabet().split(word);
        match acceptor.run(&symbols, &mut Steps::off()).verdict {
            Verdict::Accept => true,
            Verdict::Reject => false,
            Verdict::Undecided => panic!("{word:?} is undecided by\n{}", aut::write(machine)),
        }
    })
}

/// Returns those of `words` that pass `test`.
pub(crate) fn kept(words: &[String], test: impl Fn(&str) -> bool) -> Vec<String> {
    words.iter().filter(|word| test(word)).cloned().collect()
}
