//! The XML of a file: its elements, their lines, and the warnings about them.

use automata_core::words::notation::is_epsilon;
use automata_core::words::{Alphabet, Word};
use roxmltree::Document;

use super::nesting::{MAX_DEPTH, first_too_deep};
use crate::error::{Error, cited, warn};

pub(super) type Element<'a> = roxmltree::Node<'a, 'a>;

/// Tells the line of an element, and collects warnings.
pub(super) struct Source {
    /// The offset in the XML at which each line of the file begins. Lines before the XML have 0.
    line_starts: Vec<usize>,
    warnings: Vec<Error>,
}

impl Source {
    /// Parses a file. XML allows no white space before its declaration, but pasting adds some.
    pub(super) fn parse(text: &str) -> Result<(Self, Document<'_>), Error> {
        let xml = text.trim_start();
        let skipped = text.len() - xml.len();
        let mut line_starts = vec![0];
        for (offset, _) in text.match_indices('\n') {
            line_starts.push((offset + 1).saturating_sub(skipped));
        }
        let source = Self {
            line_starts,
            warnings: Vec::new(),
        };

        if let Some(offset) = first_too_deep(xml) {
            let message = format!("elements nest deeper than the limit of {MAX_DEPTH}");
            return Err(Error::new(source.line_at(offset), message));
        }
        let document = Document::parse(xml).map_err(|error| source.xml_error(xml, &error))?;
        Ok((source, document))
    }

    fn xml_error(&self, xml: &str, error: &roxmltree::Error) -> Error {
        match error {
            roxmltree::Error::DtdDetected => Error::new(
                self.line_at(xml.find("<!DOCTYPE").unwrap_or(0)),
                "the file has a document type, which JFLAP never writes and which is not read",
            ),
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                Error::new(self.line_at(xml.trim_end().len()), "the XML ends too early")
            }
            _ => {
                let skipped_lines = self.line_at(0) - 1;
                let line = skipped_lines + error.pos().row as usize;
                Error::new(line, format!("this is not well-formed XML: {error}"))
            }
        }
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    pub(super) fn line(&self, element: Element) -> usize {
        self.line_at(element.range().start)
    }

    pub(super) fn error(&self, element: Element, message: impl Into<String>) -> Error {
        Error::new(self.line(element), message)
    }

    pub(super) fn warn(&mut self, element: Element, message: impl FnOnce() -> String) {
        let line = self.line(element);
        warn(&mut self.warnings, line, message);
    }

    pub(super) fn take_warnings(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.warnings)
    }

    /// The text that a transition reads, with a warning if it was probably meant as something else.
    pub(super) fn label<'a>(&mut self, transition: Element<'a>) -> &'a str {
        let label = child_text(transition, "read");
        self.check_label(transition, label);
        label
    }

    /// Warns of a label that looks like a choice, a range or an ε, and is read as plain text.
    pub(super) fn check_label(&mut self, transition: Element, label: &str) {
        let length = label.chars().count();
        let looks_like_choice = label.contains([',', ' ', '|', '+']) || label.contains("..");
        if length > 1 && looks_like_choice {
            self.warn(transition, || {
                format!(
                    "as in JFLAP, {} reads its {length} characters in a row; \
                     a choice needs a transition for each",
                    cited(label)
                )
            });
        } else if is_epsilon(label) {
            self.warn(transition, || {
                let label = cited(label);
                format!("as in JFLAP, {label} is read as text; an ε-move has an empty label")
            });
        }
    }
}

pub(super) fn children<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> {
    parent
        .children()
        .filter(move |child| child.has_tag_name(name))
}

/// The first child called `name`.
pub(super) fn child<'a>(parent: Element<'a>, name: &'static str) -> Option<Element<'a>> {
    children(parent, name).next()
}

/// The text of the first child called `name`. It is empty if there is no such child.
pub(super) fn child_text<'a>(parent: Element<'a>, name: &'static str) -> &'a str {
    child(parent, name)
        .and_then(|child| child.text())
        .unwrap_or_default()
}

/// The word with a symbol for each character of `text`. The symbols are added to `alphabet`.
pub(super) fn letters(text: &str, alphabet: &mut Alphabet) -> Word {
    text.chars()
        .map(|letter| alphabet.add(&letter.to_string()))
        .collect()
}
