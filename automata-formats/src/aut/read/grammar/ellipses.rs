//! Fills in the alternatives that `0 | 1 | ... | 9` leaves out.

use super::lines::{RuleLine, is_nonterminal};
use crate::syntax::{Choices, Name};

pub(super) fn fill_in(line: &mut RuleLine, choices: &mut Choices) {
    if choices.is_literal() || !line.alternatives.iter().any(|it| is_ellipsis(it)) {
        return;
    }
    let mut filled = Vec::new();
    for (index, alternative) in line.alternatives.iter().enumerate() {
        match left_out(&line.alternatives, index) {
            Some(letters) => {
                filled.extend(letters.into_iter().map(|letter| vec![Name::quoted(letter)]));
                let message = "`...` is read as the terminals between its neighbours; \
                               the terminal itself is written `'...'`";
                choices.note(line.number, message.into());
            }
            None => filled.push(alternative.clone()),
        }
    }
    line.alternatives = filled;
}

/// The dots may have been cut into a symbol each.
fn is_ellipsis(alternative: &[Name]) -> bool {
    match alternative {
        [only] => only.is("...") || only.is("..") || only.is("…") || only.is("...."),
        dots => dots.len() > 1 && dots.iter().all(|name| name.is(".")),
    }
}

/// The digits or letters that the alternative at `index` stands for, if it is an ellipsis.
fn left_out(alternatives: &[Vec<Name>], index: usize) -> Option<Vec<char>> {
    if !is_ellipsis(&alternatives[index]) {
        return None;
    }
    let letter_at = |index: usize| match &alternatives.get(index)?[..] {
        [only] if !is_nonterminal(only) => only.text.parse::<char>().ok(),
        _ => None,
    };
    let first = letter_at(index.checked_sub(1)?)?;
    let last = letter_at(index + 1)?;
    let classes = [
        char::is_ascii_digit,
        char::is_ascii_lowercase,
        char::is_ascii_uppercase,
    ];
    let are_alike = classes.iter().any(|has| has(&first) && has(&last));
    (are_alike && first < last).then(|| (first..last).skip(1).collect())
}
