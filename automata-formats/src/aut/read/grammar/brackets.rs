//! Warns of the brackets of EBNF in a plain grammar, as in `S -> [a]b` and `E -> T {+ T}`.
//!
//! They are terminals there. That is what `S -> [S]S | ε` and `E -> id [ E ]` mean, so the warning
//! depends on what the brackets enclose.

use std::collections::{HashMap, HashSet};

use super::lines::{RuleLine, is_nonterminal, rules};
use crate::notation::BRACKETS_AS_TERMINALS;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, Name};

const BRACKETS: [(&str, &str); 2] = [("[", "]"), ("{", "}")];

/// What begins an option or a repetition, and hardly ever follows a bracket in a language.
const CONNECTIVES: &str = "+ - * , ; else";

/// A pair of brackets with no other of its kind inside.
struct Group<'a> {
    left: &'a [Name],
    content: Vec<Name>,
    line: usize,
}

pub(super) fn doubt_brackets(lines: &[RuleLine], choices: &mut Choices) {
    for (open, close) in BRACKETS {
        let groups = groups_in(lines, open, close);
        if groups.is_empty() {
            continue;
        }
        let survey = Survey::of(lines);
        let are_flat = survey.has_only_letters && groups.iter().all(|it| survey.is_flat(it));
        let is_suspect =
            |group: &&Group| are_flat || group.begins_with_connective() || survey.is_endless(group);
        if let Some(group) = groups.iter().find(is_suspect) {
            return choices.doubt(group.line, BRACKETS_AS_TERMINALS.into());
        }
    }
}

fn groups_in<'a>(lines: &'a [RuleLine], open: &str, close: &str) -> Vec<Group<'a>> {
    let mut groups = Vec::new();
    for (left, right, line) in rules(lines) {
        if !right.iter().any(|name| name.text.contains(open)) {
            continue;
        }
        let symbols: Vec<Name> = right.iter().flat_map(parts_of).collect();
        for after_open in symbols.split(|it| it.is(open)).skip(1) {
            let length = after_open.iter().position(|it| it.is(close));
            if let Some(length) = length.filter(|&it| it > 0) {
                groups.push(Group {
                    left,
                    content: after_open[..length].to_vec(),
                    line,
                });
            }
        }
    }
    groups
}

/// A terminal such as `[a]b` has a part for each character.
fn parts_of(name: &Name) -> Vec<Name> {
    if name.is_quoted || is_nonterminal(name) || !name.text.contains(is_bracket) {
        return vec![name.clone()];
    }
    name.text.chars().map(Name::bare).collect()
}

fn is_bracket(letter: char) -> bool {
    "[]{}".contains(letter)
}

impl Group<'_> {
    fn begins_with_connective(&self) -> bool {
        let first = &self.content[0];
        !first.is_quoted && is_among(&first.text, CONNECTIVES)
    }
}

/// What the rules say about the symbols that a group may enclose.
struct Survey<'a> {
    /// Whether every terminal is a letter, a digit or a bracket.
    has_only_letters: bool,
    /// The nonterminals that lead to other nonterminals, or to brackets.
    nesting: HashSet<&'a str>,
    /// How many alternatives each nonterminal has.
    rule_counts: HashMap<&'a str, usize>,
}

impl<'a> Survey<'a> {
    fn of(lines: &'a [RuleLine]) -> Self {
        let mut survey = Self {
            has_only_letters: true,
            nesting: HashSet::new(),
            rule_counts: HashMap::new(),
        };
        for (left, right, _) in rules(lines) {
            survey.has_only_letters &= right.iter().flat_map(parts_of).all(|it| is_simple(&it));
            let [own] = left else { continue };
            *survey.rule_counts.entry(&own.text).or_default() += 1;
            let nests =
                |it: &Name| (is_nonterminal(it) && it != own) || it.text.contains(is_bracket);
            if right.iter().any(nests) {
                survey.nesting.insert(&own.text);
            }
        }
        survey
    }

    /// Whether no brackets can come to stand inside `group`.
    fn is_flat(&self, group: &Group) -> bool {
        let mut names = group.content.iter();
        names.all(|name| !self.nesting.contains(name.text.as_str()))
    }

    /// In `S -> a[S]b`, the only rule for `S` derives no word unless the group is an option.
    fn is_endless(&self, group: &Group) -> bool {
        let [own] = group.left else {
            return false;
        };
        group.content.contains(own) && self.rule_counts.get(own.text.as_str()) == Some(&1)
    }
}

fn is_simple(name: &Name) -> bool {
    let is_letter = |it: char| it.is_alphanumeric() || is_bracket(it);
    is_nonterminal(name) || name.is_epsilon() || name.text.parse().is_ok_and(is_letter)
}
