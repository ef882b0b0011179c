//! From literals to patterns. Subpatterns are written out, and a mistake is shown in the text that
//! the user wrote.

use std::ops::Range;

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::common::Subpattern;
use automata_codegen_syntax::Span;
use automata_core_regular::pattern::{Case, Options, Pattern, PatternError, Problem};
use automata_core_regular::vectors::CollectVec;

use super::excerpt::excerpt;
use super::references::{Reference, references};
use crate::spec::{Common, Text};

/// The most bytes in a pattern with its subpatterns written out. Each level can double the length.
const LENGTH_LIMIT: usize = 1 << 20;
const ADD_BYTES: &str = "add `bytes` to `#[automaton(…)]` to read input that need not be UTF-8";

/// Whether a pattern may have `^` and `$` without the flag `m`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchors {
    Allowed,
    Refused,
}

/// Parses the patterns of one item.
pub(super) struct Patterns {
    /// Whether the input is `[u8]`.
    bytes: bool,
    /// Whether the item has any subpattern, even one that is not defined yet.
    has_subpatterns: bool,
    definitions: Vec<Definition>,
}

/// A subpattern that has been defined.
struct Definition {
    name: String,
    /// The group that replaces a reference. It is `None` if the definition has a mistake, and then
    /// each use fails with no error of its own.
    group: Option<String>,
}

impl Patterns {
    /// Defines the item's subpatterns in order, so that each can use the earlier ones.
    pub(super) fn new(common: &Common, diagnostics: &mut Diagnostics) -> Self {
        let mut patterns = Self {
            bytes: common.bytes,
            has_subpatterns: !common.subpatterns.is_empty(),
            definitions: Vec::new(),
        };
        for subpattern in &common.subpatterns {
            patterns.define(subpattern, diagnostics);
        }
        patterns
    }

    fn define(&mut self, subpattern: &Subpattern, diagnostics: &mut Diagnostics) {
        let name = subpattern.name.to_string();
        if self.definition(&name).is_some() {
            let message = format!("the subpattern `{name}` is defined twice");
            diagnostics.error(subpattern.name.span(), message);
        }
        let text = subpattern.text.as_ref();
        let group = text.and_then(|text| self.as_group(text, diagnostics));
        self.definitions.push(Definition { name, group });
    }

    fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|known| known.name == name)
    }

    /// Checks a subpattern, and wraps it in a group that can stand in any other pattern.
    fn as_group(&self, text: &Text, diagnostics: &mut Diagnostics) -> Option<String> {
        let expanded = self.expand(text, diagnostics)?;
        let options = self.options(text, Case::Exact, Anchors::Allowed);
        expanded.parse(options, diagnostics)?;
        let unicode = if text.is_bytes { "-u" } else { "u" };
        // The subpattern may end in a comment under the flag `x`, which would swallow the closing
        // parenthesis. The line break ends such a comment, and `(?x)` makes it match nothing.
        Some(format!("(?{unicode}:{}(?x)\n)", expanded.text))
    }

    /// Parses a pattern. Returns `None` if it has a mistake, or uses a subpattern that has one.
    pub(super) fn parse(
        &self,
        text: &Text,
        case: Case,
        anchors: Anchors,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let expanded = self.expand(text, diagnostics)?;
        expanded.parse(self.options(text, case, anchors), diagnostics)
    }

    /// The bytes of a fixed text. Returns `None` if the input is a `str` and cannot hold them.
    pub(super) fn fixed<'t>(
        &self,
        text: &'t Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<&'t [u8]> {
        if !self.bytes && std::str::from_utf8(&text.bytes).is_err() {
            diagnostics
                .error(text.span, "this text is not UTF-8")
                .help(ADD_BYTES);
            return None;
        }
        Some(&text.bytes)
    }

    fn options(&self, text: &Text, case: Case, anchors: Anchors) -> Options {
        let mut options = Options::default();
        options.case = case;
        options.unicode = !text.is_bytes;
        options.bytes = self.bytes;
        options.anchors = anchors == Anchors::Allowed;
        options
    }

    /// Replaces each reference in `text` with its subpattern.
    fn expand(&self, text: &Text, diagnostics: &mut Diagnostics) -> Option<Expanded> {
        let written = text.pattern();
        let mut expanded = String::new();
        let mut replacements = Vec::new();
        let mut copied = 0;
        for reference in references(&written) {
            // In an item without subpatterns, `[(?&x)]` can only be meant as a class of five signs.
            if reference.in_class && !self.has_subpatterns {
                continue;
            }
            let group = self.resolve(&reference, &written, text.span, diagnostics)?;
            expanded.push_str(&written[copied..reference.span.start]);
            copied = reference.span.end;
            replacements.push(Replacement {
                written: reference.span,
                expanded: expanded.len()..expanded.len() + group.len(),
            });
            expanded.push_str(group);
            if expanded.len() > LENGTH_LIMIT {
                let message = format!(
                    "with its subpatterns, this is longer than the limit of {LENGTH_LIMIT} bytes"
                );
                diagnostics.error(text.span, message);
                return None;
            }
        }
        expanded.push_str(&written[copied..]);
        Some(Expanded {
            written,
            span: text.span,
            text: expanded,
            replacements,
        })
    }

    /// The group that replaces a reference in the pattern `written`, whose literal is at `span`.
    fn resolve(
        &self,
        reference: &Reference,
        written: &str,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<&str> {
        let name = reference.name;
        let place = || excerpt(written, reference.span.clone());
        if reference.in_class {
            let help = format!(
                "define it as a whole pattern, such as `[0-9]`, \
                 and write `[(?&{name})_]` as `(?:(?&{name})|_)`"
            );
            diagnostics
                .error(span, "a subpattern cannot be used inside a character class")
                .note(place())
                .help(help);
            return None;
        }
        if let Some(definition) = self.definition(name) {
            return definition.group.as_deref();
        }
        let known: Vec<&String> = self
            .definitions
            .iter()
            .map(|known| &known.name)
            .collect_vec();
        let otherwise = format!("define it before its first use: `subpattern {name} = \"…\"`");
        diagnostics
            .error(span, format!("there is no subpattern `{name}`"))
            .note(place())
            .suggest(name, &known, otherwise);
        None
    }
}

