//! Random rule sets and languages, compiled through all three back ends, against oracles.

use automata_tests::compiled::{LEXERS, RECOGNIZERS};
use automata_tests::naive;
use automata_tests::random::{Language, RuleSet, input};
use fastrand::Rng;
use regex::Regex;

/// `text` in pieces of random sizes, which may be empty and may split characters.
fn cut<'a>(text: &'a str, random: &mut Rng) -> Vec<&'a [u8]> {
    let (mut rest, mut chunks) = (text.as_bytes(), Vec::new());
    let most = [1, 3, 40][random.usize(..3)];
    while !rest.is_empty() {
        let (chunk, after) = rest.split_at(random.usize(..=most.min(rest.len())));
        chunks.push(chunk);
        rest = after;
    }
    chunks
}

#[test]
fn lexers_agree_with_a_naive_one() {
    for (seed, backends) in (0..).zip(LEXERS) {
        let (rules, mut random) = (RuleSet::new(seed), Rng::with_seed(seed));
        let oracle = naive::Lexer::new(&rules);
        for _ in 0..12 {
            let text = input(&mut random);
            let expected = oracle.lex(&text);
            for lexer in backends {
                assert_eq!(
                    (lexer.whole)(&text),
                    expected,
                    "{text:?} under\n{}",
                    rules.source("")
                );
            }
        }
    }
}

#[test]
fn back_ends_and_chunks_make_no_difference() {
    for (seed, backends) in (0..).zip(LEXERS) {
        let mut random = Rng::with_seed(seed + 1000);
        for _ in 0..120 {
            let text = input(&mut random) + &input(&mut random);
            let (expected, chunks) = ((backends[1].whole)(&text), cut(&text, &mut random));
            for lexer in backends {
                assert_eq!((lexer.whole)(&text), expected, "seed {seed}: {text:?}");
                assert_eq!(
                    (lexer.chunked)(&chunks),
                    expected,
                    "seed {seed}: {chunks:?}"
                );
            }
        }
    }
}

/// Whether a stretch of a text is in a language, with `^` and `$` seeing the text around it.
struct Oracle(Vec<([Regex; 4], bool)>);

impl Oracle {
    fn new(language: &Language) -> Self {
        let terms = [
            (Some(&language.regex), true),
            (language.and.as_ref(), true),
            (language.except.as_ref(), false),
        ];
        let in_context = |pattern| {
            [("", ""), ("", "!"), ("!", ""), ("!", "!")]
                .map(|(a, b)| Regex::new(&format!(r"\A{a}(?:{pattern}){b}\z")).unwrap())
        };
        Self(
            terms
                .into_iter()
                .filter_map(|(pattern, wanted)| Some((in_context(pattern?), wanted)))
                .collect(),
        )
    }

    fn matches(&self, text: &str, start: usize, end: usize) -> bool {
        let (before, after) = (usize::from(start > 0), usize::from(end < text.len()));
        let framed = format!("{}{}{}", &"!"[..before], &text[start..end], &"!"[..after]);
        self.0
            .iter()
            .all(|(regexes, wanted)| regexes[before * 2 + after].is_match(&framed) == *wanted)
    }

    fn longest(&self, text: &str, start: usize) -> Option<usize> {
        (start..=text.len())
            .rev()
            .find(|&end| text.is_char_boundary(end) && self.matches(text, start, end))
    }

    fn find_iter(&self, text: &str) -> Vec<automata::Span> {
        let mut found: Vec<automata::Span> = Vec::new();
        for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
            let last_end = found.last().map(|last| last.end);
            if last_end.is_none_or(|end| end <= start) {
                found.extend(
                    self.longest(text, start)
                        .filter(|&end| Some(end) != last_end)
                        .map(|end| start..end),
                );
            }
        }
        found
    }
}

#[test]
fn recognizers_agree_with_regex() {
    let mut accepted = 0;
    for (seed, backends) in (0..).zip(RECOGNIZERS) {
        let (language, mut random) = (Language::new(seed), Rng::with_seed(seed));
        let oracle = Oracle::new(&language);
        for round in 0..40 {
            let mut text = input(&mut random);
            if round % 2 == 0 {
                text.retain(|letter| letter.is_ascii());
            }
            // Random text is seldom accepted whole, but its longest accepted prefix is.
            let prefix = oracle.longest(&text, 0);
            let found = (round < 6).then(|| oracle.find_iter(&text));
            for recognizer in backends {
                assert_eq!(
                    (recognizer.longest_prefix)(text.as_bytes()),
                    prefix,
                    "{text:?} in {language:?}"
                );
                let expected = found
                    .clone()
                    .unwrap_or_else(|| (backends[1].find_iter)(text.as_bytes()));
                assert_eq!(
                    (recognizer.find_iter)(text.as_bytes()),
                    expected,
                    "{text:?} in {language:?}"
                );
                for text in [&text, &text[..prefix.unwrap_or(0)]] {
                    let answers = [
                        (recognizer.accepts)(text.as_bytes()),
                        (recognizer.accepts_const)(text.as_bytes()),
                    ];
                    let expected = oracle.matches(text, 0, text.len());
                    assert_eq!(
                        (answers, (recognizer.fed)(&cut(text, &mut random))),
                        ([expected; 2], expected),
                        "{text:?} in {language:?}"
                    );
                    accepted += usize::from(expected && text.len() > 32);
                }
            }
        }
    }
    assert!(
        accepted > 500,
        "only {accepted} long inputs were accepted, so the kernels were hardly tried"
    );
}
