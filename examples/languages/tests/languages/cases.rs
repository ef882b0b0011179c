//! Checks lists of short programs, and shows all that get the wrong verdict at once.

use automata_example_languages::Language;

#[track_caller]
pub(crate) fn assert_valid(language: Language, programs: &[&str]) {
    let mut refused = Vec::new();
    for program in programs {
        if let Err(error) = language.check(program.as_bytes()) {
            refused.push(format!("{program:?}: {error}"));
        }
    }
    assert!(refused.is_empty(), "refused:\n{}", refused.join("\n"));
}

#[track_caller]
pub(crate) fn assert_invalid(language: Language, programs: &[&str]) {
    let is_accepted = |program: &&&str| language.check(program.as_bytes()).is_ok();
    let accepted: Vec<_> = programs.iter().filter(is_accepted).collect();
    assert!(accepted.is_empty(), "accepted: {accepted:#?}");
}
