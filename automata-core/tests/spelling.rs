//! The bytes that spell a language of named symbols, against splitting each text into its symbols.

#![cfg(feature = "machines")]

use automata_core::finite::{Automaton, Language};
use automata_core::regular::{Dfa, Edge, Label, StateId, Symbol};
use automata_core::words::Alphabet;
use automata_core::work::{Limits, Refusal};
use fastrand::Rng;

fn language(alphabet: &Alphabet, dfa: &Dfa) -> Language {
    let names = dfa.states().map(|state| format!("q{}", state.0)).collect();
    let automaton = Automaton::from_dfa(alphabet.clone(), names, dfa);
    automaton.language(Limits::default()).unwrap()
}

fn edge(symbol: Symbol, to: u32) -> Edge {
    Edge::new(symbol.0, symbol.0, StateId(to))
}

fn random_dfa(alphabet: &Alphabet, random: &mut Rng) -> Dfa {
    let count = random.u32(1..4);
    let mut states = Vec::new();
    for _ in 0..count {
        let mut edges = Vec::new();
        for symbol in alphabet.symbols() {
            if random.u32(..4) > 0 {
                edges.push(edge(symbol, random.u32(..count)));
            }
        }
        states.push((random.bool().then_some(Label::ACCEPT), edges));
    }
    Dfa::from_states(states)
}

/// All texts of up to six characters from `aé` and space.
fn texts() -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut next = 0;
    while texts[next].chars().count() < 6 {
        for letter in ['a', 'é', ' '] {
            texts.push(format!("{}{letter}", texts[next]));
        }
        next += 1;
    }
    texts
}

#[test]
fn texts_are_split_by_longest_match() {
    const NAMES: [&str; 10] = ["a", "é", " ", "aa", "aé", "éa", "aaa", "aéa", "a é", "ééaé"];
    let texts = texts();
    let mut accepted = 0;
    for seed in 0..80 {
        let mut random = Rng::with_seed(seed);
        let alphabet: Alphabet = NAMES.iter().filter(|_| random.u32(..5) < 2).collect();
        let dfa = random_dfa(&alphabet, &mut random);
        let spelled = language(&alphabet, &dfa)
            .spelled(Limits::default())
            .unwrap();
        let space_is_symbol = alphabet.contains(' '.into());
        for text in &texts {
            let has_stray_space = if alphabet.long_names().is_empty() {
                text.contains(' ')
            } else {
                text.trim() != text
            };
            let expected =
                (space_is_symbol || !has_stray_space) && dfa.run(alphabet.split(text)).is_some();
            let found = spelled.run(text.bytes()).is_some();
            assert_eq!(found, expected, "{text:?} with the seed {seed}");
            accepted += usize::from(found);
        }
    }
    assert!(accepted > 2000, "only {accepted} texts were accepted");
}

fn numbered_symbols(count: usize) -> Alphabet {
    (0..count).map(|number| format!("s{number}")).collect()
}

#[test]
fn thirty_thousand_names_are_spelled() {
    let alphabet = numbered_symbols(30_000);
    let loops: Vec<Edge> = alphabet.symbols().map(|symbol| edge(symbol, 0)).collect();
    let any_word = Dfa::from_states([(Some(Label::ACCEPT), loops)]);
    let spelled = language(&alphabet, &any_word).spelled(Limits::default());
    let spelled = spelled.unwrap();
    assert!(spelled.run("s29999s0 s17".bytes()).is_some());
    assert!(spelled.run("s30000".bytes()).is_none());
    assert!(spelled.run("s01".bytes()).is_none());
}

#[test]
fn a_spelling_that_is_too_large_is_refused() {
    // One long word of different symbols needs a state for each character of its text.
    let alphabet = numbered_symbols(2000);
    let mut states = Vec::new();
    for (position, symbol) in alphabet.symbols().enumerate() {
        states.push((None, vec![edge(symbol, position as u32 + 1)]));
    }
    states.push((Some(Label::ACCEPT), Vec::new()));
    let one_word = language(&alphabet, &Dfa::from_states(states));
    let mut limits = Limits::default();
    limits.states = 5000;
    assert!(matches!(one_word.spelled(limits), Err(Refusal::States(_))));
    limits.states = 20_000;
    assert!(one_word.spelled(limits).is_ok());
}
