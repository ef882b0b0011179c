//! Lays a [`Module`] out in lines.
//!
//! rustfmt does not format the inside of `rules!`, so this is the layout that people will read. It
//! keeps the original's line breaks, and adds others where a line would get too long.

use super::indentation::{self, STEP, width};
use super::module::{Action, Alternative, Block, Gap, Line, Module, Rule};
use super::rust::{self, Kind};

/// The columns that a line should keep to.
const LINE_WIDTH: usize = 100;

/// The indentation of the module's items, of rules, and of their alternatives.
const ITEM: usize = STEP;
const RULE: usize = 2 * STEP;
const ALTERNATIVE: usize = 3 * STEP;

/// How freely lines are spent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    /// As a person would write it.
    Roomy,
    /// Short alternatives, attributes and braces share lines, and items have no blank line between.
    Tight,
    /// As `Tight`, and long lines are not broken.
    Unbroken,
}

/// Lays `module` out in at most `most_lines` if it can, and as readably as that allows.
pub(super) fn print(module: &Module, most_lines: usize) -> String {
    for spacing in [Spacing::Roomy, Spacing::Tight, Spacing::Unbroken] {
        let text = print_with(module, spacing);
        if text.lines().count() <= most_lines {
            return text;
        }
    }
    // The grammar is so small that the lines around its rules count, and long lines would not help.
    print_with(module, Spacing::Tight)
}

fn print_with(module: &Module, spacing: Spacing) -> String {
    let mut printer = Printer {
        text: String::new(),
        spacing,
    };
    printer.module(module);
    printer.text.trim_start().to_owned() + "\n"
}

struct Printer {
    /// What has been written. It does not end with a line break.
    text: String,
    spacing: Spacing,
}

impl Printer {
    fn current_line(&self) -> &str {
        self.text.rsplit('\n').next().unwrap_or_default()
    }

    /// Begins a line with `text`.
    fn line(&mut self, indent: usize, text: &str) {
        self.text.push('\n');
        self.text += &" ".repeat(indent);
        self.text += text;
    }

    /// Adds a space and `text` to the current line.
    fn word(&mut self, text: &str) {
        self.text.push(' ');
        self.text += text;
    }

    /// Whether `columns` more, and a space and a semicolon, fit on the current line.
    fn fits(&self, columns: usize) -> bool {
        width(self.current_line()) + columns + 2 <= LINE_WIDTH
    }

    /// Whether `columns` more may go on the current line.
    fn has_room(&self, columns: usize) -> bool {
        self.spacing == Spacing::Unbroken || self.fits(columns)
    }

    /// Leaves a line blank, unless the line before is blank or opens something.
    fn blank_line(&mut self) {
        let line = self.current_line();
        let opens = line.ends_with('{') || line.ends_with("->");
        if !line.is_empty() && (!opens || line.contains("//")) {
            self.text.push('\n');
        }
    }

    fn comment_lines(&mut self, indent: usize, comments: &[String]) {
        for comment in comments {
            if comment.is_empty() {
                self.blank_line();
            } else {
                self.line(indent, &indented(comment, indent));
            }
        }
    }

    fn trailing_comments(&mut self, indent: usize, comments: &[String]) {
        for (index, comment) in comments.iter().enumerate() {
            if index == 0 {
                self.word(&indented(comment, indent));
            } else {
                self.line(indent, &indented(comment, indent));
            }
        }
    }

    fn module(&mut self, module: &Module) {
        self.comment_lines(0, &module.comments.before);
        self.options(&module.options);
        for attribute in &module.attributes {
            self.line(0, attribute);
        }
        self.line(0, &format!("{} {{", module.heading));
        self.trailing_comments(ITEM, &module.comments.after);
        for import in &module.imports {
            self.entry(ITEM, import);
        }
        if let Some(tokens) = &module.tokens {
            self.separate_items();
            self.block(tokens);
        }
        self.separate_items();
        self.line(ITEM, "rules! {");
        for rule in &module.rules {
            self.rule(rule);
        }
        self.comment_lines(RULE, &module.last_comments);
        self.close(ITEM);
        self.close(0);
    }

    fn separate_items(&mut self) {
        if self.spacing == Spacing::Roomy {
            self.blank_line();
        }
    }

    fn close(&mut self, indent: usize) {
        self.text.truncate(self.text.trim_end().len());
        self.line(indent, "}");
    }

