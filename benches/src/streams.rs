//! Races of our code against itself: a stream against text in memory, and an input that is hard to
//! lex against a tenth of it.

use std::hint::black_box;

use automata::{Span, automaton};
use automata_bench_harness::{Entrant, Race, corpus};

use crate::lexers::c::auto::Token;
use crate::lexers::consume;

/// The size of the smaller input of a worst case.
const SMALL_SIZE: usize = 100_000;
/// The larger input is this many times that size.
const SCALE: usize = 10;

/// Does what `consume!` does, but through the method that lends each token to a closure.
fn consume_each(text: &str) -> usize {
    let mut ends = 0_usize;
    let take = |token, span: Span| {
        black_box(&token);
        ends = ends.wrapping_add(span.end);
    };
    Token::stream(text.as_bytes()).for_each_token(take).unwrap();
    ends
}

pub(crate) fn streaming() -> Vec<Race> {
    let Some(text) = corpus::source("h") else {
        return Vec::new();
    };
    let entrants = vec![
        Entrant::new("in memory", move || consume!(Token::lexer(text))),
        Entrant::new("iterator", move || consume!(Token::stream(text.as_bytes()))),
        Entrant::new("for_each_token", move || consume_each(text)),
    ];
    let expected = (entrants[0].run)();
    for entrant in &entrants {
        assert_eq!((entrant.run)(), expected, "a stream's tokens differ");
    }
    vec![Race {
        group: "stream",
        name: "C".into(),
        bytes: text.len(),
        entrants,
    }]
}

/// On a text of `a`s alone, each token's scan runs to the end in search of a `b`.
#[automaton]
enum Run {
    #[token("a")]
    One,
    #[regex("a*b")]
    Many,
}

#[automaton(regex = "a|a*b")]
struct Ended;

/// Ten runs on copies of `unit`, beside one on ten times as many. In linear time the ratio is 1.
fn scaling(name: &str, unit: &str, work: fn(&str) -> usize) -> Race {
    let small: &str = unit.repeat(SMALL_SIZE / unit.len()).leak();
    let large: &str = unit.repeat(SCALE * SMALL_SIZE / unit.len()).leak();
    let all_small = move || (0..SCALE).map(|_| work(black_box(small))).sum();
    let entrants = vec![
        Entrant::new("10 × 100 kB", all_small),
        Entrant::new("1 MB", move || work(black_box(large))),
    ];
    Race {
        group: "worst-case",
        name: name.into(),
        bytes: large.len(),
        entrants,
    }
}

/// Inputs on which a scanner that backs up takes quadratic time.
pub(crate) fn worst_cases() -> Vec<Race> {
    vec![
        scaling("`a` and `a*b`", "a", |text| Run::lexer(text).count()),
        scaling("unclosed comments", "/* ", |text| {
            Token::lexer(text).count()
        }),
        scaling("unclosed strings", "\\\"", |text| {
            Token::lexer(text).count()
        }),
        scaling("searching for `a` or `a*b`", "a", |text| {
            Ended::find_iter(text).count()
        }),
    ]
}
