//! Writes the tokens: an enum for lalrpop's own lexer, or `tokens!` for an `extern` block.

use std::collections::{HashMap, HashSet};

use super::instances::Instances;
use super::lexer_rules::LexerRule;
use super::spelling::Spelling;
use super::syntax::{Conversion, Grammar, MatchKind, Terminal};
use super::types::TEXT;
use super::values::Values;
use crate::import::module::{Block, Comments, Line, Remark};
use crate::import::names::{self, Namer};
use crate::import::rust;

pub(super) struct Tokens {
    /// There is none if quoted text in the rules declares all the tokens.
    pub(super) block: Option<Block>,
    /// The lexer's options, where they go on the module.
    pub(super) options: Vec<String>,
    /// The comments that have no block to go with.
    pub(super) comments: Vec<String>,
    /// Whether some variant of the enum holds its text, so that the enum has a lifetime.
    pub(super) borrows: bool,
}

/// Drops each entry of an `extern` block whose terminal has a later one. lalrpop uses the last.
pub(super) fn drop_replaced(conversions: &mut Vec<Conversion>, warnings: &mut Vec<Remark>) {
    let mut last_entries = HashMap::new();
    for (index, conversion) in conversions.iter().enumerate() {
        if conversion.attributes.is_empty() {
            last_entries.insert(conversion.terminal.clone(), (index, conversion.line));
        }
    }
    let mut comments = Vec::new();
    for (index, mut conversion) in std::mem::take(conversions).into_iter().enumerate() {
        match last_entries.get(&conversion.terminal) {
            Some(&(last, line)) if last > index => {
                let message = format!("this entry is left out: lalrpop uses that on line {line}");
                warnings.push(Remark::new(conversion.line, message));
                comments.extend(all_comments(&conversion.comments));
            }
            _ => {
                conversion.comments.before.splice(0..0, comments.drain(..));
                conversions.push(conversion);
            }
        }
    }
}

pub(super) fn external(
    grammar: &Grammar,
    token_type: &str,
    spelling: &Spelling<'_>,
    values: &Values<'_>,
) -> Tokens {
    let mut entries = vec![Line::new(format!("type {token_type};"))];
    for conversion in &grammar.external.conversions {
        entries.push(Line {
            comments: conversion.comments.clone(),
            code: mapping(conversion, spelling, values),
        });
    }
    let block = Block {
        comments: block_comments(grammar.token_comments.clone()),
        opening: vec!["tokens! {".to_owned()],
        entries,
    };
    Tokens {
        block: Some(block),
        options: Vec::new(),
        comments: Vec::new(),
        borrows: true,
    }
}

fn mapping(conversion: &Conversion, spelling: &Spelling<'_>, values: &Values<'_>) -> String {
    let mut code = String::new();
    for attribute in conversion.attributes.iter().filter(|it| it.name == "cfg") {
        code += &format!("#[{}] ", attribute.text);
    }
    let name = spelling.terminal(&conversion.terminal);
    let pattern = &conversion.pattern;
    let is_own_value =
        conversion.value_types.is_empty() && values.terminal_has_value(&conversion.terminal);
    if is_own_value {
        format!("{code}{name} => <{pattern}>,")
    } else {
        format!("{code}{name} => {pattern},")
    }
}

/// The printer sets a block apart, so blank lines at the start of its comments are dropped.
fn block_comments(mut before: Vec<String>) -> Comments {
    let blank = before.iter().take_while(|it| it.is_empty()).count();
    before.drain(..blank);
    Comments {
        before,
        after: Vec::new(),
    }
}

pub(super) fn own(
    grammar: &Grammar,
    instances: &Instances<'_>,
    rules: &[LexerRule],
    spelling: &Spelling<'_>,
    values: &Values<'_>,
) -> Tokens {
    let mut comments = grammar.token_comments.clone();
    let mut skips = Vec::new();
    for rule in rules.iter().filter(|rule| rule.terminal.is_none()) {
        comments.extend(all_comments(&rule.comments));
        if !rule.standing.never_wins {
            skips.push(skip(rule));
        }
    }
    for entry in grammar.match_levels.iter().flatten() {
        if let MatchKind::Others = entry.kind {
            comments.extend(all_comments(&entry.comments));
        }
    }

    let variants = Variants::of(grammar, instances, rules, spelling, values);
    if variants.lines.iter().all(|line| line.code.is_empty()) {
        let lines = variants.lines.iter();
        comments.extend(lines.flat_map(|line| all_comments(&line.comments)));
        comments.retain(|comment| !comment.is_empty());
        return Tokens {
            block: None,
            options: skips,
            comments,
            borrows: false,
        };
    }
    let mut opening = lexer_attribute(&skips);
    opening.push("#[derive(Clone, Copy, Debug, PartialEq, Eq)]".to_owned());
    let lifetime = if variants.borrows { "<'input>" } else { "" };
    opening.push(format!("pub enum Token{lifetime} {{"));
    let block = Block {
        comments: block_comments(comments),
        opening,
        entries: variants.lines,
    };
    Tokens {
        block: Some(block),
        options: Vec::new(),
        comments: Vec::new(),
        borrows: variants.borrows,
    }
}

