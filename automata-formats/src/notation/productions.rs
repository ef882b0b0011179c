//! Rewrites the rules of a grammar so that each has a line of its own and a plain arrow.

use super::punctuation::strip_terminators;
use crate::syntax::pieces::{flat_parts, split_at_arrow, split_at_sign, trimmed};
use crate::syntax::{Choices, OwnedLine, after_arrow, is_space, letters_outside_quotes};

/// What may stand for the arrow on a line that has none.
const OTHER_ARROWS: [&str; 9] = ["==>", "=>", "⇒", "⟹", "↦", ":=", "⩴", "=", ":"];

/// What a slip of the hand or a PDF file makes of `->`.
const BROKEN_ARROWS: [&str; 7] = ["- >", "– >", "— >", "‐>", "‑>", "−>", "─>"];

/// What may make an arrow longer, as in `S --> a`. A PDF file has `−→` for `⟶`.
const DASHES: [char; 5] = ['-', '–', '—', '−', '─'];

const PLAIN_ARROW: &str = " -> ";

pub(super) struct Productions {
    /// Each is `left -> right`, or `| right`, or a line that was not understood.
    pub(super) lines: Vec<OwnedLine>,
    /// Whether the arrows are written as in BNF.
    pub(super) has_bnf_arrows: bool,
}

impl Productions {
    pub(super) fn read(body: &[OwnedLine], choices: &mut Choices) -> Self {
        let has_bnf_arrows = body.first().is_some_and(|line| {
            let before_arrow = split_at_arrow(&line.text).map_or(&*line.text, |(left, _)| left);
            before_arrow.contains([':', '=']) && !line.text.contains("=>")
        });
        let mut lines: Vec<OwnedLine> = Vec::new();
        for line in body {
            let text = trimmed(&line.text);
            match lines.last_mut() {
                Some(last) if text == ";" => last.text += " ;",
                Some(last) if is_continuation(text, &last.text) => {
                    let rest = after_arrow(text).unwrap_or(text);
                    let rest = rest.strip_prefix('/').unwrap_or(rest);
                    lines.push(OwnedLine::new(line.number, format!("| {rest}")));
                }
                _ => {
                    let rules = rules_of(text).into_iter();
                    lines.extend(rules.map(|rule| OwnedLine::new(line.number, rule)));
                }
            }
        }
        strip_terminators(&mut lines, has_bnf_arrows, choices);
        Self {
            lines,
            has_bnf_arrows,
        }
    }

    pub(super) fn left_sides(&self) -> impl Iterator<Item = &str> {
        self.lines
            .iter()
            .filter_map(|line| Some(sides(&line.text)?.0))
    }
}

/// The two sides of a line of [`Productions`], unless it goes on with the line before.
pub(super) fn sides(line: &str) -> Option<(&str, &str)> {
    line.split_once(PLAIN_ARROW)
        .filter(|_| !line.starts_with('|'))
}

/// Whether a line is a grammar's rule, and not a move or a row of a table.
pub(super) fn is_production(line: &str) -> bool {
    let sides = split_at_rule_arrow(line).or_else(|| split_at_sign(line, &["=>", "⇒"]));
    let Some((left, right)) = sides else {
        return false;
    };
    let left = trimmed(left).trim_end_matches(DASHES).trim_end();
    let is_name = left
        .chars()
        .all(|it| it.is_alphanumeric() || "_'".contains(it));
    // `q0 -> q1: a` is an edge.
    let has_label = right.split_once([':']).is_some_and(|(to, label)| {
        let to = trimmed(to);
        !to.is_empty() && to.chars().all(char::is_alphanumeric) && !label.starts_with('=')
    }) || right.split_whitespace().nth(1) == Some("on")
        || (left.starts_with(char::is_lowercase)
            && right.split_whitespace().nth(1).and_then(after_arrow) == Some(""));
    left.starts_with(['<', '⟨']) || (!left.is_empty() && left != "δ" && is_name && !has_label)
}

/// A line without a left side goes on with the rule before it, if something says so.
fn is_continuation(line: &str, previous: &str) -> bool {
    let follows_bar = previous.ends_with('|') && split_at_rule_arrow(line).is_none();
    !line.starts_with('|') && (follows_bar || line.starts_with('/') || after_arrow(line).is_some())
}

/// Splits at the first arrow or `::=`.
fn split_at_rule_arrow(line: &str) -> Option<(&str, &str)> {
    match (split_at_arrow(line), split_at_sign(line, &["::="])) {
        (Some(arrow), Some(bnf)) if arrow.0.len() < bnf.0.len() => Some(arrow),
        (None, None) => split_at_sign(line, &BROKEN_ARROWS),
        (arrow, bnf) => bnf.or(arrow),
    }
}

/// The rules of a line such as `S -> aA, A -> b`.
fn rules_of(line: &str) -> Vec<String> {
    let sides = split_at_rule_arrow(line).or_else(|| split_at_sign(line, &OTHER_ARROWS));
    let Some((mut left, mut rest)) = sides.filter(|_| !line.starts_with('|')) else {
        return vec![line.to_owned()];
    };
    let mut rules = Vec::new();
    while let Some((between, after)) = split_at_next_arrow(rest)
        && let Some((right, next_left)) = split_off_left_side(between)
    {
        rules.push(plain_rule(left, right));
        left = next_left;
        rest = after;
    }
    // The full stop after a list of rules ends the sentence.
    if !rules.is_empty() && line.matches('.').count() == 1 {
        rest = rest.strip_suffix('.').unwrap_or(rest);
    }
    rules.push(plain_rule(left, rest));
    rules
}

/// An arrow in double quotes is a terminal.
fn split_at_next_arrow(text: &str) -> Option<(&str, &str)> {
    letters_outside_quotes(text).find_map(|(offset, _)| {
        let (before, rest) = text.split_at(offset);
        let after = after_arrow(rest).filter(|_| !before.ends_with(['"', '“']))?;
        Some((before, after))
    })
}

/// Splits the text between two arrows into the end of one rule and the left side of the next.
fn split_off_left_side(between: &str) -> Option<(&str, &str)> {
    let between = trimmed(between);
    let parts = flat_parts(between, ",;");
    let left = if parts.len() > 1 && !parts[parts.len() - 1].contains('|') {
        parts[parts.len() - 1]
    } else {
        // Without punctuation, only a wide gap shows that `T -> T -> T` is not one rule.
        let left = between.rsplit(is_space).next()?;
        let before = &between[..between.len() - left.len()];
        let is_set_off =
            before.ends_with("  ") || before.ends_with('\t') || before.ends_with("and ");
        is_set_off.then_some(left)?
    };
    let right = trimmed(&between[..between.len() - left.len()]);
    let right = right.strip_suffix(" and").unwrap_or(right);
    let right = right.strip_suffix([',', ';']).unwrap_or(right);
    (!left.is_empty()).then_some((right, left.strip_prefix("and ").unwrap_or(left)))
}

fn plain_rule(left: &str, right: &str) -> String {
    let left = left.trim_end_matches(DASHES).trim_end_matches('=');
    let right = trimmed(right);
    // A `#` after the new space would begin a comment.
    match right.strip_prefix('#') {
        Some(rest) => format!("{}{PLAIN_ARROW}'#'{rest}", trimmed(left)),
        None => format!("{}{PLAIN_ARROW}{right}", trimmed(left)),
    }
}
