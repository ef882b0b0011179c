//! The record of how the ambiguous places of a file were read.

use crate::error::{Error, warn};

/// How the notes end that `literal: yes` can overrule.
pub(crate) const OR_LITERAL: &str = "`literal: yes` reads the file as it is written";

/// How much a reader may make of a file's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// The file says `literal: yes`, so every character has its plain meaning.
    Literal,
    /// The file is laid out as the program prints files. It may hold any name at all, so only
    /// strong evidence changes its reading.
    Printed,
    #[default]
    Handwritten,
}

#[derive(Default)]
pub(crate) struct Choices {
    pub(crate) style: Style,
    /// Whether the file has no `'#'`, so that any quotes around that sign were added in translation.
    pub(crate) has_bare_hashes: bool,
    /// Where evidence led to a reading other than the literal one.
    pub(crate) notes: Vec<Error>,
    /// Where the literal reading was kept, though another makes sense too. These become warnings.
    pub(crate) doubts: Vec<Error>,
}

impl Choices {
    pub(crate) fn new(style: Style) -> Self {
        Self {
            style,
            ..Self::default()
        }
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.style == Style::Literal
    }

    pub(crate) fn is_handwritten(&self) -> bool {
        self.style == Style::Handwritten
    }

    /// Whether any quotes around `name` come from the translation, and not from the file.
    pub(crate) fn has_added_quotes(&self, name: &str) -> bool {
        name == "#" && self.has_bare_hashes
    }

    /// Whether nothing was ambiguous.
    pub(crate) fn is_empty(&self) -> bool {
        self.notes.is_empty() && self.doubts.is_empty()
    }

    /// Adopts the remarks of a reading that was tried, and has been taken.
    pub(crate) fn append(&mut self, mut other: Self) {
        self.notes.append(&mut other.notes);
        self.doubts.append(&mut other.doubts);
    }

    /// Says which reading was taken, and how to get the other.
    pub(crate) fn note(&mut self, line: usize, message: String) {
        add_once(&mut self.notes, line, message);
    }

    /// Says that the literal reading was kept, and how to get the other.
    pub(crate) fn doubt(&mut self, line: usize, message: String) {
        if !self.is_literal() {
            add_once(&mut self.doubts, line, message);
        }
    }
}

fn add_once(remarks: &mut Vec<Error>, line: usize, message: String) {
    if remarks.iter().all(|remark| remark.message != message) {
        warn(remarks, line, || message);
    }
}
