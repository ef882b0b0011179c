//! Diagnostics as text, with the source lines that they point at.

use std::collections::BTreeSet;
use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use automata_codegen_common::diagnostic::{Diagnostic, Diagnostics, Level};
use proc_macro2::Span;

use super::sources::Source;

/// Why no code was generated. It displays every mistake with its source lines.
///
/// `Debug` shows the same, so a build script's `main` can return it.
#[derive(Clone)]
pub struct Error {
    report: String,
}

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self {
            report: message.into(),
        }
    }

    /// Keeps only the message of the first mistake.
    #[cfg(feature = "machines")]
    pub(super) fn without_source_lines(self) -> Self {
        let first_line = self.report.lines().next().unwrap_or_default();
        Self::new(first_line.trim_start_matches("error: "))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no code was generated\n{}", self.report)
    }
}

impl std::error::Error for Error {}

/// Renders the diagnostics of one `level`, with the file that `source_at` gives for each place.
///
/// Each is shown once, though an enum with `#[cfg]` may have drawn it under several settings.
pub(super) fn render_all<'a>(
    diagnostics: &Diagnostics,
    level: Level,
    source_at: &dyn Fn(Span) -> &'a Source,
) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let mut reports = Vec::new();
    for diagnostic in diagnostics.of_level(level) {
        let report = render(diagnostic, source_at);
        if seen.insert(report.clone()) {
            reports.push(report);
        }
    }
    reports
}

fn render<'a>(diagnostic: &Diagnostic, source_at: &dyn Fn(Span) -> &'a Source) -> String {
    let level = match diagnostic.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
    };
    let mut report = Group::with_title(level.primary_title(&diagnostic.message));
    let is_same_file = |a: &Span, b: &Span| std::ptr::eq(source_at(*a), source_at(*b));
    for spans in diagnostic.spans.chunk_by(is_same_file) {
        let source = source_at(spans[0]);
        let mut snippet = Snippet::source(&source.text).path(&source.name);
        for span in spans {
            snippet = snippet.annotation(AnnotationKind::Primary.span(span.byte_range()));
        }
        report = report.element(snippet);
    }
    for note in &diagnostic.notes {
        report = report.element(annotate_snippets::Level::NOTE.message(note));
    }
    if let Some(help) = &diagnostic.help {
        report = report.element(annotate_snippets::Level::HELP.message(help));
    }
    Renderer::plain().render(&[report])
}
