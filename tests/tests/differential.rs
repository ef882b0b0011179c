//! Random rule sets and languages, compiled through all three back ends, against oracles.

use std::collections::BTreeMap;

use automata::Span;
use automata_tests::check_lexer;
use automata_tests::compiled::{RECOGNIZERS, Recognizing};
use automata_tests::lexer_case::LexerCase;
use automata_tests::random::{Language, RULE_SETS, input};
use fastrand::Rng;
use regex::Regex;

const CASES_FOR_A_RULE_SET: usize = 60;

#[test]
fn lexers_agree_with_a_naive_one_on_whole_texts_and_in_chunks() {
    let mut random = Rng::with_seed(1);
    let mut seen = BTreeMap::<String, usize>::new();
    for seed in 0..RULE_SETS {
        for _ in 0..CASES_FOR_A_RULE_SET {
            let mut data = vec![0; random.usize(4..50)];
            random.fill(&mut data);
            data[0] = seed as u8;
            let case = LexerCase::from_bytes(&data);
            for (item, span) in case.check() {
                let kind = match item {
                    Err(error) => format!("{error:?}"),
                    Ok(variant) if variant == case.rule_set().indent() => "Indent".into(),
                    Ok(variant) if variant == case.rule_set().blank() => "Blank".into(),
                    Ok(_) if span.len() > 32 => "Long".into(),
                    Ok(_) => continue,
                };
                *seen.entry(kind).or_default() += 1;
            }
        }
    }
    let kinds = [
        "Blank",
        "InconsistentDedent",
        "InconsistentTabs",
        "Indent",
        "Long",
        "Rejected",
        "Unclosed",
        "Unopened",
        "Unrecognized",
    ];
    for kind in kinds {
        let count = seen.get(kind).copied().unwrap_or(0);
        assert!(count >= 5, "{kind} was hardly tried: {seen:?}");
    }
}

#[test]
fn buffers_agree_with_a_naive_lexer_wherever_threads_cut_the_text() {
    let more: usize = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    let mut random = Rng::with_seed(2);
    for seed in 0..RULE_SETS {
        let mut used = 0;
        for _ in 0..4 * more {
            let mut data = vec![0; random.usize(20..40)];
            random.fill(&mut data);
            data[0] = seed as u8;
            used += LexerCase::from_bytes(&data).check_every_cut();
        }
        assert!(used > 500, "only {used} guesses held for rule set {seed}");
    }
}

#[test]
fn any_bytes_are_a_case_for_the_lexers() {
    for length in 0..6 {
        for byte in [0, 199, 200, 223, 224, 255] {
            check_lexer(&vec![byte; length]);
        }
    }
}

/// `text` in pieces of random sizes, which may be empty and may split characters.
fn cut<'a>(text: &'a str, random: &mut Rng) -> Vec<&'a [u8]> {
    let longest = [1, 3, 40][random.usize(..3)];
    let mut rest = text.as_bytes();
    let mut chunks = Vec::new();
    while !rest.is_empty() {
        let (chunk, after) = rest.split_at(random.usize(..=longest.min(rest.len())));
        chunks.push(chunk);
        rest = after;
    }
    chunks
}

/// A pattern that a text must match, or must not.
struct Condition {
    /// The pattern with and without a `!` before it, and then with and without one after it. That
    /// stands for the text around a match, which makes `^` and `$` fail.
    framed: [[Regex; 2]; 2],
    must_match: bool,
}

impl Condition {
    fn new(pattern: &str, must_match: bool) -> Self {
        let frame = |before, after| Regex::new(&format!(r"\A{before}(?:{pattern}){after}\z"));
        let framed = ["", "!"].map(|before| ["", "!"].map(|after| frame(before, after).unwrap()));
        Self { framed, must_match }
    }
}

/// A recognizer that tries every stretch of a text with the regex crate.
struct Oracle(Vec<Condition>);

impl Oracle {
    fn new(language: &Language) -> Self {
        let mut conditions = vec![Condition::new(&language.regex, true)];
        if let Some(pattern) = &language.and {
            conditions.push(Condition::new(pattern, true));
        }
        if let Some(pattern) = &language.except {
            conditions.push(Condition::new(pattern, false));
        }
        Self(conditions)
    }

    fn matches(&self, text: &str, span: Span) -> bool {
        let before = usize::from(span.start > 0);
        let after = usize::from(span.end < text.len());
        let framed = format!("{}{}{}", &"!"[..before], &text[span], &"!"[..after]);
        self.0.iter().all(|condition| {
            condition.framed[before][after].is_match(&framed) == condition.must_match
        })
    }

    fn longest(&self, text: &str, start: usize) -> Option<usize> {
        (start..=text.len())
            .rev()
            .find(|&end| text.is_char_boundary(end) && self.matches(text, start..end))
    }

    fn find_iter(&self, text: &str) -> Vec<Span> {
        let mut found: Vec<Span> = Vec::new();
        for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
            let last_end = found.last().map(|last| last.end);
            if last_end.is_none_or(|last_end| last_end <= start)
                && let Some(end) = self.longest(text, start)
                && Some(end) != last_end
            {
                found.push(start..end);
            }
        }
        found
    }
}

/// Checks each way to ask whether `text` is in the language.
fn check_accepts(recognizer: &Recognizing, text: &str, expected: bool, random: &mut Rng) {
    let answers = [
        (recognizer.accepts)(text.as_bytes()),
        (recognizer.accepts_const)(text.as_bytes()),
        (recognizer.fed)(&cut(text, random)),
    ];
    assert_eq!(answers, [expected; 3], "{text:?}");
}

#[test]
fn recognizers_agree_with_the_regex_crate() {
    let mut long_accepted = 0;
    for (seed, backends) in (0..).zip(RECOGNIZERS) {
        let language = Language::new(seed);
        // This is shown only if the test fails.
        println!("{language:?}");
        let oracle = Oracle::new(&language);
        let mut random = Rng::with_seed(seed);
        for round in 0..40 {
            let mut text = input(&mut random);
            if round % 2 == 0 {
                text.retain(|character| character.is_ascii());
            }
            let prefix = oracle.longest(&text, 0);
            // The oracle's search is slow, so mostly the back ends are compared with each other.
            let matches = if round < 6 {
                oracle.find_iter(&text)
            } else {
                (backends[0].find_iter)(text.as_bytes())
            };
            for recognizer in backends {
                let bytes = text.as_bytes();
                assert_eq!((recognizer.longest_prefix)(bytes), prefix, "{text:?}");
                assert_eq!((recognizer.find_iter)(bytes), matches, "{text:?}");
            }
            // Random text is seldom accepted whole, but its longest accepted prefix is.
            for text in [&text, &text[..prefix.unwrap_or(0)]] {
                let expected = oracle.matches(text, 0..text.len());
                for recognizer in backends {
                    check_accepts(recognizer, text, expected, &mut random);
                }
                long_accepted += usize::from(expected && text.len() > 32);
            }
        }
    }
    assert!(
        long_accepted > 150,
        "only {long_accepted} long inputs were accepted, so the kernels were hardly tried"
    );
}
