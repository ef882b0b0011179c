//! Tagged automata of random patterns, run by an interpreter and compared with the regex crate.

use std::ops::Range;

use automata_core::Budget;
use automata_core::pattern::tagged::{Boundary, TaggedDfa, Target, Unit};
use automata_core::pattern::{Options, Pattern};
use fastrand::Rng;
use regex::bytes::Regex;
use regex_automata::util::look::{Look, LookMatcher};

use super::random::{pattern, texts};

/// The class and the length of the symbol at the start of `rest`.
fn read(dfa: &TaggedDfa, rest: &[u8]) -> (usize, usize) {
    let Some(chunk) = rest.utf8_chunks().next() else {
        return (dfa.alphabet.class_count, 0);
    };
    let (symbol, length) = match (dfa.alphabet.unit, chunk.valid().chars().next()) {
        (Unit::Byte, _) => (u32::from(rest[0]), 1),
        (Unit::Character, Some(first)) => (u32::from(first), first.len_utf8()),
        (Unit::Character, None) => return (0, 1),
    };
    (dfa.alphabet.range_of(symbol).class as usize, length)
}

/// The registers after `text`, if it matches.
fn run(dfa: &TaggedDfa, text: &[u8]) -> Option<Vec<Option<usize>>> {
    let mut registers = vec![None; dfa.register_count];
    let mut state = &dfa.states[0];
    let mut at = 0;
    loop {
        let (column, length) = match state.test {
            Some(look) => {
                let look = Look::from_repr(look.as_repr()).unwrap();
                (LookMatcher::new().matches(look, text, at).into(), 0)
            }
            None => read(dfa, &text[at..]),
        };
        let taken = state.moves[column]?;
        for operation in &dfa.programs[taken.program] {
            let value = operation
                .from
                .map_or(Some(at), |from| registers[from as usize]);
            registers[operation.to as usize] = value;
        }
        at += length;
        match taken.to {
            Target::Accept => return Some(registers),
            Target::State(to) => state = &dfa.states[to.index()],
        }
    }
}

fn groups(dfa: &TaggedDfa, text: &[u8]) -> Option<Vec<Option<Range<usize>>>> {
    let registers = run(dfa, text)?;
    let position = |boundary| match boundary {
        Boundary::AfterStart(bytes) => Some(bytes),
        Boundary::BeforeEnd(bytes) => Some(text.len() - bytes),
        Boundary::BeforeRegister { register, bytes } => Some(registers[register as usize]? - bytes),
        Boundary::Nowhere => None,
    };
    let mut groups = Vec::new();
    for bounds in &dfa.groups {
        let span = position(bounds.start).zip(position(bounds.end));
        assert!(span.is_some() || bounds.is_optional);
        groups.push(span.map(|(start, end)| start..end));
    }
    Some(groups)
}

#[test]
fn groups_agree_with_the_regex_crate() {
    let more = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    let mut matches = 0;
    for seed in 0..600 * more {
        let mut random = Rng::with_seed(seed);
        let mut options = Options::default();
        options.bytes = seed % 4 == 0;
        let written = pattern(&mut random, options.bytes);
        let regex = Regex::new(&format!(r"\A(?:{written})\z")).unwrap();
        // Leaving groups out changes which places get tags.
        let all = 1..regex.captures_len() as u32;
        let wanted: Vec<_> = all.filter(|_| random.u8(..5) > 0).collect();
        let parsed = Pattern::parse(&written, options).unwrap();
        let Ok(dfa) = parsed.tagged(&wanted, Budget::states(3000)) else {
            continue;
        };
        for text in texts(&mut random, options.bytes) {
            let expected = regex.captures(&text).map(|found| {
                let span = |&number: &u32| found.get(number as usize).map(|it| it.range());
                wanted.iter().map(span).collect::<Vec<_>>()
            });
            matches += u64::from(expected.is_some());
            let shown = text.escape_ascii();
            assert_eq!(groups(&dfa, &text), expected, "{written} on {shown}");
        }
    }
    assert!(matches > 3000 * more, "only {matches} texts matched");
}

fn tagged(pattern: &str, budget: Budget) -> Option<TaggedDfa> {
    let pattern = Pattern::parse(pattern, Options::default()).unwrap();
    let numbers: Vec<_> = pattern.groups().iter().map(|it| it.number).collect();
    pattern.tagged(&numbers, budget).ok()
}

#[test]
fn places_at_a_fixed_distance_share_a_register() {
    let registers = |pattern| tagged(pattern, Budget::default()).unwrap().register_count;
    assert_eq!(registers("([0-9]{4})-([0-9]{2})-([0-9]{2})"), 0);
    assert_eq!(registers("(..*)([a-z]{3})"), 0);
    assert_eq!(registers("([a-z]+) ([0-9]{3}) ([a-z]+)"), 1);
}

#[test]
fn a_unicode_class_costs_no_more_states_than_an_ascii_one() {
    let states = |pattern| tagged(pattern, Budget::default()).unwrap().states.len();
    assert_eq!(states(r"(\w+)@(\w{1,9})"), states("([a-z]+)@([a-z]{1,9})"));
}

#[test]
fn the_budget_is_kept() {
    assert!(tagged("([ab]*)a([ab]{12})", Budget::states(1000)).is_none());
}
