//! Converting and simplifying keep the language.

use automata_core::expression::Regex;
use automata_core::finite::Automaton;
use automata_core::machine::{Machine, Target};
use automata_core::pattern::{Options, Pattern};
use automata_core::work::{Limits, Steps};

use super::assert_equivalent;
use crate::{accepted, convert, kept, random, read, seeds, words};

const TARGETS: [Target; 15] = [
    Target::EpsilonNfa,
    Target::Nfa,
    Target::Dfa,
    Target::CompleteDfa,
    Target::MinDfa,
    Target::MinDfaByTableFilling,
    Target::Regex,
    Target::RegexByArden,
    Target::Grammar,
    Target::RightLinear,
    Target::LeftLinear,
    Target::Cnf,
    Target::Pda,
    Target::EmptyStack,
    Target::Tm,
];

fn state_count(machine: &Machine) -> usize {
    let automaton = machine.automaton(Limits::default(), &mut Steps::off());
    automaton.unwrap().states().len()
}

fn from_pattern(text: &str) -> Machine {
    let pattern = Pattern::parse(text, Options::default()).unwrap();
    let automaton = Automaton::from_pattern(&pattern, Limits::default());
    automaton.unwrap().into()
}

/// Those of `words` that the regex crate matches from end to end.
fn matched_by_regex(pattern: &str, words: &[String]) -> Vec<String> {
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    kept(words, |word| regex.is_match(word))
}

fn expression_size(machine: &Machine) -> usize {
    match machine {
        Machine::Regex(regex) => regex.expression.size(),
        other => panic!("{other:?} is no expression"),
    }
}

#[test]
fn every_conversion_keeps_the_language() {
    let all = words("ab", 5);
    for mut random in seeds(50) {
        let nfa = random::Nfa::new(&mut random);
        let text = nfa.text();
        let machine = read(&text);
        let expected = kept(&all, |word| nfa.accepts(word));
        for target in TARGETS {
            let converted = convert(&machine, target);
            assert_eq!(accepted(&converted, &all), expected, "{target:?} of {text}");
            if converted.is_regular() {
                assert_equivalent(&converted, &machine);
            }
        }
    }
}

#[test]
fn every_way_to_minimize_gives_as_many_states() {
    for mut random in seeds(120) {
        let machine = read(&random::Nfa::new(&mut random).text());
        let by_table = state_count(&convert(&machine, Target::MinDfaByTableFilling));
        assert_eq!(state_count(&convert(&machine, Target::MinDfa)), by_table);

        // Without a record of the working, minimization takes a shorter way.
        let unrecorded = machine.convert(Target::MinDfa, Limits::default(), &mut Steps::off());
        assert_eq!(state_count(&unrecorded.unwrap()), by_table);
    }
}

#[test]
fn expressions_mean_what_the_regex_crate_says_and_simplifying_never_lengthens_them() {
    let all = words("ab", 5);
    for mut random in seeds(600) {
        let [textbook, pattern] = random::expression(&mut random, 4);
        let machine = read(&format!("regex\n{textbook}"));
        let simplified = convert(&machine, Target::Simplified);
        assert_equivalent(&simplified, &machine);
        assert!(expression_size(&simplified) <= expression_size(&machine));

        let expected = matched_by_regex(&pattern, &all);
        for form in [
            convert(&machine, Target::Regex),
            convert(&machine, Target::Nfa),
            from_pattern(&pattern),
            simplified,
            machine,
        ] {
            assert_eq!(accepted(&form, &all), expected, "{textbook}");
        }
    }
}

#[test]
fn the_laws_give_what_a_student_would() {
    for (text, expected) in [
        ("(a*b*)*", "(a+b)*"),
        ("ε+aa*", "a*"),
        ("∅*a+∅b+bεc", "a+bc"),
        ("(ε+a)a*", "a*"),
        ("b+aa*b", "a*b"),
        ("abc+abd", "ab(c+d)"),
        ("a+a", "a"),
    ] {
        let regex: Regex = text.parse().unwrap();
        assert_eq!(regex.simplified(&mut Steps::off()).to_string(), expected);
    }
}

#[test]
fn patterns_are_read_as_characters() {
    // These have characters of every length in UTF-8, and those on both sides of each boundary.
    let samples = [
        "",
        "a",
        "é",
        "ß1",
        "東京",
        "🦀",
        "a🦀",
        "\n",
        "_\u{10FFFF}",
        "\u{7FF}\u{800}",
        "\u{D7FF}\u{E000}",
        " ",
    ]
    .map(String::from);
    for pattern in [
        r"\w+",
        ".",
        r"[^a]\S",
        r"\p{Han}*|\s",
        r"(?i)SS\d|[\x{7FF}-\x{E000}]{2}",
    ] {
        let machine = from_pattern(pattern);
        let expected = matched_by_regex(pattern, &samples);
        for target in [Target::Dfa, Target::Regex, Target::CompleteDfa] {
            let found = accepted(&convert(&machine, target), &samples);
            assert_eq!(found, expected, "{pattern} as {target:?}");
        }
    }
}