fn all_comments(comments: &Comments) -> impl Iterator<Item = String> {
    let all = comments.before.iter().chain(&comments.after);
    all.filter(|comment| !comment.is_empty()).cloned()
}

fn lexer_attribute(skips: &[String]) -> Vec<String> {
    let one_line = format!("#[automaton({})]", skips.join(", "));
    if one_line.len() <= 96 {
        return vec![one_line];
    }
    let mut lines = vec!["#[automaton(".to_owned()];
    lines.extend(skips.iter().map(|skip| format!("    {skip},")));
    lines.push(")]".to_owned());
    lines
}

fn skip(rule: &LexerRule) -> String {
    let regex = match &rule.pattern {
        Terminal::Regex(regex) => regex.clone(),
        Terminal::Quoted(text) | Terminal::Named(text) => escaped(text),
    };
    let regex = rust::raw_string(&regex);
    match rule.standing.priority {
        0 => format!("skip = {regex}"),
        priority => format!("skip({regex}, priority = {priority})"),
    }
}

/// A regular expression that matches exactly `text`.
fn escaped(text: &str) -> String {
    let mut regex = String::new();
    for letter in text.chars() {
        if r"\.+*?()|[]{}^$".contains(letter) {
            regex.push('\\');
        }
        if letter.is_control() {
            regex.extend(letter.escape_default());
        } else {
            regex.push(letter);
        }
    }
    regex
}

/// The variants of the enum of tokens.
struct Variants {
    /// A line without code has the comments of a token that needs no variant of its own.
    lines: Vec<Line>,
    borrows: bool,
}

impl Variants {
    fn of(
        grammar: &Grammar,
        instances: &Instances<'_>,
        rules: &[LexerRule],
        spelling: &Spelling<'_>,
        values: &Values<'_>,
    ) -> Self {
        let matched = instances.matched_terminals().into_iter();
        let matched: HashSet<_> = matched.map(|(_, terminal)| terminal).collect();
        let mut namer = Namer::default();
        for nonterminal in &grammar.nonterminals {
            namer.reserve(spelling.name(&nonterminal.name));
        }
        let terminals = rules.iter().filter_map(|rule| rule.terminal.as_ref());
        for name in terminals.clone().filter_map(|it| spelling.variant(it)) {
            namer.reserve(name);
        }
        for name in spelling.helpers() {
            namer.reserve(name);
        }

        let mut variants = Self {
            lines: Vec::new(),
            borrows: false,
        };
        let mut seen = HashSet::new();
        for terminal in terminals.filter(|&terminal| seen.insert(terminal)) {
            let own = rules
                .iter()
                .filter(|it| it.terminal.as_ref() == Some(terminal));
            let own: Vec<_> = own.collect();
            let has_value = values.terminal_has_value(terminal);
            let is_implied = matched.contains(terminal);
            let name = match (spelling.variant(terminal), terminal) {
                (Some(name), _) => Some(name.to_owned()),
                (None, Terminal::Quoted(text)) if has_value || !is_implied => {
                    Some(namer.claim(&names::camel_case(text), "Text"))
                }
                (None, _) => None,
            };
            variants.add(&own, name, has_value);
        }
        variants
    }

    /// Adds the lines for the `rules` of one terminal. The last has the variant called `name`.
    fn add(&mut self, rules: &[&LexerRule], name: Option<String>, has_value: bool) {
        for rule in rules {
            let mut comments = rule.comments.clone();
            if name.is_none() {
                comments.before = all_comments(&comments).collect();
                comments.after.clear();
            }
            let code = if name.is_some() && !rule.standing.never_wins {
                attribute(rule)
            } else {
                String::new()
            };
            self.lines.push(Line { comments, code });
        }
        if let (Some(name), Some(last)) = (name, self.lines.last_mut()) {
            let field = if has_value {
                format!("({TEXT})")
            } else {
                String::new()
            };
            last.code = format!("{} {name}{field},", last.code)
                .trim_start()
                .to_owned();
            self.borrows |= has_value;
        }
    }
}

fn attribute(rule: &LexerRule) -> String {
    let priority = match rule.standing.priority {
        0 => String::new(),
        priority => format!(", priority = {priority}"),
    };
    match &rule.pattern {
        Terminal::Regex(regex) => format!("#[regex({}{priority})]", rust::raw_string(regex)),
        Terminal::Quoted(text) | Terminal::Named(text) => format!("#[token({text:?}{priority})]"),
    }
}
