//! Removes the bullets of a list, as in `- S -> aSb`.
//!
//! The same signs mark the start and the accepting states in a table, and may be terminals on the
//! left side of a rule. So a rule loses its bullet only if every rule has one.

use super::kinds::Title;
use super::productions::is_production;
use crate::syntax::pieces::{has_name_before_arrow, trimmed};
use crate::syntax::{Choices, OR_LITERAL, OwnedLine, is_space};

const BULLETS: [char; 10] = ['-', '*', '–', '—', '•', '◦', '▪', '‣', '●', '·'];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Rule,
    /// A title, a key or a definition.
    Statement,
    /// An expression, a row of a table, a pair, or a move without an arrow.
    Other,
}

pub(super) fn strip(lines: &mut [OwnedLine], choices: &mut Choices) {
    if !lines.iter().any(|line| has_bullet(&line.text)) {
        return;
    }
    let sorts: Vec<Sort> = lines.iter().map(|line| sort_of(&line.text)).collect();
    let is_list = |sort: Sort| {
        let mut members = lines.iter().zip(&sorts).filter(|(_, it)| **it == sort);
        members.all(|(line, _)| has_bullet(&line.text))
    };
    let are_rules_listed = is_list(Sort::Rule);
    let are_others_listed = is_list(Sort::Other);
    for (line, sort) in lines.iter_mut().zip(sorts) {
        let is_listed = match sort {
            Sort::Rule => are_rules_listed,
            Sort::Statement => true,
            Sort::Other => are_others_listed,
        };
        if is_listed && let Some(rest) = after_bullet(&line.text) {
            line.text = rest.to_owned();
            let message = format!("the bullet before a line is left out; {OR_LITERAL}");
            choices.note(line.number, message);
        }
    }
}

pub(super) fn has_bullet(line: &str) -> bool {
    after_bullet(line).is_some()
}

fn after_bullet(line: &str) -> Option<&str> {
    after_spaced_bullet(line).or_else(|| production_after_bullet(line))
}

/// Only before a grammar's rule may a bullet be a `+`, or lack its space. Elsewhere, `-q` and `+ q`
/// are marked states.
fn production_after_bullet(line: &str) -> Option<&str> {
    let rest = trimmed(line).strip_prefix(|it| it == '+' || BULLETS.contains(&it))?;
    let rule = trimmed(rest);
    let has_nonterminal = rule.starts_with(|it: char| it.is_uppercase() || it == '<');
    (has_nonterminal && is_production(rule)).then_some(rule)
}

fn after_spaced_bullet(line: &str) -> Option<&str> {
    let rest = trimmed(line)
        .strip_prefix(BULLETS)?
        .strip_prefix(is_space)?;
    // `- >` is an arrow.
    Some(trimmed(rest)).filter(|rest| !rest.starts_with('>'))
}

fn sort_of(line: &str) -> Sort {
    let text = after_bullet(line).unwrap_or(line);
    let is_equation_of_move = text
        .split_once('=')
        .is_some_and(|(left, _)| left.contains(',') && trimmed(left).ends_with(')'));
    let is_signature = text.contains('×');
    if (has_name_before_arrow(text) && !is_signature) || is_equation_of_move {
        Sort::Rule
    } else if text.contains([':', '=']) || Title::named_by(text).is_some() {
        Sort::Statement
    } else {
        Sort::Other
    }
}
