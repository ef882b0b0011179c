//! Removes the commas, semicolons and full stops with which a sentence ends its rules.

use automata_core::words::notation::is_epsilon;

use crate::syntax::pieces::trimmed;
use crate::syntax::{Choices, OwnedLine};

const MARKS: [char; 3] = [',', ';', '.'];

/// The mark at the end of a rule.
#[derive(Clone, Copy)]
struct Ending {
    mark: char,
    /// Whether no space stands before it.
    clings: bool,
    follows_epsilon: bool,
}

impl Ending {
    fn of(rule: &str) -> Option<Self> {
        let rule = trimmed(rule);
        let before = rule.strip_suffix(MARKS)?;
        let last_letter = trimmed(before).chars().last()?;
        Some(Self {
            mark: rule.chars().last()?,
            clings: !before.ends_with(char::is_whitespace),
            follows_epsilon: is_epsilon(&last_letter.to_string()),
        })
    }
}

/// A mark is punctuation if it ends every rule, or follows `ε`. Otherwise it is a symbol.
///
/// A mark after a space is more likely a symbol, unless the notation `has_terminators`, as BNF has.
pub(super) fn strip_terminators(
    lines: &mut [OwnedLine],
    has_terminators: bool,
    choices: &mut Choices,
) {
    // A line that begins with `|` goes on with the rule before it.
    let goes_on = |index: usize| {
        lines
            .get(index)
            .is_some_and(|it| trimmed(&it.text).starts_with('|'))
    };
    let last_lines: Vec<usize> = (0..lines.len()).filter(|it| !goes_on(it + 1)).collect();
    let endings: Vec<Option<Ending>> = last_lines
        .iter()
        .map(|&index| Ending::of(&lines[index].text))
        .collect();

    let is_uniform = ends_every_rule(&endings);
    let is_plain = |it: &Ending| it.clings || it.follows_epsilon || has_terminators;
    let is_punctuated = is_uniform && endings.iter().flatten().any(is_plain);
    for (&index, ending) in last_lines.iter().zip(&endings) {
        let Some(ending) = ending else { continue };
        let line = &mut lines[index];
        let mark = ending.mark;
        if is_punctuated || ending.follows_epsilon {
            line.text = trimmed(&line.text)
                .strip_suffix(mark)
                .unwrap_or_default()
                .into();
            let message = format!(
                "a `{mark}` that ends a rule is read as punctuation; \
                 the symbol is written `'{mark}'`"
            );
            choices.note(line.number, message);
        } else if is_uniform || (endings.len() == 1 && ending.clings) {
            let message = format!(
                "the `{mark}` that ends each rule is read as a symbol; \
                 remove it, or write `'{mark}'`"
            );
            choices.doubt(line.number, message);
        }
    }
}

/// Whether there are several rules that all end alike. The last may end the sentence instead.
fn ends_every_rule(endings: &[Option<Ending>]) -> bool {
    let [Some(first), middle @ .., last] = endings else {
        return false;
    };
    let is_alike = |ending: &Option<Ending>| ending.is_some_and(|it| it.mark == first.mark);
    let ends_list = match last {
        Some(ending) => ending.mark == first.mark || ending.mark == '.',
        None => first.mark == ',',
    };
    middle.iter().all(is_alike) && ends_list
}
