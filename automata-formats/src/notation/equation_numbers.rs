//! Removes the numbers that a book prints after its rules, as in `S → aSb  ... (1)`.

use crate::syntax::pieces::split_at_arrow;
use crate::syntax::{Choices, OR_LITERAL, OwnedLine, is_space};

/// What may lead the eye from a rule to its number.
const LEADERS: [char; 4] = ['.', '…', '-', '—'];

/// A rule with a number in parentheses at its end.
struct Numbered {
    /// The position of its line.
    index: usize,
    /// The length of the rule without the number.
    length: usize,
    number: usize,
    has_leader: bool,
}

/// One `(1)` may be three terminals, so the numbers must count up, or follow a row of dots.
pub(super) fn strip(lines: &mut [OwnedLine], choices: &mut Choices) {
    let numbered = |(index, line): (usize, &OwnedLine)| Numbered::read(index, &line.text);
    let rules: Vec<Numbered> = lines.iter().enumerate().filter_map(numbered).collect();
    let counts_up = rules.len() > 1 && rules.windows(2).all(|it| it[0].number < it[1].number);
    for rule in rules.iter().filter(|rule| counts_up || rule.has_leader) {
        let line = &mut lines[rule.index];
        line.text.truncate(rule.length);
        let message = format!("a number such as `(1)` after a rule is left out; {OR_LITERAL}");
        choices.note(line.number, message);
    }
}

impl Numbered {
    fn read(index: usize, line: &str) -> Option<Self> {
        let (before, number) = line.trim_end().strip_suffix(')')?.rsplit_once('(')?;
        let number = number.parse().ok()?;
        let text = before.trim_end_matches(is_space);
        let without_leader = text.trim_end_matches(LEADERS);
        let leader = &text[without_leader.len()..];
        let has_leader = leader.len() >= "...".len();
        let rule = if has_leader { without_leader } else { text };
        let (left, right) = split_at_arrow(rule).or_else(|| rule.split_once('='))?;

        // In a table the arrow comes first, and in `S -> a | (1)` the number is an alternative.
        let has_sides = left.contains(char::is_alphanumeric) && !right.trim().is_empty();
        let is_set_off = has_leader || before.ends_with(is_space);
        (has_sides && is_set_off && !rule.ends_with('|')).then_some(Self {
            index,
            length: rule.len(),
            number,
            has_leader,
        })
    }
}
