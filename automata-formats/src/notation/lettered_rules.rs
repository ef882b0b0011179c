//! Removes the letters before the rules of a grammar, as in `a) S -> aSb`.
//!
//! Such letters may also number the parts of an exercise, each with a grammar of its own. Those
//! must not become one grammar without a word.

use super::productions::is_production;
use crate::error::Error;
use crate::syntax::pieces::{split_at_arrow, trimmed};
use crate::syntax::{Choices, OR_LITERAL, OwnedLine, is_space};

const ONE_GRAMMAR: &str = "if they mark the parts of an exercise, give each part a file";

pub(super) fn strip(lines: &mut [OwnedLine], choices: &mut Choices) -> Result<(), Error> {
    let lettered: Vec<(usize, char, String)> = lines
        .iter()
        .enumerate()
        .filter_map(|(index, line)| {
            let (letter, rule) = split_off_letter(&line.text)?;
            Some((index, letter, rule.to_owned()))
        })
        .collect();
    let Some(&(first, letter, _)) = lettered.first() else {
        return Ok(());
    };
    // Roman numbers are left out with the other numbers.
    let is_rule = |line: &OwnedLine| is_production(&line.text);
    if letter == 'i' || lines[..first].iter().any(is_rule) {
        return Ok(());
    }

    let line = lines[first].number;
    if lettered.len() > 1 && lines.iter().any(is_rule) {
        let message = format!("letters such as `a)` stand before only some rules; {ONE_GRAMMAR}");
        return Err(Error::new(line, message));
    }
    if let [(_, _, one), (_, _, other), ..] = lettered.as_slice()
        && may_be_two_grammars(one, other)
    {
        let message = format!("the rules after the letters are read as one grammar; {ONE_GRAMMAR}");
        choices.doubt(line, message);
    }
    for (index, _, rule) in lettered {
        lines[index].text = rule;
    }
    let message = format!("a letter such as `a)` before a rule is left out; {OR_LITERAL}");
    choices.note(line, message);
    Ok(())
}

/// Splits `a) S -> b`, `(a) S -> b` or `a. S -> b` into its letter and its rule.
fn split_off_letter(line: &str) -> Option<(char, &str)> {
    let (label, rule) = trimmed(line).split_once(is_space)?;
    let label = label.strip_prefix('(').unwrap_or(label);
    let letter: char = label.strip_suffix([')', '.'])?.parse().ok()?;
    let rule = trimmed(rule);
    let is_rule =
        rule.starts_with(|it: char| it.is_uppercase() || it == '<') && is_production(rule);
    (letter.is_ascii_alphabetic() && is_rule).then_some((letter, rule))
}

/// Whoever lists alternatives with `|` does not begin a second rule for the same nonterminal.
fn may_be_two_grammars(one: &str, other: &str) -> bool {
    let left_side = |rule| split_at_arrow(rule).map(|(left, _)| trimmed(left));
    left_side(one) == left_side(other) && one.contains('|') && other.contains('|')
}
