//! The questions about a regular language, beside trying every short word.

use std::collections::BTreeSet;

use automata_core::finite::Language;
use automata_core::machine::{Lemma, Machine};
use automata_core::words::Word;
use automata_core::work::Limits;

use super::counterexample;
use crate::random::Nfa;
use crate::{kept, read, seeds, words};

/// A random automaton has at most this many states.
const STATES: usize = 5;

/// If such an automaton's language is infinite, it has a word of `STATES` to this many symbols.
const LONGEST: usize = 2 * STATES - 1;

/// A random automaton, as the oracle and the library each see it.
struct Case {
    nfa: Nfa,
    machine: Machine,
    language: Language,
    /// Its words of up to `LONGEST` symbols, in order.
    words: Vec<String>,
    random: fastrand::Rng,
}

impl Case {
    fn spell(&self, word: &Word) -> String {
        self.language.alphabet().spell(word)
    }

    fn assert_pumps(&self, parts: &[Word; 3]) {
        let [front, pumped, back] = parts.each_ref().map(|part| self.spell(part));
        assert!(!pumped.is_empty());
        assert!(front.len() + pumped.len() <= self.language.states());
        for power in 0..4 {
            let word = format!("{front}{}{back}", pumped.repeat(power));
            assert!(self.nfa.accepts(&word), "{word}");
        }
    }
}

fn cases() -> impl Iterator<Item = Case> {
    let all = words("ab", LONGEST);
    seeds(60).map(move |mut random| {
        let nfa = Nfa::new(&mut random);
        let machine = read(&nfa.text());
        Case {
            language: machine.language(Limits::default()).unwrap(),
            words: kept(&all, |word| nfa.accepts(word)),
            nfa,
            machine,
            random,
        }
    })
}

#[test]
fn each_witness_is_the_first_word_that_shows_the_answer() {
    let limits = Limits::default();
    let all = words("ab", LONGEST);
    let first = |holds: &dyn Fn(&str) -> bool| all.iter().find(|word| holds(word)).cloned();
    for mut case in cases() {
        let other_nfa = Nfa::new(&mut case.random);
        let other = read(&other_nfa.text());
        let nfa = &case.nfa;

        let shortest = case.language.shortest().map(|word| case.spell(&word));
        assert_eq!(shortest, first(&|word| nfa.accepts(word)));

        let missing = case.language.shortest_missing(limits).unwrap();
        let missing = missing.map(|word| case.spell(&word));
        assert_eq!(missing, first(&|word| !nfa.accepts(word)));

        assert_eq!(
            counterexample(case.machine.compare(&other, limits)),
            first(&|word| nfa.accepts(word) != other_nfa.accepts(word))
        );
        assert_eq!(
            counterexample(case.machine.is_subset(&other, limits)),
            first(&|word| nfa.accepts(word) && !other_nfa.accepts(word))
        );
    }
}

#[test]
fn an_infinite_language_has_words_that_pump() {
    let mut pumped = 0;
    for case in cases() {
        let family = case.language.endless_family();
        let is_infinite = case.words.iter().any(|word| word.len() >= STATES);
        assert_eq!(family.is_some(), is_infinite);
        if let Some(parts) = &family {
            case.assert_pumps(parts);
        }

        let is_long = |word: &&String| word.len() >= case.language.states();
        for word in case.words.iter().filter(is_long).take(3) {
            let word = case.language.alphabet().split(word);
            case.assert_pumps(&case.language.pumping_split(&word).unwrap());
            pumped += 1;
        }
    }
    assert!(pumped >= 30, "only {pumped} words were pumped");
}

#[test]
fn the_classes_differ_and_cover_every_word() {
    let suffixes = words("ab", STATES);
    for case in cases() {
        // Two words are in one class if the same suffixes complete them.
        let completions =
            |front: &str| kept(&suffixes, |end| case.nfa.accepts(&format!("{front}{end}")));
        let classes = case.language.classes(Limits::default()).unwrap();
        let distinct: BTreeSet<Vec<String>> = classes
            .iter()
            .map(|class| completions(&case.spell(&class.representative)))
            .collect();
        assert_eq!(distinct.len(), classes.len());
        for word in words("ab", 4) {
            assert!(distinct.contains(&completions(&word)), "{word}");
        }
    }
}

#[test]
fn words_are_listed_counted_and_sampled() {
    let limits = Limits::default();
    for mut case in cases() {
        let listing = case.machine.words(usize::MAX, 0..=LONGEST, limits);
        assert_eq!(listing.unwrap().words, case.words);

        let of_length = |length| kept(&case.words, |word| word.len() == length);
        let counts: Vec<String> = (0..=LONGEST)
            .map(|length| of_length(length).len().to_string())
            .collect();
        assert_eq!(case.machine.count(0..=LONGEST, limits).unwrap(), counts);

        // There are at most 8 words of 3 symbols, so 200 samples meet them all.
        let samples = case.machine.sample(3, 200, || case.random.u32(..), limits);
        let distinct = BTreeSet::from_iter(samples.unwrap());
        assert_eq!(Vec::from_iter(distinct), of_length(3));
    }
}

#[test]
fn counts_outgrow_machine_integers() {
    let counts = read("regex\n(a+b)*").count(100..=100, Limits::default());
    assert_eq!(counts.unwrap(), [(1_u128 << 100).to_string()]);
}

/// For each split of `word` under the pumping length 3, whether it leaves the language.
fn escapes(text: &str, word: &str, lemma: Lemma) -> Vec<bool> {
    let machine = read(text);
    let word = machine.alphabet().split(word);
    let splits = machine.splits(&word, 3, lemma, Limits::default()).unwrap();
    splits.iter().map(|split| split.escape.is_some()).collect()
}

#[test]
fn a_pumping_length_is_refuted_only_beyond_the_lemmas_languages() {
    let regular = "regex\na*b*";
    let pairs = "grammar\nS -> a S b | ε";
    let triples = include_str!("../../../../examples/machines/three-counts.aut");

    assert_eq!(escapes(regular, "aaabbb", Lemma::Regular), [false; 6]);
    assert_eq!(escapes(pairs, "aaabbb", Lemma::Regular), [true; 6]);
    assert!(escapes(pairs, "aaabbb", Lemma::ContextFree).contains(&false));

    let triple_escapes = escapes(triples, "aaabbbccc", Lemma::ContextFree);
    assert!(triple_escapes.contains(&true));
    assert!(!triple_escapes.contains(&false));
}