/// A pattern with its subpatterns written out.
struct Expanded {
    /// The pattern as the user wrote it.
    written: String,
    /// The place of its literal.
    span: Span,
    text: String,
    replacements: Vec<Replacement>,
}

/// Where a reference lay in the written pattern, and where its group lies in the expanded one.
struct Replacement {
    written: Range<usize>,
    expanded: Range<usize>,
}

impl Expanded {
    fn parse(&self, options: Options, diagnostics: &mut Diagnostics) -> Option<Pattern> {
        let error = match Pattern::parse(&self.text, options) {
            Ok(pattern) => return Some(pattern),
            Err(error) => error,
        };
        let start = self.written_start(error.span.start);
        let end = self.written_end(error.span.end).max(start);
        let diagnostic = diagnostics.error(self.span, error.to_string());
        diagnostic.note(excerpt(&self.written, start..end));
        if let Some(help) = help(&error, options) {
            diagnostic.help(help);
        }
        None
    }

    /// Maps the start of a span back. One inside a subpattern moves to the start of its reference.
    fn written_start(&self, at: usize) -> usize {
        let mut replacements = self.replacements.iter();
        match replacements.rfind(|found| found.expanded.start <= at) {
            None => at,
            Some(around) if at < around.expanded.end => around.written.start,
            Some(before) => before.written.end + (at - before.expanded.end),
        }
    }

    /// Maps the end of a span back. One inside a subpattern moves to the end of its reference.
    fn written_end(&self, at: usize) -> usize {
        let mut replacements = self.replacements.iter();
        match replacements.rfind(|found| found.expanded.start < at) {
            None => at,
            Some(found) => found.written.end + at.saturating_sub(found.expanded.end),
        }
    }
}

fn help(error: &PatternError, options: Options) -> Option<&'static str> {
    match error.problem {
        Problem::NotUtf8 => Some(ADD_BYTES),
        // Only the patterns of a lexer's rules refuse anchors.
        Problem::Anchor => Some(
            "write `(?m)^` and `(?m)$` for the ends of a line, \
             or give the rule `followed_by = \"$\"` for the end of the input",
        ),
        Problem::BoundaryBesideBytes => Some(r"write `(?-u:\b)` for a boundary of ASCII words"),
        Problem::LookAround if !options.anchors => Some(
            "give the rule `followed_by = \"…\"`, `not_followed_by = \"…\"` \
             or `at_line_start` instead",
        ),
        Problem::LookAround => {
            Some(r"`\b`, `^` and `$` work, and `and` and `except` add conditions")
        }
        _ => None,
    }
}
