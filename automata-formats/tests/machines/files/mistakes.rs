//! A bad file gets a message with its line and cause, and never a panic.

use automata_core::machine::Machine;
use automata_core::work::Steps;
use automata_formats::draw::Diagram;
use automata_formats::{aut, table};
use fastrand::Rng;

use super::forms::{AWKWARD_NAMES, SavedFile, other_forms};
use super::spellings;
use crate::{gallery, limits, read, seeds};

/// The error for a file, or else its first warning or note.
fn complaint(text: &str) -> String {
    match automata_formats::read(text.as_bytes(), "a") {
        Ok(loaded) => match loaded.warnings.first() {
            Some(warning) => format!("warning {warning}"),
            None => format!("note {}", loaded.notes[0]),
        },
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_mistake_is_told_with_its_line_and_cause() {
    let deep = format!("regex\n{}a", "(".repeat(100_000));
    let nested = format!("<structure>{}", "<a>".repeat(100_000));
    let texts = [
        "",
        "automaton\nq0, a -> q1",
        "dfa\nq0, a -> q1",
        "dfa\nstart: p\np, a -> q\n\np, a -> r",
        "dfa\nstart: p\np, ε -> q",
        "dfa\nstart: p\np a q\np, a -> q",
        "dfa\nliteral: yes\nstart: p\np, # -> q",
        "dfa\nalphabet: a\nstart: p\np, b -> q",
        "dfa\nstrat: p",
        "dfa\nstart: p\nstart: q",
        "dfa\nstart: p\nblank: B",
        "dfa\nversion: 2",
        "dfa\nstart: p\np, [z-a] -> q",
        "dfa\nstart: p\np, 'a -> q",
        "dfa\n  a  b\n->p  p  p\nq  p",
        "dfa\nδ  a  b\np  q\nq  p",
        "dfa\n  a\np  p",
        "dfa\n  a\n->p  P",
        "moore\nstart: p\noutput: p=0\np, a -> q",
        "mealy\nstart: p\np, a -> q",
        "regex\n(a+b",
        "regex\na+b+",
        "regex\nab\nba",
        "regex\n[(a+b)*]a",
        &deep,
        "grammar\nS a",
        "grammar\ns -> a",
        "grammar\nliteral: yes\nS -> a | #",
        "pda\nstart: p\np, a -> q",
        "counter\nstart: p\np, a, nil -> q, 0",
        "tm\nstart: p\np, a -> q, b, U",
        "tm\ntapes: 0\nstart: p",
        "pcp\nab ba",
        "<structure>\n<type>fa</type>",
        "<structure><type>lsystem</type></structure>",
        "<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>",
        &nested,
        "<structure><type>fa</type><automaton>\n<state id='0'><initial/></state>\n\
         <transition><from>0</from><to>7</to></transition></automaton></structure>",
        "<structure><type>turing</type><automaton><state id='0'><initial/></state>\n\
         <transition><from>0</from><to>0</to><read>a,b}w</read></transition>\
         </automaton></structure>",
        "grammar\nS -> aSb | ε",
        "pda\nstart: p\nstack: Z\naccept: p\np, a, Z -> p, aZ",
        "dfa\nstart: p\naccept: Q\np, a -> q",
        "tm\nstart: p\naccept: q\np, B -> q, B, R",
        "mealy\nstart: p\nunfinished: p\np, a -> p, ε",
        "mealy\nstart: p\nunfinished: q\np, a -> q, x",
        "moore\nstart: p\nunfinished: q\noutput: p=0 q=1\np, a -> q",
        "dfa\nstart: p\naccept: p\nunfinished: p",
        "dfa\n|\n||*|q|q\n||->|p|q",
        "dfa\nstart: p\nx|y|z|a\n||p|p",
    ];
    let mut told = String::new();
    for text in texts {
        let beginning: String = text.chars().take(50).collect();
        told += &format!("{beginning:?}\n    {}\n", complaint(text));
    }
    insta::assert_snapshot!(told);
}

/// Replaces a few short stretches of `text` by an awkward name or by another stretch of it.
fn damaged(text: &str, random: &mut Rng) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    for _ in 0..random.usize(1..5) {
        let replacement: Vec<char> = if random.bool() {
            random.choice(AWKWARD_NAMES).unwrap().chars().collect()
        } else {
            let rest = &letters[random.usize(..letters.len())..];
            rest.iter().take(random.usize(..12)).copied().collect()
        };
        // The last character always stays, so the text is never empty.
        let start = random.usize(..letters.len());
        let end = (start + random.usize(..4)).min(letters.len() - 1);
        letters.splice(start..end, replacement);
    }
    letters.into_iter().collect()
}

/// Runs, draws and lists a machine. Any of these may refuse it, but none may panic.
fn exercise(machine: &Machine, is_drawn: bool) {
    let limits = limits(5000);
    if let Ok(acceptor) = machine.acceptor(limits) {
        acceptor.run(&machine.alphabet().split("ab01"), &mut Steps::off());
    }
    if let Ok(diagram) = Diagram::of(machine, limits)
        && is_drawn
    {
        _ = diagram.svg();
    }
    _ = machine.words(3, 0..=4, limits);
    _ = table::transitions(machine);
}

#[test]
fn damaged_files_never_panic() {
    let mut originals = Vec::new();
    for (_, text) in gallery::all() {
        originals.extend(other_forms(&read(&text)));
        originals.push(SavedFile::new("a.aut", text));
    }
    let mut read_count = 0;
    let mut refused_count = 0;
    for mut random in seeds(2000) {
        let original = random.choice(&originals).unwrap();
        let text = damaged(&original.text, &mut random);
        match automata_formats::read(text.as_bytes(), original.name) {
            Ok(loaded) => {
                let written = aut::write(&loaded.machine);
                assert_eq!(read(&written).kind(), loaded.machine.kind(), "{text}");
                // A layout takes far longer than all the rest.
                exercise(&loaded.machine, read_count % 16 == 0);
                read_count += 1;
            }
            Err(error) => {
                let last_line = text.lines().count() + 1;
                assert!((1..=last_line).contains(&error.line), "{error} in\n{text}");
                refused_count += 1;
            }
        }
    }
    assert!(read_count > 200, "only {read_count} files were read");
    assert!(refused_count > 200, "only {refused_count} were refused");
}

#[test]
fn damaged_spellings_never_panic_and_print_plainly() {
    let originals = spellings::all();
    let mut read_count = 0;
    for mut random in seeds(1500) {
        let original = random.choice(&originals).unwrap();
        let text = damaged(original, &mut random);
        let name = if random.u8(..8) == 0 {
            "a.csv"
        } else {
            "a.aut"
        };
        match automata_formats::read(text.as_bytes(), name) {
            Ok(loaded) => {
                let written = aut::write(&loaded.machine);
                let again = aut::read(&written);
                let again =
                    again.unwrap_or_else(|error| panic!("{error} in\n{written}from\n{text}"));
                assert_eq!(again.notes, [], "{written}from\n{text}");
                read_count += 1;
            }
            Err(error) => {
                let last_line = text.lines().count() + 1;
                assert!((1..=last_line).contains(&error.line), "{error} in\n{text}");
            }
        }
    }
    assert!(read_count > 200, "only {read_count} files were read");
}
