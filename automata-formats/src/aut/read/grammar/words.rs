//! Tells a word such as `id` from terminals that are run together, such as `ab`.

use std::collections::HashSet;

use crate::syntax::pieces::is_among;

/// The terminals of several letters that grammars in books and lectures have.
const COMMON_WORDS: &str = "id num if then else while do for begin end int var let in or and not \
    true false op fi od to of no add sub mul div mod real char bool stmt expr other const nil";

/// The sets of letters that are the alphabets of exercises.
const SMALL_ALPHABETS: [&str; 3] = ["abcd", "01", "xyz"];

pub(super) fn is_common_word(text: &str) -> bool {
    is_among(text, COMMON_WORDS)
}

/// Whether it is a string over an alphabet such as `a b` or `0 1`.
pub(super) fn is_string_of_letters(text: &str) -> bool {
    let is_over = |alphabet: &&str| text.chars().all(|letter| alphabet.contains(letter));
    SMALL_ALPHABETS.iter().any(is_over) && !is_common_word(text)
}

/// Whether a run of lower-case letters looks like a word of some language.
pub(super) fn is_wordlike(text: &str) -> bool {
    let distinct: HashSet<char> = text.chars().collect();
    let is_exercise = text.chars().all(|letter| "abcdefxyz".contains(letter));
    is_common_word(text) || (distinct.len() > 2 && !is_exercise)
}

/// Whether it is an operator such as `==` or `:=`, which is one terminal.
pub(super) fn is_operator(text: &str) -> bool {
    text.len() <= "<<=".len() && text.chars().all(|it| "=<>!&:+-*/.^%~".contains(it))
}

/// The runs of lower-case letters in a text.
pub(super) fn lower_case_runs(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|letter: char| !letter.is_ascii_lowercase());
    runs.filter(|run| !run.is_empty())
}
