//! On random grammars, inlining and instantiation keep the language and the values.
//!
//! Each grammar is compiled, and its parser is given every short text. What it accepts, and the
//! values that it gives, must be just what the oracle derives.

mod grammar;
mod oracle;

use std::collections::HashSet;
use std::fmt::Write;

use fastrand::Rng;

use crate::rustc::run_program;
use grammar::{Grammar, LETTERS};
use oracle::Sentence;

const GRAMMARS: usize = 20;
/// Every text of up to this many letters is tried.
const LONGEST_TEXT: usize = 6;
/// A grammar with fewer such sentences tests too little.
const FEWEST_SENTENCES: usize = 6;

/// What the actions call, and the loop over all texts.
const SUPPORT: &str = r#"
trait Show { fn show(&self) -> String; }
impl Show for () { fn show(&self) -> String { "_".into() } }
impl Show for String { fn show(&self) -> String { self.clone() } }
impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map_or("none".into(), |it| format!("some({})", it.show()))
    }
}
impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        format!("[{}]", self.iter().map(T::show).collect::<Vec<_>>().join(","))
    }
}
impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String { format!("<{},{}>", self.0.show(), self.1.show()) }
}
fn node(name: &str, text: &str, values: &[String]) -> String {
    format!("{name}'{text}'({})", values.join(","))
}
fn try_all(seed: u64, text: &str, parse: fn(&str) -> Option<String>) {
    if let Some(value) = parse(text) {
        println!("{seed} {text} {value}");
    }
    if text.len() < LONGEST_TEXT {
        for letter in LETTERS {
            try_all(seed, &format!("{text}{letter}"), parse);
        }
    }
}
"#;

/// The code of a grammar's parser, unless it has a conflict or another mistake.
fn parser(seed: u64, grammar: &Grammar) -> Option<String> {
    let rules = grammar.source();
    let source = format!("#[automaton] mod case_{seed} {{ use super::*; rules! {{ {rules} }} }}");
    Some(automata_codegen::generate(&source, "case.rs").ok()?.code)
}

/// Whether the start symbol itself uses an instance, and some rule is inline.
fn has_features(grammar: &Grammar) -> bool {
    let source = grammar.source();
    let (start, others) = source.split_once(';').unwrap();
    start.contains('<') && others.contains("#[inline]")
}

/// The short sentences of a grammar, unless one of them has two derivations.
fn unambiguous_sentences(grammar: &Grammar) -> Option<Vec<Sentence>> {
    let mut sentences = Vec::new();
    // Derivations multiply with the length, so an ambiguity is best found in a short text.
    for length in 0..=LONGEST_TEXT {
        sentences = grammar.sentences(length);
        let texts: HashSet<_> = sentences.iter().map(|it| &it.text).collect();
        if texts.len() < sentences.len() {
            return None;
        }
    }
    Some(sentences)
}

#[test]
fn parsers_give_what_the_written_rules_derive() {
    let more: usize = std::env::var("MORE").map_or(1, |it| it.parse().unwrap());
    let mut program = format!(
        "const LONGEST_TEXT: usize = {LONGEST_TEXT}; \
        const LETTERS: [char; 4] = {LETTERS:?}; {SUPPORT}"
    );
    let mut main = String::new();
    let mut expected = Vec::new();
    let mut count = 0;
    for seed in 0.. {
        let grammar = Grammar::random(&mut Rng::with_seed(seed));
        if !has_features(&grammar) {
            continue;
        }
        // The oracle is much quicker than the advice on a conflict, so it goes first.
        let Some(sentences) = unambiguous_sentences(&grammar) else {
            continue;
        };
        if sentences.len() < FEWEST_SENTENCES {
            continue;
        }
        let Some(code) = parser(seed, &grammar) else {
            continue;
        };
        program += &code;
        writeln!(
            main,
            r#"try_all({seed}, "", |it| case_{seed}::parse(it).ok());"#
        )
        .unwrap();
        expected.extend(
            sentences
                .iter()
                .map(|it| format!("{seed} {} {}", it.text, it.value)),
        );
        count += 1;
        if count == GRAMMARS * more {
            break;
        }
    }
    let printed = run_program(
        "random_rules",
        &format!("{program} fn main() {{ {main} }}"),
        "",
    );
    let mut parsed: Vec<_> = printed.lines().collect();
    parsed.sort_unstable();
    expected.sort_unstable();
    for (parsed, expected) in parsed.iter().zip(&expected) {
        assert_eq!(parsed, expected);
    }
    assert_eq!(parsed.len(), expected.len());
}
