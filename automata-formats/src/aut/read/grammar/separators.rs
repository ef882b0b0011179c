//! Decides whether a sign such as `/` separates the alternatives of a grammar, in place of `|`.
//!
//! In `E -> E / T | T`, the slash is a terminal. In `S -> aS / b`, it cannot be one, since `S`
//! would derive no word.

use std::collections::{HashMap, HashSet};

use automata_core::words::notation::quote;

use super::lines::{RuleLine, is_nonterminal, rules};
use super::symbols::{Declared, read_symbols};
use crate::error::Error;
use crate::syntax::pieces::{flat_parts, rewrite_unquoted, split_at_arrow};
use crate::syntax::{Choices, Line, Name, OwnedLine, is_likely_empty_word};

const SEPARATORS: [char; 6] = ['/', ',', '│', '\\', '+', ';'];

/// `E -> E + T` may as well lack its other rule by mistake, so only an `ε` shows that one of these
/// is a separator.
const USUAL_TERMINALS: [char; 2] = ['+', ';'];

/// Reads the lines, with one name for each symbol and the alternatives apart.
pub(super) fn read_alternatives(
    body: &[Line],
    declared: &Declared,
    choices: &mut Choices,
) -> Result<Vec<RuleLine>, Error> {
    let mut literal_choices = Choices::new(choices.style);
    let literal = read_symbols(body, declared, &mut literal_choices)?;
    for separator in SEPARATORS {
        let is_terminal = (!matches!(separator, '/' | ',') && !choices.is_handwritten())
            || declared.terminals.alphabet.contains(separator.into());
        let first_use = body.iter().find(|line| may_separate(line.text, separator));
        let Some(first_use) = first_use.filter(|_| !is_terminal && !choices.is_literal()) else {
            continue;
        };
        let mut other_choices = Choices::new(choices.style);
        let Some(other) = read_with(separator, body, declared, &mut other_choices) else {
            continue;
        };
        let is_beside_empty_word = body
            .iter()
            .any(|line| touches_empty_word(line.text, separator));
        let derives_more = barren_count(&other) < barren_count(&literal);
        if USUAL_TERMINALS.contains(&separator) && !is_beside_empty_word {
            if derives_more {
                let message = format!(
                    "`{separator}` is read as a terminal, and then some nonterminal derives \
                     no word; write `|` between alternatives"
                );
                choices.doubt(first_use.number, message);
            }
            continue;
        }
        if declared.terminals.is_declared || is_beside_empty_word || derives_more {
            let quoted = quote(&separator.to_string());
            let message =
                format!("`{separator}` is read as `|`; the terminal is written `{quoted}`");
            choices.note(first_use.number, message);
            choices.append(other_choices);
            return Ok(other);
        }
        // Beside `+` and `*`, a slash is plainly division.
        let has_other_signs = body.iter().any(|line| line.text.contains(['|', '+', '*']));
        if separator == '/' && !has_other_signs {
            let message = "`/` is read as a terminal; write `|` between alternatives, \
                           or `'/'` for the terminal";
            choices.doubt(first_use.number, message.into());
        }
    }
    choices.append(literal_choices);
    Ok(literal)
}

/// Nobody mixes two separators in one line, except by a slip that leaves `ε` among symbols.
fn may_separate(line: &str, separator: char) -> bool {
    line.contains(separator)
        && flat_parts(line, &separator.to_string()).len() > 1
        && (flat_parts(line, "|").len() == 1 || touches_empty_word(line, separator))
}

fn touches_empty_word(line: &str, separator: char) -> bool {
    let right = split_at_arrow(line).map_or(line, |(_, right)| right);
    flat_parts(right, "|").into_iter().any(|alternative| {
        let parts = flat_parts(alternative, &separator.to_string());
        let is_empty_word = |part: &&str| {
            !part.is_empty() && (Name::bare(*part).is_epsilon() || is_likely_empty_word(part))
        };
        parts.len() > 1 && parts.iter().any(is_empty_word)
    })
}

/// The reading in which `separator` is `|`, unless that leaves an alternative empty.
fn read_with(
    separator: char,
    body: &[Line],
    declared: &Declared,
    choices: &mut Choices,
) -> Option<Vec<RuleLine>> {
    let mut rewritten = Vec::with_capacity(body.len());
    for line in body {
        let mut text = line.text.to_owned();
        if may_separate(line.text, separator) {
            text = rewrite_unquoted(line.text, |it| it.replace(separator, "|"));
            let right = split_at_arrow(&text).map_or(&*text, |(_, right)| right);
            if flat_parts(right, "|").contains(&"") {
                return None;
            }
        }
        rewritten.push(OwnedLine::new(line.number, text));
    }
    let lines: Vec<Line> = rewritten.iter().map(OwnedLine::as_line).collect();
    read_symbols(&lines, declared, choices).ok()
}

/// How many nonterminals have rules, and yet derive no word.
///
/// Context is ignored, and so are nonterminals without rules, which may be so on purpose.
fn barren_count(lines: &[RuleLine]) -> usize {
    let nonterminals = |side: &'_ [Name]| -> Vec<String> {
        let names = side.iter().filter(|name| is_nonterminal(name));
        names.map(|name| name.text.clone()).collect()
    };
    let lefts: Vec<Vec<String>> = rules(lines)
        .map(|(left, _, _)| nonterminals(left))
        .collect();
    let mut barren: HashSet<&String> = lefts.iter().flatten().collect();

    // For each rule, how many of its nonterminals are not known to derive a word.
    let mut missing = vec![0; lefts.len()];
    let mut uses: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, (_, right, _)) in rules(lines).enumerate() {
        for name in nonterminals(right)
            .into_iter()
            .filter(|it| barren.contains(it))
        {
            missing[index] += 1;
            uses.entry(name).or_default().push(index);
        }
    }
    let mut complete: Vec<usize> = (0..lefts.len()).filter(|&it| missing[it] == 0).collect();
    while let Some(index) = complete.pop() {
        for name in &lefts[index] {
            barren.remove(name);
            for user in uses.remove(name).unwrap_or_default() {
                missing[user] -= 1;
                if missing[user] == 0 {
                    complete.push(user);
                }
            }
        }
    }
    barren.len()
}
