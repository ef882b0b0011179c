//! Diagnostics as text, with the source lines that they point at.

use std::collections::BTreeSet;
use std::fmt;

use annotate_snippets::{AnnotationKind, Renderer, Snippet};
use automata_codegen_common::diagnostic::{Diagnostic, Diagnostics, Level};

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

/// Renders the diagnostics of one `level`, which point into the file `name` with the text `source`.
///
/// Each is shown once, though an enum with `#[cfg]` may have drawn it under several settings.
pub(super) fn render_all(
    diagnostics: &Diagnostics,
    level: Level,
    source: &str,
    name: &str,
) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let mut reports = Vec::new();
    for diagnostic in diagnostics.of_level(level) {
        let report = render(diagnostic, source, name);
        if seen.insert(report.clone()) {
            reports.push(report);
        }
    }
    reports
}

fn render(diagnostic: &Diagnostic, source: &str, name: &str) -> String {
    let level = match diagnostic.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
    };
    let mut snippet = Snippet::source(source).path(name);
    for span in &diagnostic.spans {
        snippet = snippet.annotation(AnnotationKind::Primary.span(span.byte_range()));
    }
    let mut report = level.primary_title(&diagnostic.message).element(snippet);
    for note in &diagnostic.notes {
        report = report.element(annotate_snippets::Level::NOTE.message(note));
    }
    if let Some(help) = &diagnostic.help {
        report = report.element(annotate_snippets::Level::HELP.message(help));
    }
    Renderer::plain().render(&[report])
}
