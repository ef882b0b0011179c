//! Sorts the lines of a file into its title, its keys, its definitions and its rules.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::definitions::{Definition, Head, Role, is_heading, split_bare_value};
use super::kinds::Title;
use crate::syntax::pieces::{depth_change, inside, is_among, outer_parts, split_at_arrow, trimmed};
use crate::syntax::{Document, Kind, OwnedLine, letters_outside_quotes};

/// A tuple that defines a machine has at least this many parts.
const MIN_TUPLE_LENGTH: usize = 4;

/// No machine has this many parts. Any further definition is left for the reader to refuse.
const MAX_DEFINITIONS: usize = 50;

#[derive(Default)]
pub(super) struct Statements {
    pub(super) title: Option<Title>,
    /// The lines that are already in the form `key: value`.
    pub(super) keys: Vec<OwnedLine>,
    pub(super) definitions: Vec<Definition>,
    /// The rules, or the rows of a table.
    pub(super) body: Vec<OwnedLine>,
}

impl Statements {
    pub(super) fn sort(lines: Vec<OwnedLine>, title: Option<Title>) -> Self {
        let has_arrow =
            |line: &OwnedLine| line.text.contains("::=") || split_at_arrow(&line.text).is_some();
        let kind = title.map(Title::kind);
        let mut sorter = Sorter {
            is_equation_a_rule: kind == Some(Kind::Grammar) && !lines.iter().any(has_arrow),
            is_expression: kind == Some(Kind::Regex),
            lines: lines.into_iter().peekable(),
            sorted: Self {
                title,
                ..Self::default()
            },
        };
        while let Some(line) = sorter.lines.next() {
            sorter.add(line);
        }
        sorter.sorted
    }

    pub(super) fn has_key(&self, key: &str) -> bool {
        let mut keys = self.keys.iter();
        keys.any(|line| Document::key_and_value(&line.text).is_some_and(|(it, _)| it == key))
    }
}

struct Sorter {
    lines: Peekable<IntoIter<OwnedLine>>,
    /// Whether the file is a grammar that writes its rules as `S = aSb`.
    is_equation_a_rule: bool,
    is_expression: bool,
    sorted: Statements,
}

impl Sorter {
    fn add(&mut self, mut line: OwnedLine) {
        if let Some((key, value)) = Document::key_and_value(&line.text) {
            // In `states: Q = {p, q}`, the letter is not one of the states.
            if let Some(head) = Head::read(value).filter(|head| inside(head.rest, "{").is_some()) {
                line.text = format!("{key}: {}", head.rest);
            }
            return self.sorted.keys.push(line);
        }
        // Each definition leaves the rest of its line, which may hold the next.
        for _ in 0..MAX_DEFINITIONS.saturating_sub(self.sorted.definitions.len()) {
            let Some(rest) = self.take_definition(&line) else {
                break;
            };
            line = rest;
            line.text = line
                .text
                .trim_start_matches([',', ';', '.', ':', ' '])
                .into();
        }
        let is_heading = is_heading(&line.text) && (!self.is_expression || line.text.is_empty());
        if !is_heading {
            self.sorted.body.push(without_number(line));
        }
    }

    /// If the line begins with a definition, records it and returns the rest.
    fn take_definition(&mut self, line: &OwnedLine) -> Option<OwnedLine> {
        let head = Head::read(&line.text)?;
        let is_alphabet = head.role == Some(Role::Alphabet) || head.name == "Σ";
        if (self.is_expression && !is_alphabet) || (self.is_equation_a_rule && head.role.is_none())
        {
            return None;
        }
        let is_of_rules = head.role == Some(Role::Rules) || is_among(&head.name, "P R");
        let is_tuple = head.rest.starts_with('(') && head.role != Some(Role::Rules);
        if head.rest.starts_with('{') || is_tuple {
            return self.take_bracketed(&head, line.number);
        }
        if head.role == Some(Role::Rules) || (is_of_rules && split_at_arrow(head.rest).is_some()) {
            // `δ: Q × Σ → Q` gives only the type of the function.
            let is_signature = head.rest.contains('×') || head.rest.starts_with("Q x ");
            let rest = if is_signature { "" } else { head.rest };
            return Some(OwnedLine::new(line.number, rest));
        }

        let (value, rest) = split_bare_value(head.rest);
        let is_empty_set = is_among(value, "∅ Ø φ ϕ Φ");
        let is_list = !value.is_empty() && !value.contains(['=', '|']);
        let is_value = is_empty_set || (head.takes_bare_value() && is_list);
        if !is_value {
            return None;
        }
        self.record(&head, vec![line.number], value);
        Some(OwnedLine::new(line.number, rest))
    }

