//! Each closure operation beside its definition, on random automata.

use automata_core::finite::Homomorphism;
use automata_core::machine::Machine;
use automata_core::work::{Limits, Refusal};

use crate::random::Nfa;
use crate::{accepted, kept, read, seeds, words};

const LONGEST_CHECKED: usize = 4;

/// Checks that `operation` gives the words for which `definition` holds.
fn check(
    operation: impl Fn(&Machine, &Machine, Limits) -> Result<Machine, Refusal>,
    definition: impl Fn(&Nfa, &Nfa, &str) -> bool,
) {
    let all = words("ab", LONGEST_CHECKED);
    for mut random in seeds(40) {
        let first = Nfa::new(&mut random);
        let second = Nfa::new(&mut random);
        let texts = [first.text(), second.text()];
        let result = operation(&read(&texts[0]), &read(&texts[1]), Limits::default()).unwrap();
        let expected = kept(&all, |word| definition(&first, &second, word));
        assert_eq!(accepted(&result, &all), expected, "{}", texts.concat());
    }
}

#[test]
fn boolean_operations() {
    check(Machine::union, |first, second, word| {
        first.accepts(word) || second.accepts(word)
    });
    check(Machine::intersection, |first, second, word| {
        first.accepts(word) && second.accepts(word)
    });
    check(Machine::difference, |first, second, word| {
        first.accepts(word) && !second.accepts(word)
    });
    check(
        |machine, _, limits| machine.complement(limits),
        |nfa, _, word| !nfa.accepts(word),
    );
}

#[test]
fn concatenation() {
    check(Machine::concatenation, |first, second, word| {
        (0..=word.len()).any(|cut| first.accepts(&word[..cut]) && second.accepts(&word[cut..]))
    });
}

#[test]
fn star() {
    fn is_in_star(nfa: &Nfa, word: &str) -> bool {
        let splits_at = |cut| nfa.accepts(&word[..cut]) && is_in_star(nfa, &word[cut..]);
        word.is_empty() || (1..=word.len()).any(splits_at)
    }
    check(
        |machine, _, limits| machine.star(limits),
        |nfa, _, word| is_in_star(nfa, word),
    );
}

#[test]
fn reversal() {
    check(
        |machine, _, limits| machine.reversal(limits),
        |nfa, _, word| nfa.accepts(&word.chars().rev().collect::<String>()),
    );
}

#[test]
fn homomorphism_and_its_inverse() {
    let mut map = Homomorphism::default();
    map.map("a", ["a", "b"]);
    map.map("b", ["b"]);
    let image = |word: &str| word.replace('a', "ab");

    // No image is shorter than its word, so these are all the words that could have a checked one.
    let originals = words("ab", LONGEST_CHECKED);
    check(
        |machine, _, limits| machine.image(&map, limits),
        |nfa, _, word| {
            let is_original = |original: &String| image(original) == word && nfa.accepts(original);
            originals.iter().any(is_original)
        },
    );
    check(
        |machine, _, limits| machine.preimage(&map, limits),
        |nfa, _, word| nfa.accepts(&image(word)),
    );
}

#[test]
fn quotients() {
    let parts = words("ab", 7);
    check(Machine::quotient, |first, second, word| {
        let completes =
            |end: &String| second.accepts(end) && first.accepts(&format!("{word}{end}"));
        parts.iter().any(completes)
    });
    check(Machine::left_quotient, |first, second, word| {
        let begins =
            |front: &String| second.accepts(front) && first.accepts(&format!("{front}{word}"));
        parts.iter().any(begins)
    });
}
