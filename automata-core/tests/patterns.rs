//! Patterns and contests between rules, against the regex crate and brute force.

use automata_core::Budget;
use automata_core::lexer::{Contest, Decisions, Rule, RuleId, Runaways};
use automata_core::pattern::{Case, Ending, Options, Pattern, Position, Problem};
use automata_core::regular::{Dfa, Label};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex::Regex;

// The atoms of random patterns.
const LETTERS: &[&str] = &["a", "b", "é", "[ab]", "[^a]", ".", ""];
const ANCHORED: &[&str] = &["a", "b", "[^a]", "", "^", "$"];
/// Alternations in which the first match is not the longest.
const OVERLAPPING: &[&str] = &["a", "b", "(?:a|ab)", "(?:|a)", "(?:b|ba|bab)", "[ab]", ""];

// Their repetitions.
const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{1,2}", "{2,}"];
const LAZY: &[&str] = &[
    "*?", "+?", "??", "{0}?", "{1}?", "{2}?", "{1,1}?", "{0,2}?", "{1,2}?", "{0,}?", "{2,}?",
];
const MIXED: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{0,2}?", "{2,}?"];

/// Random patterns of `atoms`, joined by concatenation, alternation and `repetitions`.
fn pattern(
    atoms: &'static [&str],
    repetitions: &'static [&str],
) -> impl Strategy<Value = String> + Clone {
    let atom = select(atoms).prop_map(String::from);
    atom.prop_recursive(4, 12, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(?:{a}|{b})")),
            (inner, select(repetitions)).prop_map(|(a, times)| format!("({a}){times}")),
        ]
    })
    .boxed()
}

/// Random patterns with at least one lazy repetition, which may be written with the flag `U`.
fn lazy_pattern() -> impl Strategy<Value = String> {
    let part = prop_oneof![pattern(OVERLAPPING, GREEDY), pattern(LETTERS, MIXED)];
    let lazy = prop_oneof![
        (part.clone(), select(LAZY)).prop_map(|(a, times)| format!("(?:{a}){times}")),
        (part.clone(), select(GREEDY)).prop_map(|(a, times)| format!("(?U:(?:{a}){times})")),
        (part.clone(), select(LAZY)).prop_map(|(a, times)| format!("(?:({a}){times}){{0}}")),
    ];
    (part.clone(), lazy, part).prop_map(|(before, lazy, after)| format!("{before}{lazy}{after}"))
}

/// All texts of up to `longest` characters, of which some have several bytes.
fn texts(longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut next = 0;
    while texts[next].chars().count() < longest {
        for letter in "abé𝄞".chars() {
            texts.push(format!("{}{letter}", texts[next]));
        }
        next += 1;
    }
    texts
}

fn parse(text: &str) -> Pattern {
    Pattern::parse(text, Options::default()).unwrap()
}

fn lexeme(text: &str) -> Dfa {
    parse(text).lexeme(Budget::default()).unwrap()
}

fn longest_match(dfa: &Dfa, text: &str) -> Option<usize> {
    (0..=text.len()).rfind(|&end| dfa.run(text.bytes().take(end)).is_some())
}

