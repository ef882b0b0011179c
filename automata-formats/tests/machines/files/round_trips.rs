//! What is written reads back, in every format and whatever its parts are called.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::words::notation::quote;
use automata_core::work::{Limits, Steps};
use automata_formats::aut;

use super::forms::{AWKWARD_NAMES, SavedFile, as_jflap, as_tables, other_forms};
use crate::{accepted, gallery, limits, random, read, seeds, words};

#[test]
fn the_gallery_keeps_its_answers_in_every_format() {
    let mut claims_checked = 0;
    for (_, text) in gallery::all() {
        let machine = read(&text);
        let written = aut::write(&machine);
        assert_eq!(aut::write(&read(&written)), written);
        for file in other_forms(&machine) {
            claims_checked += gallery::check(&text, &file.load());
        }
    }
    assert!(claims_checked > 100, "only {claims_checked} claims");
}

#[test]
fn random_machines_read_back_from_every_format() {
    let words = words("ab", 4);
    for mut random in seeds(60) {
        let texts = [
            format!("regex\n{}", random::expression(&mut random, 3)[0]),
            random::Nfa::new(&mut random).text(),
            random::Grammar::new(&mut random).text(),
        ];
        for text in texts {
            let machine = read(&text);
            let language = accepted(&machine, &words);
            let mut files = as_tables(&machine);
            files.push(as_jflap(&machine).expect("JFLAP has these kinds"));
            for file in files {
                assert_eq!(accepted(&file.load(), &words), language, "{}", file.text);
            }
        }
    }
}

/// Each awkward name, with the next one.
fn pairs_of_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    let next_names = AWKWARD_NAMES.into_iter().cycle().skip(1);
    AWKWARD_NAMES.into_iter().zip(next_names)
}

fn dfa_with_names(x: &str, y: &str) -> String {
    format!("dfa\nstart: {x}\naccept: {y}\n{x}, {x} -> {y}\n{y}, {y} -> {x}")
}

/// A machine of each kind, with the quoted names `x` and `y` in every place.
fn machines_with_names(x: &str, y: &str) -> [String; 10] {
    [
        dfa_with_names(x, y),
        format!("nfa\nstart: {x}\naccept: {x}\n{x}, {y} -> {x} | {y}\n{y}, ε -> {x}"),
        format!("regex\n({x} + {y})* {x}"),
        format!("moore\nstart: {x}\noutput: {x}={x} {y}={y} {x}\n{x}, {x} -> {y}\n{y}, {x} -> {x}"),
        format!("mealy\nstart: {x}\n{x}, {x} -> {y}, {x}\n{y}, {x} -> {x}, {y} {x}"),
        format!("grammar\nS -> {x} S {y} | {x}\nS {x} -> S {y}"),
        format!("pda\nstart: {x}\nstack: {x}\naccept: {x}\n{x}, {x}, {x} -> {y}, {x} {y}"),
        format!("counter\nstart: {x}\naccept: {y}\n{x}, {x}, zero -> {y}, +1"),
        format!(
            "tm\nblank: {x}\nwildcards: yes\nstart: {x}\naccept: {y}\n\
             {x}, {x} -> {y}, {y}, R\n{x}, !{y} -> {x}, ~, L"
        ),
        format!("pcp\n{x} {y} / {x}\n{y} / {y} {y}"),
    ]
}

#[test]
fn any_name_reads_back_from_rules() {
    for (one, other) in pairs_of_names() {
        for text in machines_with_names(&quote(one), &quote(other)) {
            let machine = read(&text);
            assert_eq!(read(&aut::write(&machine)), machine, "{text}");
        }
    }
}

/// The conversions that make new names out of the machine's own.
fn conversions(machine: &Machine) -> Vec<SavedFile> {
    if matches!(machine, Machine::Turing(_) | Machine::Pcp(_)) {
        return Vec::new();
    }
    [Target::Regex, Target::Grammar, Target::Pda, Target::Moore]
        .into_iter()
        .filter_map(|target| {
            machine
                .convert(target, Limits::default(), &mut Steps::off())
                .ok()
        })
        .map(|converted| SavedFile::new("a.aut", aut::write(&converted)))
        .collect()
}

#[test]
fn any_name_reads_back_from_tables_and_conversions() {
    let mut short_words = limits(2000);
    short_words.length = 4;
    let mut proved_count = 0;
    for (one, other) in pairs_of_names() {
        for text in machines_with_names(&quote(one), &quote(other)) {
            let machine = read(&text);
            for file in as_tables(&machine).into_iter().chain(conversions(&machine)) {
                let read_back = file.load();
                if read_back == machine {
                    proved_count += 1;
                    continue;
                }
                // Beyond regular languages, a search may only fail to find a difference.
                match read_back.compare(&machine, short_words).unwrap() {
                    Comparison::Different(_) => panic!("{text}\ndiffers from\n{}", file.text),
                    Comparison::Holds => proved_count += 1,
                    _ => {}
                }
            }
        }
    }
    // There are four tables for each of the four finite kinds, and more conversions.
    assert!(proved_count > 16 * AWKWARD_NAMES.len(), "{proved_count}");
}

#[test]
fn any_name_of_a_state_reads_back_from_jflap() {
    for (one, other) in pairs_of_names() {
        let machine = read(&dfa_with_names(&quote(one), &quote(other)));
        let file = as_jflap(&machine).unwrap();
        let read_back = file.load();
        let automaton = read_back
            .automaton(Limits::default(), &mut Steps::off())
            .unwrap();
        assert_eq!(automaton.states()[..2], [one, other], "{}", file.text);
    }
}
