//! What users stored with each release.
//!
//! The files here whose names end in a version number are never edited or generated again.

#![allow(
    missing_docs,
    reason = "the items that the code was generated from had none"
)]

mod version_one;
mod version_two;

use automata_core::work::{Limits, Steps, Verdict};

include!("generated-1.rs");

#[test]
fn committed_recognizers_run() {
    assert_eq!(Mail::find("to ann@example!"), Some(3..14));
    assert!(Mail::accepts("ann@example"));
    assert!(Date::accepts("2024-02-29"));
}

#[test]
fn committed_context_free_recognizers_run() {
    assert!(Nested::accepts("aabb"));
    assert!(!Nested::accepts("abab"));
    assert!(Mirrored::accepts("abba"));
    assert!(!Mirrored::accepts("ab"));
}

#[test]
fn a_committed_parser_runs_and_recovers() {
    let source = "do /* /* */ */\n  (1 +\n2) + #'a'#\n\"four\" + dot\n";
    assert_eq!(language::parse(source), Ok(15));

    let (value, errors) = language::parse_recovering("1 +\n2\n");
    assert_eq!(value, Some(2));
    assert_eq!(errors.len(), 1);
}

#[test]
fn machine_files_read_and_run() {
    // Each case is a line with a word that must be accepted, and then a machine file.
    for case in include_str!("machines-1.txt").split("---\n") {
        let (word, text) = case.trim_start_matches("accept ").split_once('\n').unwrap();
        let machine = automata_formats::aut::read(text).unwrap().machine;
        let acceptor = machine.acceptor(Limits::default()).unwrap();
        let run = acceptor.run(&machine.alphabet().split(word), &mut Steps::off());
        assert_eq!(run.verdict, Verdict::Accept, "{text}");
    }
}
