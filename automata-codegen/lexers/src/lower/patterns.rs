//! Literals to patterns: subpatterns are written out, and mistakes are shown in the user's own text.

use std::ops::Range;

pub(super) use automata_codegen_common::budget::within_budget;
use automata_core::pattern::{Case, Options, Pattern, PatternError, Problem};
use automata_core::{Budget, Exceeded};
use proc_macro2::Span;

use crate::spec::{Common, Text};
use automata_codegen_common::diagnostic::Diagnostics;

/// The most bytes in a pattern with its subpatterns written out, which can double at each level.
const LENGTH_LIMIT: usize = 1 << 20;
/// How many characters are shown on each side of a mistake.
const CONTEXT: usize = 40;

pub(super) struct Patterns {
    bytes: bool,
    /// Each definition as a group. One with a mistake has none, and its uses fail in silence.
    subpatterns: Vec<(String, Option<String>)>,
}

/// A pattern with its subpatterns written out.
struct Expanded {
    text: String,
    /// Where each reference lies in `text`, and where it lay in the original.
    references: Vec<(Range<usize>, Range<usize>)>,
}

impl Patterns {
    pub(super) fn new(common: &Common, diagnostics: &mut Diagnostics) -> Self {
        let mut patterns = Self {
            bytes: common.bytes,
            subpatterns: Vec::new(),
        };
        for (name, text) in &common.subpatterns {
            if patterns.subpatterns.iter().any(|(known, _)| name == known) {
                diagnostics.error(
                    name.span(),
                    format!("the subpattern `{name}` is defined twice"),
                );
            }
            let group = text.as_ref().and_then(|text| {
                let (_, expanded) =
                    patterns.parse_expanded(text, Case::Exact, true, diagnostics)?;
                // The line break ends any comment under the flag `x`, and that flag makes it mean nothing.
                Some(format!(
                    "(?{}u:{expanded}(?x)\n)",
                    if text.is_bytes { "-" } else { "" }
                ))
            });
            patterns.subpatterns.push((name.to_string(), group));
        }
        patterns
    }

    pub(super) fn parse(
        &self,
        text: &Text,
        case: Case,
        anchors: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        self.parse_expanded(text, case, anchors, diagnostics)
            .map(|(pattern, _)| pattern)
    }

    /// The bytes of a fixed text, if the source can hold them.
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

    fn parse_expanded(
        &self,
        text: &Text,
        case: Case,
        anchors: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Pattern, String)> {
        let written = text.pattern();
        let expanded = self.expand(&written, text.span, diagnostics)?;
        let mut options = Options::default();
        (
            options.case,
            options.unicode,
            options.bytes,
            options.anchors,
        ) = (case, !text.is_bytes, self.bytes, anchors);
        match Pattern::parse(&expanded.text, options) {
            Ok(pattern) => Some((pattern, expanded.text)),
            Err(error) => {
                let diagnostic = diagnostics.error(text.span, error.to_string());
                diagnostic.note(excerpt(&written, expanded.original(error.span.clone())));
                diagnostic.help = help(&error, anchors).map(String::from);
                None
            }
        }
    }

    fn expand(&self, written: &str, span: Span, diagnostics: &mut Diagnostics) -> Option<Expanded> {
        let mut expanded = Expanded {
            text: String::new(),
            references: Vec::new(),
        };
        let mut copied = 0;
        for reference in references(written) {
            let name = &written[reference.start + 3..reference.end - 1];
            let Some((_, group)) = self.subpatterns.iter().find(|(known, _)| known == name) else {
                let names: Vec<_> = self.subpatterns.iter().map(|(known, _)| known).collect();
                let define = format!("define it before its first use: `subpattern {name} = \"…\"`");
                let error = diagnostics.error(span, format!("there is no subpattern `{name}`"));
                error
                    .note(excerpt(written, reference))
                    .suggest(name, &names, define);
                return None;
            };
            expanded.text.push_str(&written[copied..reference.start]);
            let start = expanded.text.len();
            expanded.text.push_str(group.as_ref()?);
            copied = reference.end;
            expanded
                .references
                .push((start..expanded.text.len(), reference));
            if expanded.text.len() > LENGTH_LIMIT {
                let message = format!(
                    "with its subpatterns, this is longer than the limit of {LENGTH_LIMIT} bytes"
                );
                diagnostics.error(span, message);
                return None;
            }
        }
        expanded.text.push_str(&written[copied..]);
        Some(expanded)
    }
}

