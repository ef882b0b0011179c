//! The tests.

use std::collections::BTreeSet;
use std::fmt::Debug;

use automata::lalrpop::{self as converted, Locations};
use fastrand::Rng;
use lalrpop_util::ParseError::{UnrecognizedEof, UnrecognizedToken, User};

use crate::{ours, support, theirs};

/// Every text of up to `length` of the `words`. Each word has two spaces after it, so that the end
/// of one token is never the start of the next.
fn all_texts(words: &[&str], length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut shorter = 0..1;
    for _ in 0..length {
        for index in shorter.clone() {
            for word in words {
                texts.push(format!("{}{word}  ", texts[index]));
            }
        }
        shorter = shorter.end..texts.len();
    }
    texts
}

/// Both kinds of `ParseError` have the same variants and fields, so they show the same.
fn shown(value: impl Debug) -> String {
    format!("{value:?}")
}

/// An error without what it expected, since the names of patterns differ.
fn without_expected(error: impl Debug) -> String {
    let text = shown(error);
    text.split(", expected: ").next().unwrap().to_owned()
}

#[test]
fn positions_are_those_of_lalrpop() {
    let parser = theirs::positions::CaseParser::new();
    let mut accepted = BTreeSet::new();
    for case in 'a'..='m' {
        for rest in all_texts(&["x", "y", "z"], 5) {
            let text = format!(" {case}  {rest}");
            let wanted = parser.parse(&text).ok();
            assert_eq!(ours::positions::parse(&text).ok(), wanted, "{text:?}");
            if wanted.is_some() {
                accepted.insert(case);
            }
        }
    }
    assert_eq!(accepted.len(), 13);
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        let atoms = ["x", "y1", "7", "007", "12ab", "selects", "200", "2", "256"];
        return rng.choice(atoms).unwrap().to_owned();
    }
    let left = expression(rng, depth - 1);
    let right = expression(rng, depth / 2);
    match rng.u32(0..5) {
        0 => format!("-{left}"),
        1 => format!("( {left} )"),
        2 => format!("[{left}, {right}]"),
        _ => {
            let operator = rng.choice(["*", "/", "^", "*", "^", "&&"]).unwrap();
            format!("{left} {operator} {right}")
        }
    }
}

fn statement(rng: &mut Rng) -> String {
    let depth = rng.u32(0..4);
    let expression = expression(rng, depth);
    let [a, b, c] = [(); 3].map(|()| rng.choice(["a", "b", "c", "d"]).unwrap());
    match rng.u32(0..14) {
        0 | 1 => format!("let x = {expression}"),
        2 | 3 => format!("show  {expression}  # a comment\n"),
        4 | 5 => format!("goal {a}, {b}, {c}"),
        6 => "SeLeCt x y . z".to_owned(),
        7 => "swap x - y".to_owned(),
        8 => "both x y".to_owned(),
        9 => "sign + - + ?".to_owned(),
        10 => "try quietly skip x pass".to_owned(),
        11 => "try pass".to_owned(),
        12 => "sign".to_owned(),
        _ => "text".to_owned(),
    }
}

/// A program, which has a word dropped or a stray one added now and then.
fn program(rng: &mut Rng) -> String {
    let statements: Vec<_> = (0..rng.u32(0..3)).map(|_| statement(rng)).collect();
    let text = statements.join(" ; ");
    let mut words: Vec<_> = text.split(' ').collect();
    let position = rng.usize(..words.len());
    match rng.u32(0..6) {
        0 => drop(words.remove(position)),
        1 => words.insert(position, rng.choice(["%", "$", ";", "@", ")"]).unwrap()),
        _ => {}
    }
    words.join(" ")
}

#[test]
fn a_language_has_the_same_values_effects_and_errors() {
    let parser = theirs::language::ProgramParser::new();
    let mut rng = Rng::with_seed(1);
    let mut outcomes = BTreeSet::new();
    for _ in 0..2000 {
        let text = program(&mut rng);
        let mut their_log = Vec::new();
        let mut our_log = Vec::new();
        let wanted = parser.parse(&mut their_log, 3_u8, &text);
        let found = ours::language::parse_program(&text, &mut our_log, 3_u8, &text);
        match (wanted, found.map_err(converted::ParseError::from_parse)) {
            (Ok(wanted), Ok(found)) => {
                assert_eq!(found, wanted, "{text:?}");
                assert_eq!(our_log, their_log, "{text:?}");
                outcomes.insert("Ok".to_owned());
            }
            // lalrpop puts this at the end of the last token, and `parse` at that of the text.
            (
                Err(UnrecognizedEof { .. }),
                Err(converted::ParseError::UnrecognizedEof { location, .. }),
            ) => assert_eq!(location, text.len()),
            // Our parser may reduce before it looks at a wrong token, so an action may fail first.
            (
                Err(UnrecognizedToken { .. } | UnrecognizedEof { .. }),
                Err(converted::ParseError::User { .. }),
            ) => assert!(text.contains("256"), "{text:?}"),
            (wanted, found) => {
                let wanted = wanted.map_err(|error| error.map_token(|_| ()));
                let found = found.map_err(|error| error.map_token(|_| ()));
                let wanted = without_expected(wanted);
                assert_eq!(without_expected(found), wanted, "{text:?}");
                outcomes.insert(wanted["Err(".len()..].split(' ').next().unwrap().to_owned());
            }
        }
    }
    let wanted = ["InvalidToken", "Ok", "UnrecognizedToken", "User"];
    assert_eq!(Vec::from_iter(outcomes), wanted);
}

#[test]
fn external_tokens_have_the_same_values_and_locations() {
    let parser = theirs::external::LinesParser::new();
    let words = ["(", ")", ";", "+", "nil", "x", "6/2", "?"];
    let mut texts = all_texts(&words, 4);
    texts.extend(["( x ( ) nil ) ; x ;", "x ; 1/0 ;", "x ; $ ;"].map(String::from));
    let mut recoveries = 0;
    for text in texts {
        let mut their_errors = Vec::new();
        let wanted = parser.parse(&mut their_errors, support::tokens(&text));

        let mut our_errors = Vec::new();
        let locations = Locations::new();
        let tokens = locations.record(support::tokens(&text));
        let found = ours::external::parse_tokens_recovering(tokens, &mut our_errors, &locations);
        let found = converted::recovered(found);
        let locate = |at| locations.get(at);
        let found = found.map_err(|error| converted::ParseError::from_parse_tokens(error, locate));

        // The two recover in their own ways, so they need agree only on the first error.
        match (&wanted, their_errors.first()) {
            (Ok(_), Some(first)) => {
                let found = without_expected(&our_errors[0].error);
                assert_eq!(found, without_expected(&first.error), "{text:?}");
                recoveries += 1;
            }
            (Ok(_) | Err(User { .. }), None) => {
                assert_eq!(shown(found), shown(&wanted), "{text:?}");
            }
            (Err(_), _) => assert!(found.is_err(), "{text:?}"),
        }
    }
    assert!(recoveries > 100);
}
