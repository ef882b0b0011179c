//! Finds the title or the question that stands above a machine, such as `Q3. DFA for even a's`.

use super::kinds::Title;
use crate::syntax::pieces::{is_among, split_at_arrow};
use crate::syntax::{Document, Line};

/// The file is read again below each title, so only this many are tried.
const MAX_TITLES: usize = 4;

/// The words that stand before the number of a question.
const LABELS: &str = "question exercise ex problem task homework hw assignment answer solution \
    example part aufgabe übung";

/// Words that a sentence about a machine has, and a rule has not.
const PROSE_WORDS: &str = "for that which the of with over all accepts accepting recognizes \
    recognizing generates generating design construct give draw language strings words für der die";

/// The first lines of `text`, as long as they may be titles and something stands below them.
pub(crate) fn leading_titles(text: &str) -> Vec<Line<'_>> {
    let lines = (1..).zip(text.lines().map(str::trim));
    let mut lines: Vec<Line> = lines
        .filter(|(_, text)| !text.is_empty() && !text.starts_with('#'))
        .map(|(number, text)| Line { number, text })
        .take(MAX_TITLES + 1)
        .collect();
    lines.pop();
    let count = lines.iter().take_while(|it| may_be_title(it.text)).count();
    lines.truncate(count);
    lines
}

/// Whether a line begins as `Q3.`, `Question 3` or `Exercise 2.1:` does.
pub(crate) fn is_numbered_question(line: &str) -> bool {
    let line = line.to_lowercase();
    let rest = line.trim_start_matches(char::is_alphabetic);
    let label = &line[..line.len() - rest.len()];
    let number = rest.trim_start_matches([' ', '.', '#']);
    let after_number = number.trim_start_matches(|it: char| it.is_ascii_digit());
    // Without the punctuation, `q3` is a state.
    let is_label =
        is_among(label, LABELS) || (label == "q" && after_number.starts_with(['.', ')']));
    is_label && after_number.len() < number.len()
}

fn may_be_title(line: &str) -> bool {
    // A question may go on with a set, such as `L = {a^n b^n | n ≥ 0}`.
    let opening = line.split(['{', '=']).next().unwrap_or_default();
    let is_rule = opening.contains(['\t', '|']) || split_at_arrow(opening).is_some();
    if is_rule || line.contains("::=") || Document::is_key(line) || Title::named_by(line).is_some()
    {
        return false;
    }
    let words: Vec<String> = opening.split_whitespace().map(str::to_lowercase).collect();
    let is_prose = words.len() > 2 && words.iter().any(|word| is_among(word, PROSE_WORDS));
    // In `The final states are q1 and q2`, the prose is a part of the machine.
    let names_part = words
        .iter()
        .any(|it| is_among(it, "state states start initial final"));
    let is_question = is_numbered_question(line) && !has_rule_after_label(line);
    is_question || (is_prose && !names_part && !line.contains("= (") && !line.contains("=("))
}

/// Whether the machine begins on the line of its number, as in `Q3. δ(q0, a) = q1`.
fn has_rule_after_label(line: &str) -> bool {
    let opening = line.split('{').next().unwrap_or_default();
    let has_prose = opening.split(' ').any(|word| is_among(word, PROSE_WORDS));
    line.contains(['=', ',', '/', '*', '+']) && !has_prose && !opening.contains("L =")
}
