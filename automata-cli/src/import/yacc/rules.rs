//! Writes the productions of a yacc file as rules, with the comments that stand between them.

use std::iter::Peekable;

use automata_core::lr::advice::PrecedenceSource;
use automata_formats::yacc::{Comment, File};

use super::symbols::Symbols;
use crate::import::module::{Alternative, Gap, Remark, Rule, Term};

/// Returns the rules, and the comments after the last. `prefers_shift` is sorted.
pub(super) fn write(
    file: &File,
    symbols: &Symbols,
    prefers_shift: &[usize],
    warnings: &mut Vec<Remark>,
) -> (Vec<Rule>, Vec<String>) {
    let comments = file.extras.comments.iter();
    let mut comments = comments
        .filter(|it| it.line >= file.extras.rules_line)
        .peekable();
    let mut rules: Vec<Rule> = Vec::new();
    // The empty rules for actions in the middle of others. They come last.
    let mut markers = Vec::new();
    let mut previous_line = 0;
    for (index, production) in file.grammar.productions.iter().enumerate() {
        let line = file.lines[index];
        let head = symbols.nonterminal(production.head).to_owned();
        let terms = production.body.iter().map(|&symbol| Term {
            gap: Gap::default(),
            text: symbols.name(symbol).to_owned(),
        });
        let mut alternative = Alternative {
            starts_line: line != previous_line,
            attributes: attributes(file, symbols, index, warnings),
            terms: terms.collect(),
            ..Alternative::default()
        };
        if prefers_shift.binary_search(&index).is_ok() {
            alternative.attributes.push("prefer_shift".to_owned());
        }
        if file.notation.rules[index].is_none() {
            markers.push(marker(head, alternative, line));
            continue;
        }
        previous_line = line;
        let before = comments_before(line, &mut comments, rules.last_mut());
        match rules.last_mut().filter(|rule| rule.head == head) {
            Some(rule) => {
                alternative.comments.before = before;
                rule.alternatives.push(alternative);
            }
            None => {
                let mut rule = Rule {
                    head,
                    alternatives: vec![alternative],
                    ..Rule::default()
                };
                rule.comments.before.push(String::new());
                rule.comments.before.extend(before);
                rules.push(rule);
            }
        }
    }
    let last_comments = comments_before(usize::MAX, &mut comments, rules.last_mut());
    if let Some(first) = markers.first_mut() {
        first.comments.before.push(String::new());
    }
    rules.append(&mut markers);
    (rules, last_comments)
}

/// The empty rule that is reduced where an action stood in the middle of another.
fn marker(head: String, mut alternative: Alternative, line: usize) -> Rule {
    let comment = format!("// the action in the middle of line {line}");
    alternative.comments.after.push(comment);
    Rule {
        head,
        alternatives: vec![alternative],
        ..Rule::default()
    }
}

/// Takes the comments above `line`. Those at the end of an earlier line go to the `previous` rule.
fn comments_before<'a>(
    line: usize,
    comments: &mut Peekable<impl Iterator<Item = &'a Comment>>,
    previous: Option<&mut Rule>,
) -> Vec<String> {
    let mut previous = previous.and_then(|rule| rule.alternatives.last_mut());
    let mut lines = Vec::new();
    while let Some(comment) = comments.next_if(|comment| comment.line < line) {
        match previous.as_mut().filter(|_| comment.is_trailing) {
            Some(alternative) => alternative.comments.after.extend(comment_lines(comment)),
            None => lines.extend(comment_lines(comment)),
        }
    }
    lines
}

/// A comment as lines that begin with `//`, since C's block comments do not nest and Rust's do.
pub(super) fn comment_lines(comment: &Comment) -> Vec<String> {
    let text = &comment.text[2..];
    let is_block = comment.text.starts_with("/*");
    let text = text.strip_suffix("*/").filter(|_| is_block).unwrap_or(text);
    let mut lines: Vec<_> = text.split(['\n', '\r']).map(without_margin).collect();
    while lines.last().is_some_and(|line| line.is_empty()) {
        lines.pop();
    }
    let lines = lines.into_iter().skip_while(|line| line.is_empty());
    lines
        .map(|line| format!("// {line}").trim_end().to_owned())
        .collect()
}

/// A line of a comment without the spaces and the star that line it up.
fn without_margin(line: &str) -> &str {
    let line = line.trim();
    match line.strip_prefix('*') {
        Some(rest) if !rest.starts_with(|first: char| !first.is_whitespace()) => rest.trim_start(),
        _ => line,
    }
}

fn attributes(
    file: &File,
    symbols: &Symbols,
    production: usize,
    warnings: &mut Vec<Remark>,
) -> Vec<String> {
    let precedence_of = |terminal: u32| file.precedences.terminals[terminal as usize];
    let last_terminal = file.grammar.productions[production].last_terminal();
    let mut attributes = Vec::new();
    match file.notation.precedence_sources[production] {
        PrecedenceSource::Terminal(terminal) if precedence_of(terminal).is_some() => {
            attributes.push(format!("prec = {}", symbols.terminal(terminal)));
        }
        PrecedenceSource::LastTerminal => {}
        _ if last_terminal.and_then(precedence_of).is_some() => {
            let message = "this rule has no precedence in yacc, but that of its last token here";
            warnings.push(Remark::new(file.lines[production], message));
        }
        _ => {}
    }
    if let Some(preference) = file.extras.preferences[production] {
        attributes.push(format!("prefer = {preference}"));
    }
    attributes
}