    fn options(&mut self, options: &[String]) {
        let joined = format!("#[automata::automaton({})]", options.join(", "));
        if options.is_empty() {
            self.line(0, "#[automata::automaton]");
        } else if width(&joined) <= LINE_WIDTH {
            self.line(0, &joined);
        } else {
            self.line(0, "#[automata::automaton(");
            for option in options {
                self.option(option);
            }
            self.line(0, ")]");
        }
    }

    /// Writes an option on a line of its own, and breaks it after commas if it is too long.
    fn option(&mut self, option: &str) {
        let parts = after_commas(option);
        self.line(STEP, parts[0]);
        for part in &parts[1..] {
            if self.fits(width(part)) {
                self.word(part);
            } else {
                self.line(2 * STEP, part);
            }
        }
        self.text.push(',');
    }

    fn entry(&mut self, indent: usize, line: &Line) {
        self.comment_lines(indent, &line.comments.before);
        if !line.code.is_empty() {
            self.line(indent, &indentation::moved(&line.code, usize::MAX, indent));
        }
        self.trailing_comments(indent, &line.comments.after);
    }

    fn block(&mut self, block: &Block) {
        self.comment_lines(ITEM, &block.comments.before);
        for line in &block.opening {
            self.line(ITEM, line);
        }
        for entry in &block.entries {
            self.entry(ITEM + STEP, entry);
        }
        self.close(ITEM);
        self.trailing_comments(ITEM, &block.comments.after);
    }

    fn rule(&mut self, rule: &Rule) {
        self.comment_lines(RULE, &rule.comments.before);
        if rule.alternatives.is_empty() {
            // Only its comments are left of a rule that could not be translated.
            self.comment_lines(RULE, &rule.comments.after);
            return;
        }
        let mut lines = rule.attributes.clone();
        lines.push(format!("{} ->", rule.head));
        if self.spacing != Spacing::Roomy {
            lines = vec![lines.join(" ")];
        }
        for line in lines {
            self.line(RULE, &line);
        }
        let is_on_head_line = self.fits_head_line(rule);
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let is_first = index == 0;
            if is_on_head_line {
                if !is_first {
                    self.word("|");
                }
                self.alternative(alternative, RULE);
            } else {
                let follows_comment = !is_first && self.current_line().contains("//");
                self.begin_alternative(alternative, is_first || follows_comment);
                self.alternative(alternative, ALTERNATIVE);
            }
            if index + 1 == rule.alternatives.len() {
                self.text.push(';');
            }
            self.trailing_comments(ALTERNATIVE, &alternative.comments.after);
        }
        if self.current_line().contains("//") {
            self.comment_lines(ALTERNATIVE, &rule.comments.after);
        } else {
            self.trailing_comments(ALTERNATIVE, &rule.comments.after);
        }
    }

    /// Whether the alternatives go on the line of the rule's head, which has just been written.
    fn fits_head_line(&self, rule: &Rule) -> bool {
        let (last, others) = rule.alternatives.split_last().expect("there is one");
        let has_comments = rule.alternatives.iter().any(has_comments_before)
            || others.iter().any(|it| !it.comments.after.is_empty());
        if has_comments {
            return false;
        }
        if others.is_empty() {
            let is_unbroken = last.terms.iter().all(|term| !term.gap.has_line_break);
            return is_unbroken && self.has_room(terms_width(last) + 2);
        }
        let is_one_line = rule.alternatives[1..].iter().all(|it| !it.starts_line);
        let widths = rule.alternatives.iter().map(flat_width);
        let columns = widths.map(|columns| Some(columns? + 2)).sum();
        let fits = matches!(columns, Some(columns) if self.fits(columns));
        fits && (is_one_line || self.spacing != Spacing::Roomy)
    }

    /// Writes the bar before an alternative, on a new line if it needs one.
    fn begin_alternative(&mut self, alternative: &Alternative, needs_line: bool) {
        let fits = flat_width(alternative).is_some_and(|columns| self.has_room(columns + 2));
        if needs_line || alternative.starts_line || !fits || has_comments_before(alternative) {
            self.comment_lines(ALTERNATIVE, &alternative.comments.before);
            self.line(ALTERNATIVE, "|");
        } else {
            self.word("|");
        }
    }

    /// Goes on with an alternative on the current line, which is indented by `indent`.
    fn alternative(&mut self, alternative: &Alternative, indent: usize) {
        let continuation = if indent == RULE {
            ALTERNATIVE
        } else {
            indent + 2
        };
        if !alternative.attributes.is_empty() {
            self.word(&format!("#[{}]", alternative.attributes.join(", ")));
        }
        for (index, term) in alternative.terms.iter().enumerate() {
            self.gap_comments(&term.gap, continuation);
            let is_too_long = index > 0 && !self.has_room(width(&term.text));
            if term.gap.has_line_break || is_too_long {
                self.line(continuation, &term.text);
            } else {
                self.word(&term.text);
            }
        }
        match &alternative.action {
            Some(action) => self.action(action, indent),
            None if alternative.terms.is_empty() => self.word("()"),
            None => {}
        }
    }

    fn gap_comments(&mut self, gap: &Gap, indent: usize) {
        self.trailing_comments(indent, &gap.trailing);
        self.comment_lines(indent, &gap.leading);
    }

    /// Writes an action's block. Its closing brace is indented by `indent`.
    fn action(&mut self, action: &Action, indent: usize) {
        let inner = indent + STEP;
        let gap = &action.gap;
        self.gap_comments(gap, inner);
        let follows_comment = gap.has_line_break && gap.trailing.len() + gap.leading.len() > 0;

        if let Some(block) = one_line_block(action) {
            let columns = width(&block);
            let has_room = self.fits(columns) || (self.has_room(columns) && !gap.has_line_break);
            if has_room && !follows_comment {
                self.word(&block);
                return;
            }
            if inner + columns < LINE_WIDTH || self.spacing == Spacing::Unbroken {
                self.line(inner, &block);
                return;
            }
        }
        if follows_comment {
            self.line(indent, "{");
        } else {
            self.word("{");
        }
        self.action_body(action, indent);
    }

    /// Writes what follows the opening brace of an action that takes several lines.
    fn action_body(&mut self, action: &Action, indent: usize) {
        let inner = indent + STEP;
        let inside = rust::inside_block(&action.code);
        if self.spacing != Spacing::Roomy && inside.is_none() && action.prelude.is_empty() {
            self.word(&indentation::moved(&action.code, action.column, indent));
            self.word("}");
            return;
        }
        for statement in &action.prelude {
            self.line(inner, statement);
        }
        let (code, column) = match inside {
            Some(inside) => {
                let column = indentation::column_of_first_token(inside, action.column + 1);
                (inside.trim(), column)
            }
            None => (action.code.as_str(), action.column),
        };
        self.line(inner, &indentation::moved(code, column, inner));
        self.line(indent, "}");
    }
}