impl Expanded {
    /// The part of the original that `span` came from.
    fn original(&self, span: Range<usize>) -> Range<usize> {
        let map = |at: usize, is_end: bool| {
            let before = self
                .references
                .iter()
                .rfind(|(new, _)| new.start + usize::from(is_end) <= at);
            before.map_or(at, |(new, old)| match at.checked_sub(new.end) {
                Some(past) => old.end + past,
                None if is_end => old.end,
                None => old.start,
            })
        };
        map(span.start, false)..map(span.end, true)
    }
}

/// Where `(?&name)` stands, outside escapes and classes.
fn references(pattern: &str) -> Vec<Range<usize>> {
    let (mut found, mut classes, mut at) = (Vec::new(), 0_usize, 0);
    while let rest @ [_, ..] = pattern.as_bytes().get(at..).unwrap_or_default() {
        at += match rest {
            [b'\\', ..] => 2,
            [b'[', after @ ..] => {
                classes += 1;
                // A `]` that comes first in a class is a member.
                1 + [&b"]"[..], b"^]"]
                    .iter()
                    .find(|first| after.starts_with(first))
                    .map_or(0, |first| first.len())
            }
            [b']', ..] => {
                classes = classes.saturating_sub(1);
                1
            }
            [b'(', b'?', b'&', ..] if classes == 0 => {
                let Some(close) = rest.iter().position(|&byte| byte == b')') else {
                    break;
                };
                found.push(at..at + close + 1);
                close + 1
            }
            _ => 1,
        };
    }
    found
}

const ADD_BYTES: &str = "add `bytes` to `#[automaton(…)]` to read input that need not be UTF-8";

fn help(error: &PatternError, anchors: bool) -> Option<&'static str> {
    match error.problem {
        Problem::NotUtf8 => Some(ADD_BYTES),
        Problem::Anchor | Problem::LookAround if !anchors => Some(
            "give the rule `followed_by = \"…\"`, `not_followed_by = \"…\"` or `at_line_start` instead",
        ),
        Problem::LookAround => {
            Some("`^` and `$` work without the flag `m`; `and` and `except` add conditions")
        }
        _ => None,
    }
}

/// The pattern around `span`, with that underlined. Stable Rust cannot point inside a literal.
fn excerpt(pattern: &str, span: Range<usize>) -> String {
    let visible = |c: char| {
        if c.is_control() {
            c.escape_debug().to_string()
        } else {
            c.to_string()
        }
    };
    let clip = |text: &str| {
        let more = if text.chars().count() > CONTEXT {
            "…"
        } else {
            ""
        };
        text.chars().take(CONTEXT).map(visible).collect::<String>() + more
    };
    let before: Vec<_> = pattern[..span.start].chars().collect();
    let cut = before.len().saturating_sub(CONTEXT);
    let before = format!(
        "{}{}",
        if cut > 0 { "…" } else { "" },
        before[cut..]
            .iter()
            .copied()
            .map(visible)
            .collect::<String>()
    );
    let (inside, after) = (clip(&pattern[span.clone()]), clip(&pattern[span.end..]));
    let (indent, marks) = (
        " ".repeat(before.chars().count()),
        "^".repeat(inside.chars().count().max(1)),
    );
    format!("    {before}{inside}{after}\n    {indent}{marks}")
}
