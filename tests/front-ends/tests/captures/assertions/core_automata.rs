//! Random patterns through the core's automata, which need no compiler.

use automata_core::Budget;
use automata_core::lexer::followed_by;
use automata_core::pattern::{Neighbour, Neighbours, Options, Pattern, Problem};
use automata_core::regular::Dfa;
use fastrand::Rng;
use regex::Regex;

use super::oracle::{Oracle, boundaries, longest, random_text};

const ATOMS: [&str; 10] = [
    "a", "b", " ", r"\n", r"\r", "é", "→", "[aé→]", "[a-z]", r"\s",
];
/// These take hundreds of states beside a Unicode word boundary, so they are used less often.
const LARGE_ATOMS: [&str; 3] = [".", "[^a]", r"\w"];
const ASSERTIONS: [&str; 18] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

fn random_pattern(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        let choices: &[&str] = match rng.u32(..30) {
            0 => &LARGE_ATOMS,
            1..=12 => &ASSERTIONS,
            _ => &ATOMS,
        };
        return choices[rng.usize(..choices.len())].to_owned();
    }
    let left = random_pattern(rng, depth - 1);
    let right_depth = rng.u32(..depth);
    let right = random_pattern(rng, right_depth);
    match rng.u32(..5) {
        0 => format!("(?:{left}|{right})"),
        1 | 2 => {
            let repetition = rng.choice(["*", "+", "?", "{1,2}", "*?", "+?"]).unwrap();
            format!("(?:{left}){repetition}{right}")
        }
        _ => format!("{left}{right}"),
    }
}

fn kind(character: Option<char>) -> Neighbour {
    match character {
        None => Neighbour::Edge,
        Some(ascii) if ascii.is_ascii() => Neighbour::of_byte(ascii as u8),
        Some(letter) if letter.is_alphabetic() => Neighbour::UnicodeWord,
        Some(_) => Neighbour::Other,
    }
}

/// One automaton for each kind of neighbour, shared where the pattern treats two kinds alike.
fn automata(pattern: &Pattern, build: impl Fn(Neighbour) -> Dfa) -> Vec<Dfa> {
    let mut all: Vec<Dfa> = Vec::new();
    for before in Neighbour::ALL {
        let mut earlier = Neighbour::ALL[..all.len()].iter();
        let same = earlier.position(|&other| pattern.treats_alike(other, before));
        all.push(same.map_or_else(|| build(before), |same| all[same].clone()));
    }
    all
}

fn matches(automata: &[Dfa], text: &str, start: usize, end: usize) -> bool {
    let dfa = &automata[kind(text[..start].chars().next_back()) as usize];
    let may_follow = Neighbours::of(dfa.run(text[start..end].bytes()));
    may_follow.contains(kind(text[end..].chars().next()))
}

#[test]
fn random_patterns_match_where_the_regex_crate_does() {
    let budget = Budget::default();
    let mut rng = Rng::with_seed(1);
    let mut match_count = 0;
    for _ in 0..250 {
        let written = random_pattern(&mut rng, 3);
        let pattern = Pattern::parse(&written, Options::default()).unwrap();
        let after = automata(&pattern, |before| pattern.after(before, budget).unwrap());
        let language = pattern.language(budget).unwrap();
        let oracle = Oracle::new(&written);
        for _ in 0..12 {
            let text = random_text(&mut rng, 5);
            let accepts = language.run(text.bytes()).is_some();
            assert_eq!(
                accepts,
                oracle.matches(&text, 0..text.len()),
                "{written} on {text:?}"
            );
            let offsets = boundaries(&text);
            for (index, &start) in offsets.iter().enumerate() {
                for &end in &offsets[index..] {
                    let expected = oracle.matches(&text, start..end);
                    let found = matches(&after, &text, start, end);
                    assert_eq!(found, expected, "{written} on {start}..{end} of {text:?}");
                    match_count += usize::from(found && start < end);
                }
            }
        }
    }
    assert!(match_count > 300, "only {match_count} matches");
}

#[test]
fn lazy_lexemes_end_where_the_regex_crate_does() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let written = format!("[ab ]*?{}", random_pattern(&mut rng, 2));
        let pattern = Pattern::parse(&written, Options::default()).unwrap();
        let build = |before| pattern.lexeme_after(before, Budget::default()).unwrap();
        let after = automata(&pattern, build);
        let regex = Regex::new(&written).unwrap();
        for _ in 0..20 {
            let text = random_text(&mut rng, 6);
            for start in boundaries(&text) {
                let first = regex.find_at(&text, start).filter(|it| it.start() == start);
                let end = longest(&text, start, &|span| {
                    matches(&after, &text, start, span.end)
                });
                assert_eq!(
                    end,
                    first.map(|it| it.end()),
                    "{written} at {start} of {text:?}"
                );
            }
        }
    }
}

#[test]
fn look_ahead_may_have_assertions() {
    let mut rng = Rng::with_seed(3);
    for written in [r"a\b", r"(?m) *$", r"[aé]+\B", r"a(?Rm:$)|b(?-u:\b)"] {
        let pattern = Pattern::parse(written, Options::default()).unwrap();
        let rests = followed_by(&pattern, Budget::default()).unwrap();
        let regex = Regex::new(&format!(r"\A(?:{written})")).unwrap();
        for _ in 0..300 {
            let text = random_text(&mut rng, 3);
            let found = rests.run(text.bytes()).is_some();
            assert_eq!(found, regex.is_match(&text), "{written} on {text:?}");
        }
    }
}

#[test]
fn a_unicode_boundary_beside_raw_bytes_is_refused() {
    let mut options = Options::default();
    options.bytes = true;
    let error = Pattern::parse(r"^(?-u:\xFF)\b", options).unwrap_err();
    assert_eq!(error.problem, Problem::BoundaryBesideBytes);
    assert_eq!(error.span, 11..13);
    assert!(Pattern::parse(r"(?-u:\xFF\b)", options).is_ok());
}
