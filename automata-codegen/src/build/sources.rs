//! The texts that errors quote.

use proc_macro2::Span;

/// A file that has been parsed.
pub(super) struct Source {
    /// What messages call it.
    pub(super) name: String,
    pub(super) text: String,
}

/// Files, by the places in them.
#[derive(Default)]
pub(super) struct Sources {
    /// Each file, after the name that proc-macro2 made up for it.
    files: Vec<(String, Source)>,
}

impl Sources {
    /// Adds a file. `place` is any place in it.
    pub(super) fn add(&mut self, place: Span, name: String, text: String) {
        self.files.push((place.file(), Source { name, text }));
    }

    /// The file that `span` lies in, if it has been added.
    pub(super) fn at(&self, span: Span) -> Option<&Source> {
        let key = span.file();
        let (_, source) = self.files.iter().find(|(other, _)| *other == key)?;
        Some(source)
    }
}