/// `comment` with its later lines indented. They are relative to its first.
fn indented(comment: &str, indent: usize) -> String {
    let mut lines = comment.lines();
    let mut text = lines.next().unwrap_or_default().trim_end().to_owned();
    for line in lines {
        text.push('\n');
        text += format!("{:indent$}{line}", "").trim_end();
    }
    text
}

/// Cuts `code` after each comma that is neither in a string nor in a type's arguments.
fn after_commas(code: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for token in rust::tokens(code) {
        if token.text == "<" {
            depth += 1;
        } else if token.text == ">" && !code[..token.offset].ends_with('-') {
            depth -= 1;
        } else if token.text == "," && depth == 0 && code[token.offset..].starts_with(", ") {
            parts.push(&code[start..=token.offset]);
            start = token.offset + 2;
        }
    }
    parts.push(&code[start..]);
    parts
}

fn has_comments_before(alternative: &Alternative) -> bool {
    alternative.comments.before.iter().any(|it| !it.is_empty())
}

/// The action's block, if it can be written on one line.
fn one_line_block(action: &Action) -> Option<String> {
    let inside = rust::inside_block(&action.code);
    let code = inside.unwrap_or(&action.code).trim();
    let last = rust::pieces(code).pop();
    let ends_in_comment = last.is_some_and(|piece| piece.kind == Kind::Comment);
    if code.contains('\n') || ends_in_comment || !action.prelude.is_empty() {
        None
    } else if code.is_empty() {
        Some("{}".to_owned())
    } else {
        Some(format!("{{ {code} }}"))
    }
}

/// The columns that an alternative takes on one line, without its action.
fn terms_width(alternative: &Alternative) -> usize {
    let attributes = alternative.attributes.iter().map(|it| width(it) + 4);
    let terms = alternative.terms.iter().map(|term| width(&term.text) + 1);
    attributes.chain(terms).sum()
}

/// The columns that an alternative takes, if it can be written on one line.
fn flat_width(alternative: &Alternative) -> Option<usize> {
    if alternative.terms.iter().any(|term| term.gap.has_line_break) {
        return None;
    }
    let action = match &alternative.action {
        Some(action) => width(&one_line_block(action)?) + 1,
        None => 0,
    };
    Some(terms_width(alternative) + action)
}
