//! Patterns and contests, against the regex crate and brute force.

use automata_core::Budget;
use automata_core::lexer::{Contest, Decisions, Rule, RuleId, Runaways};
use automata_core::pattern::{Case, Ending, Options, Pattern, Position, Problem};
use automata_core::regular::{Dfa, Label};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex::Regex;

const LETTERS: &[&str] = &["a", "b", "é", "[ab]", "[^a]", ".", ""];
const ANCHORED: &[&str] = &["a", "b", "[^a]", "", "^", "$"];
const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{1,2}", "{2,}"];
const MIXED: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{0,2}?", "{2,}?"];

fn pattern(atoms: &'static [&str], repeats: &'static [&str]) -> impl Strategy<Value = String> {
    select(atoms)
        .prop_map(String::from)
        .prop_recursive(4, 12, 2, move |inner| {
            prop_oneof![
                (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
                (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(?:{a}|{b})")),
                (inner, select(repeats)).prop_map(|(a, repeat)| format!("({a}){repeat}")),
            ]
        })
}

fn texts() -> Vec<String> {
    let mut texts = vec![String::new()];
    for stem in 0..85 {
        let stem = texts[stem].clone();
        texts.extend("abé𝄞".chars().map(|letter| format!("{stem}{letter}")));
    }
    texts
}

fn parse(text: &str) -> Pattern {
    Pattern::parse(text, Options::default()).unwrap()
}

fn lexeme(text: &str) -> Dfa {
    parse(text).lexeme(Budget::default()).unwrap()
}

fn rules(patterns: &[&str]) -> Vec<Rule> {
    (0..)
        .zip(patterns)
        .map(|(id, pattern)| Rule::new(lexeme(pattern), Label(id)))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn languages_agree_with_regex(pattern in prop_oneof![pattern(LETTERS, MIXED), pattern(ANCHORED, GREEDY)]) {
        let dfa = parse(&pattern).language(Budget::default())?;
        let regex = Regex::new(&format!(r"\A(?:{pattern})\z"))?;
        for text in texts() {
            prop_assert_eq!(dfa.run(text.bytes()).is_some(), regex.is_match(&text), "{:?}", text);
        }
    }

    #[test]
    fn anchors_see_the_text_around_a_match(pattern in pattern(ANCHORED, GREEDY)) {
        for (position, before) in [(Position::Start, ""), (Position::Inside, "<")] {
            let dfa = parse(&pattern).in_context(position, Budget::default())?;
            let inside = Regex::new(&format!(r"\A{before}(?:{pattern})>\z"))?;
            let at_end = Regex::new(&format!(r"\A{before}(?:{pattern})\z"))?;
            for text in &texts()[..85] {
                let inside = inside.is_match(&format!("{before}{text}>"));
                let at_end = at_end.is_match(&format!("{before}{text}"));
                prop_assert_eq!(Ending::of(dfa.run(text.bytes())), Ending { inside, at_end }, "{:?}", text);
            }
        }
    }

    #[test]
    fn lazy_rules_end_where_regex_does(before in pattern(LETTERS, MIXED), lazy in select(&LETTERS[..6]), after in pattern(LETTERS, MIXED)) {
        let pattern = format!("{before}{lazy}*?{after}");
        let (dfa, regex) = (lexeme(&pattern), Regex::new(&format!(r"\A(?:{pattern})"))?);
        for text in texts() {
            let longest = (0..=text.len()).rfind(|&end| dfa.run(text.bytes().take(end)).is_some());
            prop_assert_eq!(longest, regex.find(&text).map(|found| found.end()), "{:?}", text);
        }
    }

    #[test]
    fn the_highest_priority_that_matches_wins(patterns in proptest::collection::vec(pattern(LETTERS, GREEDY), 1..5)) {
        let mut rules = rules(&patterns.iter().map(String::as_str).collect::<Vec<_>>());
        (0..).zip(&mut rules).for_each(|(priority, rule)| rule.priority = priority);
        let contest = Contest::new(&rules, Budget::default())?;
        prop_assert_eq!(contest.ties(), []);
        let winners = contest.winners(&mut Decisions::from_label(9));
        let regexes: Vec<_> = patterns.iter().map(|p| Regex::new(&format!(r"\A(?:{p})\z")).unwrap()).collect();
        for text in texts() {
            let expected = regexes.iter().rposition(|regex| !text.is_empty() && regex.is_match(&text));
            prop_assert_eq!(winners.run(text.bytes()), expected.map(|id| Label(id as u32)));
        }
    }
}

#[test]
fn large_classes_hold_exactly_their_characters() {
    for pattern in [r"\w", r"\p{XID_Start}", r"(?s:.)"] {
        let (dfa, regex) = (lexeme(pattern), Regex::new(pattern).unwrap());
        for letter in ('\0'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(97)) {
            let text = letter.to_string();
            assert_eq!(
                dfa.run(text.bytes()).is_some(),
                regex.is_match(&text),
                "{pattern} on {letter:?}"
            );
        }
        for malformed in [
            &b"\xC0\x80"[..],
            b"\xED\xA0\x80",
            b"\xF4\x90\x80\x80",
            b"\x80",
            b"\xC3",
        ] {
            assert_eq!(dfa.run(malformed.iter().copied()), None);
        }
    }
}

#[test]
fn ascii_case_folds_ascii_letters_alone() {
    let mut options = Options::default();
    options.case = Case::IgnoreAscii;
    for (pattern, same) in [
        ("ké", "[kK]é"),
        ("[^a-c]", "[^a-cA-C]"),
        ("[X-b]", "[X-bx-zAB]"),
        ("[a-z--K]", "[a-jl-zA-JL-Z]"),
        ("[[:^upper:]]", "[^a-zA-Z]"),
        (r"\p{Lu}", r"[\p{Lu}a-z]"),
        (r"\P{Lu}", r"[^\p{Lu}a-z]"),
    ] {
        let folded = Pattern::parse(pattern, options)
            .unwrap()
            .lexeme(Budget::default())
            .unwrap();
        assert!(folded == lexeme(same), "{pattern}");
    }
}

#[test]
fn errors_name_their_place() {
    let error = |text: &str| {
        Pattern::parse(text, Options::default())
            .map_err(|e| (e.problem, e.span))
            .unwrap_err()
    };
    assert_eq!(error(r"^a\b"), (Problem::LookAround, 2..4));
    assert_eq!(error("(?m)a$"), (Problem::LookAround, 5..6));
    assert_eq!(error(r"a(?-u:\xFF)"), (Problem::NotUtf8, 6..10));
    assert_eq!(
        error(&format!("{}a{}", "(".repeat(1000), ")".repeat(1000))).0,
        Problem::TooDeep
    );
}

#[test]
fn patterns_that_blow_up_are_refused() {
    for pattern in [
        "[ab]*a[ab]{24}",
        r"(\w{1,100}){1,100}",
        "((a{1000}){1000}){1000}",
        "(a?){9000}a{9000}",
    ] {
        assert_eq!(
            parse(pattern).lexeme(Budget::default()).unwrap_err().limit,
            100_000,
            "{pattern}"
        );
    }
}

#[test]
fn the_narrower_language_wins() {
    let rules = rules(&["[a-z]+", "[a-f]+", "fee", "x*", "x+"]);
    let contest = Contest::new(&rules, Budget::default()).unwrap();
    let winners = contest.winners(&mut Decisions::from_label(9));
    assert_eq!(
        ["zoo", "bad", "fee", "xx"].map(|text| winners.run(text.bytes()).unwrap().0),
        [0, 1, 2, 4]
    );
    assert_eq!(contest.ties(), []);
    let hidden: Vec<_> = contest
        .hidden()
        .into_iter()
        .map(|hidden| (hidden.rule, hidden.by))
        .collect();
    assert_eq!(hidden, [(RuleId(3), vec![RuleId(4)])]);
}

#[test]
fn a_tie_has_a_shortest_readable_witness() {
    let rules = rules(&["a..+", "..+z", "az"]);
    let ties = Contest::new(&rules, Budget::default()).unwrap().ties();
    assert_eq!(ties.len(), 1);
    assert_eq!(
        (ties[0].rules, ties[0].witness.as_slice()),
        ([RuleId(0), RuleId(1)], &b"aaz"[..])
    );
}

#[test]
fn only_cycles_that_do_not_accept_run_away() {
    let at_once = |pattern| Runaways::of(&lexeme(pattern), true, |_| true).most_at_once();
    assert_eq!(
        [r"\w+", "a{9}b", "a*b", "(aaa)*b", r"\w*!"].map(at_once),
        [0, 0, 1, 3, 1]
    );
}
