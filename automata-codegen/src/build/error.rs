//! Diagnostics as text, with the source lines that they point at.

use std::fmt;

use annotate_snippets::{AnnotationKind, Renderer, Snippet};

use automata_codegen_common::diagnostic::{Diagnostic, Level};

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

pub(super) fn render(diagnostic: &Diagnostic, source: &str, name: &str) -> String {
    let level = match diagnostic.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
    };
    let places = diagnostic
        .spans
        .iter()
        .map(|span| AnnotationKind::Primary.span(span.byte_range()));
    let notes = diagnostic
        .notes
        .iter()
        .map(|note| annotate_snippets::Level::NOTE.message(note));
    let help = diagnostic
        .help
        .iter()
        .map(|help| annotate_snippets::Level::HELP.message(help));
    let snippet = Snippet::source(source).path(name).annotations(places);
    Renderer::plain().render(&[level
        .primary_title(&diagnostic.message)
        .element(snippet)
        .elements(notes.chain(help))])
}