fn whole_text_regex(pattern: &str) -> Regex {
    Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

/// A rule for each pattern, whose outcome is its position.
fn rules(patterns: &[impl AsRef<str>]) -> Vec<Rule> {
    let numbered = (0..).zip(patterns);
    numbered
        .map(|(outcome, pattern)| Rule::new(lexeme(pattern.as_ref()), Label(outcome)))
        .collect()
}

fn winners(contest: &Contest) -> Dfa {
    contest.winners(&mut Decisions::from_label(100))
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn languages_agree_with_regex(
        pattern in prop_oneof![pattern(LETTERS, MIXED), pattern(ANCHORED, GREEDY)],
    ) {
        let dfa = parse(&pattern).language(Budget::default())?;
        let regex = whole_text_regex(&pattern);
        for text in texts(4) {
            prop_assert_eq!(dfa.run(text.bytes()).is_some(), regex.is_match(&text), "{:?}", text);
        }
    }

    #[test]
    fn anchors_see_the_text_around_a_match(pattern in pattern(ANCHORED, GREEDY)) {
        for (position, before) in [(Position::Start, ""), (Position::Inside, "<")] {
            let dfa = parse(&pattern).in_context(position, Budget::default())?;
            let with_more = whole_text_regex(&format!("{before}(?:{pattern})>"));
            let at_end = whole_text_regex(&format!("{before}(?:{pattern})"));
            for text in texts(3) {
                let expected = Ending {
                    inside: with_more.is_match(&format!("{before}{text}>")),
                    at_end: at_end.is_match(&format!("{before}{text}")),
                };
                prop_assert_eq!(Ending::of(dfa.run(text.bytes())), expected, "{:?}", text);
            }
        }
    }

    #[test]
    fn lazy_rules_end_where_regex_does(pattern in lazy_pattern()) {
        let dfa = lexeme(&pattern);
        let regex = Regex::new(&format!(r"\A(?:{pattern})"))?;
        for text in texts(4) {
            let expected = regex.find(&text).map(|found| found.end());
            prop_assert_eq!(longest_match(&dfa, &text), expected, "{:?}", text);
        }
    }

    #[test]
    fn the_highest_priority_that_matches_wins(
        patterns in proptest::collection::vec(pattern(LETTERS, GREEDY), 1..5),
    ) {
        let mut rules = rules(&patterns);
        for (priority, rule) in (0..).zip(&mut rules) {
            rule.priority = priority;
        }
        let contest = Contest::new(&rules, Budget::default())?;
        prop_assert_eq!(contest.ties(), []);
        let winners = winners(&contest);
        let regexes: Vec<_> = patterns.iter().map(|pattern| whole_text_regex(pattern)).collect();
        for text in texts(4) {
            let last = regexes.iter().rposition(|regex| !text.is_empty() && regex.is_match(&text));
            prop_assert_eq!(winners.run(text.bytes()), last.map(|index| Label(index as u32)));
        }
    }
}

#[test]
fn any_lazy_repetition_makes_the_first_alternative_win() {
    let lazy = [
        "(?:a|ab){1}?",
        "(?:a|ab){1,1}?",
        "(?:a|ab)c{0}?",
        "(?:a|ab)(?:c*?){0}",
        "(?:a|ab)(?:)*?",
        "(?U)(?:a|ab){1}",
        "(?:c|(?U)d|(?:a|ab)+)",
    ];
    for pattern in lazy {
        assert_eq!(longest_match(&lexeme(pattern), "ab"), Some(1), "{pattern}");
    }
    let greedy = [
        "(?:a|ab){1}",
        "(?U)(?:a|ab){1}?",
        "(?U:)(?:a|ab)+",
        "((?U))(?:a|ab)+",
        "(?U)(?-U)(?:a|ab)+",
    ];
    for pattern in greedy {
        assert_eq!(longest_match(&lexeme(pattern), "ab"), Some(2), "{pattern}");
    }
}

#[test]
fn large_classes_hold_exactly_their_characters() {
    let malformed: [&[u8]; 5] = [
        b"\xC0\x80",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\x80",
        b"\xC3",
    ];
    for pattern in [r"\w", r"\p{XID_Start}", r"(?s:.)"] {
        let dfa = lexeme(pattern);
        let regex = whole_text_regex(pattern);
        for letter in ('\0'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(97)) {
            let text = letter.to_string();
            let found = dfa.run(text.bytes()).is_some();
            assert_eq!(found, regex.is_match(&text), "{pattern} on {letter:?}");
        }
        for bytes in malformed {
            assert_eq!(dfa.run(bytes.iter().copied()), None);
        }
    }
}

#[test]
fn ascii_case_folds_ascii_letters_alone() {
    let mut options = Options::default();
    options.case = Case::IgnoreAscii;
    for (pattern, spelled_out) in [
        ("ké", "[kK]é"),
        ("[^a-c]", "[^a-cA-C]"),
        ("[X-b]", "[X-bx-zAB]"),
        ("[a-z--K]", "[a-jl-zA-JL-Z]"),
        ("[[:^upper:]]", "[^a-zA-Z]"),
        (r"\p{Lu}", r"[\p{Lu}a-z]"),
        (r"\P{Lu}", r"[^\p{Lu}a-z]"),
    ] {
        let folded = Pattern::parse(pattern, options).unwrap();
        let folded = folded.lexeme(Budget::default()).unwrap();
        assert!(folded == lexeme(spelled_out), "{pattern}");
    }
}

#[test]
fn errors_name_their_place() {
    let error = |text: &str| {
        let error = Pattern::parse(text, Options::default()).unwrap_err();
        (error.problem, error.span)
    };
    assert_eq!(error("a(?=b)"), (Problem::LookAround, 1..4));
    assert_eq!(error(r"a(?-u:\xFF)"), (Problem::NotUtf8, 6..10));
    let deep = format!("{}a{}", "(".repeat(1000), ")".repeat(1000));
    assert_eq!(error(&deep).0, Problem::TooDeep);
}

#[test]
fn patterns_that_blow_up_are_refused() {
    for pattern in [
        "[ab]*a[ab]{24}",
        r"(\w{1,100}){1,100}",
        "((a{1000}){1000}){1000}",
        "(a?){9000}a{9000}",
    ] {
        let exceeded = parse(pattern).lexeme(Budget::default()).unwrap_err();
        assert_eq!(exceeded.limit, 100_000, "{pattern}");
    }
}

#[test]
fn the_narrower_language_wins() {
    let rules = rules(&["[a-z]+", "[a-f]+", "fee", "x*", "x+"]);
    let contest = Contest::new(&rules, Budget::default()).unwrap();
    let winners = winners(&contest);
    for (text, outcome) in [("zoo", 0), ("bad", 1), ("fee", 2), ("xx", 4)] {
        assert_eq!(winners.run(text.bytes()), Some(Label(outcome)), "{text}");
    }
    assert_eq!(contest.ties(), []);
    let hidden = contest.hidden();
    assert_eq!(hidden.len(), 1);
    assert_eq!(hidden[0].rule, RuleId(3));
    assert_eq!(hidden[0].by, [RuleId(4)]);
}

#[test]
fn a_tie_has_a_shortest_readable_witness() {
    let rules = rules(&["a..+", "..+z", "az"]);
    let ties = Contest::new(&rules, Budget::default()).unwrap().ties();
    assert_eq!(ties.len(), 1);
    assert_eq!(ties[0].rules, [RuleId(0), RuleId(1)]);
    assert_eq!(ties[0].witness, b"aaz");
}

#[test]
fn an_example_tells_two_rules_apart() {
    let rules = rules(&["(?i)ask", "[a-zA-Z]+", "[a-z]*"]);
    let contest = Contest::new(&rules, Budget::default()).unwrap();
    let example = |matched, unmatched| contest.example(&[RuleId(matched)], RuleId(unmatched));
    assert_eq!(
        example(0, 1).unwrap().to_ascii_lowercase(),
        "aſk".as_bytes()
    );
    assert_eq!(example(2, 1), None);
}

#[test]
fn only_cycles_that_do_not_accept_run_away() {
    for (pattern, expected) in [
        (r"\w+", 0),
        ("a{9}b", 0),
        ("a*b", 1),
        ("(aaa)*b", 3),
        (r"\w*!", 1),
    ] {
        let runaways = Runaways::of(&lexeme(pattern), true, |_| true);
        assert_eq!(runaways.most_at_once(), expected, "{pattern}");
    }
}