    /// Takes a set or a tuple, which may run over several lines.
    fn take_bracketed(&mut self, head: &Head, number: usize) -> Option<OwnedLine> {
        let mut text = head.rest.to_owned();
        let mut numbers = vec![number];
        let mut brackets = BracketCounter::new(head.rest);
        let mut end = brackets.closing_in(head.rest);
        if let Some(end) = end
            && !is_value(head, &text[..end], &text[end..])
        {
            return None;
        }
        while end.is_none() {
            let Some(next) = self.lines.next() else { break };
            text.push('\n');
            end = brackets.closing_in(&next.text).map(|end| text.len() + end);
            text += &next.text;
            numbers.push(next.number);
        }
        let (value, rest) = text.split_at(end.unwrap_or(text.len()));
        let rest = OwnedLine::new(numbers[numbers.len() - 1], rest);
        self.record(head, numbers, value);
        Some(rest)
    }

    fn record(&mut self, head: &Head, lines: Vec<usize>, value: &str) {
        self.sorted.title = self.sorted.title.or(head.title);
        let definition = Definition {
            lines,
            name: head.name.clone(),
            role: head.role,
            value: value.to_owned(),
        };
        // The rules may be a definition of their own, or stand inside the tuple.
        let parts = inside(value, "(").map_or(vec![value], |parts| outer_parts(parts, ","));
        for part in parts {
            let has_rules = definition.role == Some(Role::Rules) || holds_rules(part);
            if let Some(rules) = part.strip_prefix('{').filter(|_| has_rules) {
                let rules = rules.strip_suffix('}').unwrap_or(rules);
                self.add_rules(&definition, rules);
            }
        }
        self.sorted.definitions.push(definition);
    }

    fn add_rules(&mut self, definition: &Definition, rules: &str) {
        let offset = definition.value.find(rules).unwrap_or(0);
        let lines_before = definition.value[..offset].matches('\n').count();
        let numbers = &definition.lines[lines_before..];
        for (&number, text) in numbers.iter().zip(rules.lines()) {
            // In a set, a comma at the end of a line can only separate its members.
            let text = trimmed(text).trim_end_matches(',');
            if !text.is_empty() {
                let line = OwnedLine::new(number, text);
                self.sorted.body.push(without_number(line));
            }
        }
    }
}

/// Whether a set has rules as its members.
pub(super) fn holds_rules(set: &str) -> bool {
    let first_member = trimmed(set.strip_prefix('{').unwrap_or_default());
    // In `{(, )}`, the parentheses are symbols.
    let has_tuples = first_member
        .strip_prefix('(')
        .is_some_and(|it| !trimmed(it).starts_with(','));
    let has_sign = ["::=", ")=", ") ="].iter().any(|sign| set.contains(sign));
    has_tuples || has_sign || split_at_arrow(set).is_some()
}

/// Tells `F = {a}` from the expression `r = {a}*b`, and a tuple from `r = (a+b)`.
fn is_value(head: &Head, value: &str, rest: &str) -> bool {
    let ends_here = rest.is_empty() || rest.starts_with([',', ';', '.', ':', ' ', '\t']);
    let is_tuple = inside(value, "(").is_none_or(|parts| {
        head.role.is_some() || outer_parts(parts, ",").len() >= MIN_TUPLE_LENGTH
    });
    ends_here && is_tuple
}

/// Finds the bracket that closes a value. Other kinds of bracket may be symbols, so only the kind
/// that opens the value counts.
struct BracketCounter {
    pair: [char; 2],
    open: isize,
}

impl BracketCounter {
    fn new(value: &str) -> Self {
        let pair = if value.starts_with('{') {
            ['{', '}']
        } else {
            ['(', ')']
        };
        Self { pair, open: 0 }
    }

    /// The offset just after the closing bracket, if that is in this line.
    fn closing_in(&mut self, line: &str) -> Option<usize> {
        for (offset, letter) in letters_outside_quotes(line) {
            if self.pair.contains(&letter) {
                self.open += depth_change(letter);
                if self.open == 0 {
                    return Some(offset + 1);
                }
            }
        }
        None
    }
}

/// Removes the `1.`, `(2)`, `P3:` or `•` before a rule.
fn without_number(mut line: OwnedLine) -> OwnedLine {
    let Some((first, rest)) = trimmed(&line.text).split_once(char::is_whitespace) else {
        return line;
    };
    let number = first.trim_start_matches(['(', 'P', 'p', 'R', 'r']);
    let is_number = number.strip_suffix(['.', ')', ':']).is_some_and(|digits| {
        let is_roman = digits.chars().all(|it| "ivx".contains(it));
        !digits.is_empty() && (is_roman || digits.bytes().all(|it| it.is_ascii_digit()))
    });
    let has_left_side = split_at_arrow(rest).is_some_and(|(left, _)| !trimmed(left).is_empty());
    if (is_number || first == "•") && (has_left_side || rest.contains('=')) {
        line.text = trimmed(rest).to_owned();
    }
    line
}
