//! What users stored with the first release.
//!
//! The files here whose names have a version number are never edited or generated again.

#![allow(
    missing_docs,
    reason = "the items that the code was generated from had none"
)]

mod all_names;

use automata_core::work::{Limits, Steps, Verdict};

include!("generated-1.rs");

#[test]
fn committed_code_builds_and_runs() {
    assert_eq!(
        (
            Mail::find("to ann@example!"),
            Mail::accepts("ann@example"),
            Date::accepts("2024-02-29")
        ),
        (Some(3..14), true, true)
    );
    assert_eq!(
        [
            Nested::accepts("aabb"),
            Nested::accepts("abab"),
            Mirrored::accepts("abba"),
            Mirrored::accepts("ab")
        ],
        [true, false, true, false]
    );
    assert_eq!(
        language::parse("do /* /* */ */\n  (1 +\n2) + #'a'#\n\"four\" + dot\n"),
        Ok(15)
    );
    let (value, errors) = language::parse_recovering("1 +\n2\n");
    assert_eq!((value, errors.len()), (Some(2), 1));
}

#[test]
fn machine_files_read_and_run() {
    for case in include_str!("machines-1.txt")
        .replace('\r', "")
        .split("---\n")
    {
        let (word, text) = case.trim_start_matches("accept ").split_once('\n').unwrap();
        let machine = automata_formats::aut::read(text).unwrap().machine;
        let run = machine
            .acceptor(Limits::default())
            .unwrap()
            .run(&machine.alphabet().split(word), &mut Steps::off());
        assert_eq!(run.verdict, Verdict::Accept, "{text}");
    }
}
