//! Undoes what LaTeX and word processors do to a text.

use super::characters::{math_letter, with_plain_characters};
use super::{comments, latex, remarks, subscripts};
use crate::syntax::pieces::trimmed;
use crate::syntax::{Choices, OR_LITERAL, OwnedLine};

/// The lines that have content, without comments and in plain characters.
pub(super) fn plain_lines(text: &str, choices: &mut Choices) -> Vec<OwnedLine> {
    let mut lines = comments::strip(text, choices);
    replace_characters(&mut lines, OR_LITERAL, choices);
    remarks::strip(&mut lines, choices);
    subscripts::unify(&mut lines, choices);
    lines.retain(|line| !trimmed(&line.text).is_empty());
    lines
}

/// Whether undoing would change anything but comments.
pub(crate) fn has_pasted_characters(text: &str) -> bool {
    let mut choices = Choices::default();
    let written = comments::strip(text, &mut choices);
    let plain = plain_lines(text, &mut choices);
    let mut pairs = written.iter().zip(&plain);
    pairs.any(|(one, other)| one.text != other.text)
}

/// An expression that stands by itself, in plain characters. A `#` begins no comment in it.
pub(crate) fn plain_expression(text: &str, choices: &mut Choices) -> String {
    let mut lines = [OwnedLine::new(1, text)];
    replace_characters(&mut lines, "quotes keep a symbol as it is", choices);
    remarks::strip(&mut lines, choices);
    let [line] = lines;
    line.text
}

fn replace_characters(lines: &mut [OwnedLine], way_out: &str, choices: &mut Choices) {
    if let Some(line) = lines.iter().find(|line| latex::is_latex(&line.text)) {
        let message = format!("the text is read as LaTeX; {way_out}");
        choices.note(line.number, message);
        for line in lines.iter_mut() {
            line.text = latex::printed(&line.text);
        }
    }
    for line in lines {
        let plain = with_plain_characters(&line.text);
        if plain != line.text && line.text.contains(|it| math_letter(it).is_some()) {
            let message = format!("letters such as `𝑎` are read as plain ones; {way_out}");
            choices.note(line.number, message);
        }
        if line.text.contains('∣') && !plain.contains('∣') {
            let message = "`∣` is read as `|`; the symbol is written `'∣'`";
            choices.note(line.number, message.into());
        }
        line.text = plain;
    }
}
