//! What a move of a finite machine reads, where its label is more than one plain symbol.

use automata_core::words::notation::{class, quote};

use super::choices::Choices;
use super::empty_word::{Meaning, is_stand_in_sign};
use super::name::Name;
use super::symbols::InputSymbols;
use crate::error::cited;

/// The meaning of a label such as `epsilon` or `e`, given what the general evidence says.
///
/// `has_symbol` tells whether some move of the machine reads a symbol.
pub(crate) fn meaning_of_label(
    label: &str,
    general: Meaning,
    symbols: &InputSymbols,
    has_symbol: impl Fn(&str) -> bool,
) -> Meaning {
    if general != Meaning::Symbol {
        return general;
    }
    if symbols.is_declared {
        return Meaning::EmptyWord;
    }
    let has_any = |symbols: &str| symbols.split(' ').any(&has_symbol);
    // An `e` beside a `d` is just the next letter, and beside a `.` it is an exponent.
    let has_company = has_any("d D f F . + * true");
    // A sign stands out only among the few symbols of an exercise. A `-` may begin a number.
    let is_exercise = has_any("a 0") && !has_any("3") && label != "-";
    if has_company || (is_stand_in_sign(label) && !is_exercise) {
        Meaning::Symbol
    } else {
        Meaning::Unclear
    }
}

/// The labels that `label` is short for, as `a/b`, `0-9` and `Σ` are. Most stand for themselves.
pub(crate) fn spelled_out(
    label: &Name,
    symbols: &InputSymbols,
    line: usize,
    choices: &mut Choices,
) -> Option<Vec<Name>> {
    let is_known = symbols.alphabet.symbol(&label.text).is_some();
    if label.is_quoted || is_known || !choices.is_handwritten() {
        return None;
    }
    let (labels, meaning) = if let Some(labels) = alternatives(&label.text) {
        (labels, "a choice of symbols")
    } else if let Some(range) = range(&label.text) {
        (vec![range], "a range of symbols")
    } else if label.text == "Σ" && symbols.is_declared {
        (whole_alphabet(symbols), "every symbol of the alphabet")
    } else {
        return None;
    };
    let message = format!(
        "{} is read as {meaning}; one symbol of that name is written {}",
        cited(&label.text),
        cited(&quote(&label.text))
    );
    choices.note(line, message);
    Some(labels)
}

/// Reads `a/b` or `0+1`.
fn alternatives(label: &str) -> Option<Vec<Name>> {
    let is_letter =
        |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphanumeric);
    let parts = label.split(['/', '+', '∪']);
    if is_letter(label) || !parts.clone().all(is_letter) {
        return None;
    }
    Some(parts.map(Name::bare).collect())
}

/// Reads `0-9` or `a..z` as a class.
fn range(label: &str) -> Option<Name> {
    let (first, last) = ["...", "..", "…", "-", "–"]
        .into_iter()
        .find_map(|sign| label.split_once(sign))?;
    let first: char = first.parse().ok()?;
    let last: char = last.parse().ok()?;
    let classes = [
        char::is_ascii_digit,
        char::is_ascii_lowercase,
        char::is_ascii_uppercase,
    ];
    let are_alike = classes.iter().any(|has| has(&first) && has(&last));
    (are_alike && first < last).then(|| Name::bare(format!("[{first}-{last}]")))
}

fn whole_alphabet(symbols: &InputSymbols) -> Vec<Name> {
    let alphabet = &symbols.alphabet;
    let mut labels = Vec::new();
    for (first, last) in alphabet.ranges() {
        labels.push(if first == last {
            Name::quoted(alphabet.name(first))
        } else {
            Name::bare(class(&[(first, last)]))
        });
    }
    labels
}
