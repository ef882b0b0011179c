//! The groups of the matches in a long text, beside the regex crate: as records, as the fields of
//! tokens, and in a replacement.

use std::hint::black_box;

use automata::{RecognizerExt, Record, Span, automaton};
use automata_bench_harness::{Entrant, Race};
use fastrand::Rng;
use regex::Regex;

use crate::captures::{date, word};

/// How many items the text has.
const ITEM_COUNT: usize = 100_000;

/// Words, of which one in four is a date or a setting such as `key=value`.
fn text() -> String {
    let random = &mut Rng::with_seed(4);
    let mut item = || match random.u8(..8) {
        0 => date(random),
        1 => format!("{}={}", word(random), word(random)),
        _ => word(random),
    };
    let items: Vec<_> = (0..ITEM_COUNT).map(|_| item()).collect();
    items.join(" ")
}

fn race(
    name: &str,
    text: &str,
    peer: impl Fn() -> usize + 'static,
    ours: impl Fn() -> usize + 'static,
) -> Race {
    Race {
        group: "captures-in-text",
        name: name.into(),
        bytes: text.len(),
        entrants: vec![Entrant::new("regex", peer), Entrant::new("auto", ours)],
    }
}

/// The places of the groups that each match has, end to end.
fn places_by_regex(regex: &Regex, text: &str) -> Vec<Span> {
    let mut places = Vec::new();
    for found in regex.captures_iter(text) {
        places.extend(found.iter().skip(1).flatten().map(|group| group.range()));
    }
    places
}

/// Counts the matches of `regex`, and finds their groups without allocating.
fn count_by_regex(regex: &Regex, text: &str) -> usize {
    let mut places = regex.capture_locations();
    let mut at = 0;
    let mut count = 0;
    while let Some(found) = regex.captures_read_at(&mut places, text, at) {
        black_box(&places);
        at = found.end();
        count += 1;
    }
    count
}

fn records<R: Record<'static, Source = str> + 'static, const N: usize>(
    name: &str,
    pattern: &str,
    text: &'static str,
    places: fn(R) -> [Span; N],
) -> Race {
    let regex = Regex::new(pattern).unwrap();
    let found = R::parse_iter(text).flatten().flat_map(places);
    assert!(found.eq(places_by_regex(&regex, text)), "{name} differ");
    let peer = move || count_by_regex(&regex, black_box(text));
    let ours = move || R::parse_iter(black_box(text)).map(black_box).count();
    race(name, text, peer, ours)
}

fn replacing<R: RecognizerExt + 'static>(
    name: &str,
    pattern: &str,
    text: &'static str,
    template: &'static str,
) -> Race {
    let regex = Regex::new(pattern).unwrap();
    let expected = regex.replace_all(text, template);
    assert!(R::replace_all(text, template) == expected, "{name} differ");
    let peer = move || regex.replace_all(black_box(text), template).len();
    let ours = move || R::replace_all(black_box(text), template).len();
    race(name, text, peer, ours)
}

#[automaton(regex = r"(\d{4})-(\d{2})-(\d{2})")]
struct Date(Span, Span, Span);

#[automaton(regex = r"(\w+)=(\w+)")]
struct Setting(Span, Span);

#[automaton(regex = r"(\w+) (\w+)")]
struct TwoWords;

#[automaton(skip = " ")]
enum Token {
    #[regex("([0-9]{4})-([0-9]{2})-([0-9]{2})")]
    Date(Span, Span, Span),
    #[regex("([a-z]+)=([a-z]+)")]
    Setting(Span, Span),
    #[regex("[a-z]+")]
    Word,
}

fn tokens(text: &'static str) -> Race {
    let pattern = "([0-9]{4})-([0-9]{2})-([0-9]{2})|([a-z]+)=([a-z]+)|[a-z]+";
    let places = |token| match token {
        Token::Date(year, month, day) => vec![year, month, day],
        Token::Setting(key, value) => vec![key, value],
        Token::Word => Vec::new(),
    };
    let found = Token::lexer(text).flatten().flat_map(places);
    let expected = places_by_regex(&Regex::new(pattern).unwrap(), text);
    assert!(found.eq(expected), "the tokens differ");

    // An anchored pattern spares the peer the search for the start of each token.
    let regex = Regex::new(&format!(r"\A ?(?:{pattern})")).unwrap();
    let peer = move || {
        let mut places = regex.capture_locations();
        let mut rest = black_box(text);
        while let Some(found) = regex.captures_read(&mut places, rest) {
            black_box(&places);
            rest = &rest[found.end()..];
        }
        rest.len()
    };
    let ours = move || Token::lexer(black_box(text)).map(black_box).count();
    race("the fields of tokens", text, peer, ours)
}

/// The races of `parse_iter`, of a lexer whose rules have groups, and of `replace_all`.
pub(crate) fn races() -> Vec<Race> {
    const DATE: &str = r"(\d{4})-(\d{2})-(\d{2})";

    let text: &str = text().leak();
    vec![
        records("all dates", DATE, text, |Date(year, month, day)| {
            [year, month, day]
        }),
        records(
            "all settings",
            r"(\w+)=(\w+)",
            text,
            |Setting(key, value)| [key, value],
        ),
        tokens(text),
        replacing::<Date>("replacing dates", DATE, text, "$3/$2/$1"),
        replacing::<TwoWords>("swapping words", r"(\w+) (\w+)", text, "$2 $1"),
    ]
}
