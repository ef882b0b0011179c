//! Streams beside lexing in memory, and worst cases beside a tenth of themselves.

use std::hint::black_box;

use automata::automaton;

use crate::lexers::c::auto::Token;
use crate::lexers::consume;
use crate::{Entrant, Race, corpus};

pub(crate) fn streaming() -> Vec<Race> {
    let Some(text) = corpus::source("h") else {
        return Vec::new();
    };
    let each = move || {
        let mut ends = 0_usize;
        let take = |token, span: automata::Span| {
            black_box(&token);
            ends = ends.wrapping_add(span.end);
        };
        Token::stream(text.as_bytes()).for_each_token(take).unwrap();
        ends
    };
    let entrants: Vec<Entrant> = vec![
        ("in memory", Box::new(move || consume!(Token::lexer(text)))),
        (
            "iterator",
            Box::new(move || consume!(Token::stream(text.as_bytes()))),
        ),
        ("for_each_token", Box::new(each)),
    ];
    assert!(
        entrants.iter().all(|(_, run)| run() == entrants[0].1()),
        "a stream's tokens differ"
    );
    vec![Race {
        group: "stream",
        name: "C".into(),
        bytes: text.len(),
        entrants,
    }]
}

#[automaton]
enum Run {
    #[token("a")]
    One,
    #[regex("a*b")]
    Many,
}

#[automaton(regex = "a*b")]
struct Ended;

/// Ten runs on an input, beside one on ten times that input. In linear time the ratio is 1.
fn scaling(name: &str, unit: &str, work: fn(&str) -> usize) -> Race {
    let [small, large]: [&str; 2] =
        [100_000, 1_000_000].map(|bytes| &*unit.repeat(bytes / unit.len()).leak());
    let entrants: Vec<Entrant> = vec![
        (
            "10 × 100 kB",
            Box::new(move || (0..10).map(|_| work(black_box(small))).sum()),
        ),
        ("1 MB", Box::new(move || work(black_box(large)))),
    ];
    Race {
        group: "worst-case",
        name: name.into(),
        bytes: large.len(),
        entrants,
    }
}

pub(crate) fn worst_cases() -> Vec<Race> {
    vec![
        scaling("`a` and `a*b`", "a", |text| Run::lexer(text).count()),
        scaling("unclosed comments", "/* ", |text| {
            Token::lexer(text).count()
        }),
        scaling("unclosed strings", "\\\"", |text| {
            Token::lexer(text).count()
        }),
        scaling("searching for `a*b`", "a", |text| {
            Ended::find_iter(text).count()
        }),
    ]
}
