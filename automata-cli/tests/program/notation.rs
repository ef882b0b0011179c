//! Notes about a textbook's notation reach the user, and all commands agree on what a word is.

use std::fs;

use super::{Outcome, run_in};

/// Runs the program in a folder with the files `1.aut`, `2.aut` and so on.
fn run_with(files: &[&str], arguments: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (number, text) in (1..).zip(files) {
        fs::write(folder.path().join(format!("{number}.aut")), text).unwrap();
    }
    run_in(folder.path().to_str().unwrap(), arguments, b"")
}

/// Pairs of files with the same words, which they cut into different symbols.
const SAME_TEXTS: [[&str; 2]; 6] = [
    ["grammar\nS -> a S b | ab", "grammar\nS -> a S b | a b"],
    ["grammar\nS -> a S b | 'ab'", "grammar\nS -> a S b | a b"],
    [
        "grammar\nE -> E + E | ( E ) | id",
        "grammar\nE -> E + E | ( E ) | i d",
    ],
    ["regex\n('ab'c)*", "regex\n(a'bc')*"],
    ["regex\n'id'(','+'id')*", "regex\nid(','+id)*"],
    [
        "mealy\nstart: p\np, a -> p, 01",
        "mealy\nstart: p\np, a -> p, 0 1",
    ],
];

#[test]
fn files_that_cut_the_same_texts_differently_are_not_told_apart() {
    for files in SAME_TEXTS {
        for names in [["1.aut", "2.aut"], ["2.aut", "1.aut"]] {
            let (status, output, _) =
                run_with(&files, &["equiv", names[0], names[1], "--max-length=7"]);
            assert!(matches!(status, 0 | 3), "{files:?}: {output}");
            let (_, marks, _) = run_with(
                &files,
                &["grade", names[0], names[1], "--max-length=7", "--csv"],
            );
            assert!(
                marks.contains(".aut,") && !marks.contains("wrong"),
                "{marks}"
            );
        }
    }
}

#[test]
fn a_difference_between_such_files_is_one_that_run_shows() {
    let pairs = [
        ["grammar\nE -> E + E | id", "grammar\nE -> i d + i d | i d"],
        [
            "grammar\nE -> ( E ) | id",
            "grammar\nE -> ( E ) | i d | ( )",
        ],
        ["regex\n('ab'c)*", "regex\n(a'bc')* + a'bc'a"],
        ["regex\n'ab' + 'ab''ab'", "regex\n(ab)^+"],
    ];
    for files in pairs {
        let (status, word, _) = run_with(&files, &["equiv", "1.aut", "2.aut"]);
        assert_eq!(status, 1, "{files:?}");
        let verdicts = ["1.aut", "2.aut"].map(|name| {
            let (_, verdict, _) = run_with(&files, &["run", name, word.trim_end()]);
            verdict
        });
        assert_ne!(verdicts[0], verdicts[1], "{files:?} on {word}");
    }
}

#[test]
fn an_expression_on_the_command_line_gets_notes_and_warnings() {
    let (status, _, errors) = run_with(&[], &["run", "-t", "{0,1}*1", "011"]);
    assert_eq!(status, 0);
    assert!(
        errors.starts_with("-t '{0,1}*1': note: `{` is read as"),
        "{errors}"
    );

    let (status, _, errors) = run_with(&[], &["run", "-t", "(a/b)*", "a/b"]);
    assert_eq!(status, 0);
    assert!(
        errors.contains("warning: `/` is read as a symbol"),
        "{errors}"
    );
}

#[test]
fn the_attribute_reads_the_same_notations_and_passes_the_notes_on() {
    let generate = |option: &str| {
        let folder = tempfile::tempdir().unwrap();
        let source = format!("#[automaton({option})] struct Language;");
        fs::write(folder.path().join("item.rs"), source).unwrap();
        let (status, code, errors) = run_in(
            folder.path().to_str().unwrap(),
            &["generate", "item.rs"],
            b"",
        );
        assert_eq!(status, 0, "{errors}");
        code + &errors
    };
    assert!(generate(r#"grammar = "S->aSb|ε""#).contains("`aSb` is read as `a S b`"));
    assert!(generate(r#"textbook = "(a U b)*""#).contains("`U` is read as union"));
    assert!(!generate(r#"grammar = "S -> a S b | ε""#).contains("is read as"));
    assert!(!generate(r#"textbook = "[0-9]^+.[0-9]^+""#).contains("is read as"));
}
