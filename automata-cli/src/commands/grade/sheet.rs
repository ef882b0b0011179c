//! Prints a table of marks, or saves it, as aligned text or as CSV.

use std::path::Path;

use automata_core::work::Table;
use automata_formats::table;
use serde_json::Value;

use super::folder::Entry;
use super::row::Summary;
use crate::commands::machine_output::BYTE_ORDER_MARK;
use crate::context::Context;
use crate::files;
use crate::output::Content;
use crate::report::{COLUMN_GAP, Failure, Report, lines};

/// The columns that every table for one task begins with.
pub(super) const COLUMNS: [&str; 6] = [
    "file",
    "result",
    "kind",
    "states",
    "counterexample",
    "detail",
];

/// The first column of a gradebook, and the one after its questions.
pub(super) const STUDENT: &str = "student";
pub(super) const TOTAL: &str = "total";

#[derive(Clone, Copy)]
pub(super) struct Destination<'a> {
    /// It is `None` for standard output.
    pub(super) path: Option<&'a Path>,
    pub(super) is_csv: bool,
}

impl<'a> Destination<'a> {
    pub(super) fn new(path: Option<&'a Path>, csv_flag: bool) -> Self {
        let is_csv = csv_flag || path.is_some_and(|path| files::extension(path) == "csv");
        Self { path, is_csv }
    }

    pub(super) fn text_of(self, marks: &Table) -> String {
        if !self.is_csv {
            return lines(table::aligned(marks, COLUMN_GAP));
        }
        let mut text = table::delimited(marks, b',');
        if self.path.is_some() {
            text.insert(0, BYTE_ORDER_MARK);
        }
        text
    }

    /// Delivers the marks, with the summary and the reason for each entry that was not graded.
    pub(super) fn deliver(
        self,
        text: String,
        mut json: Value,
        summary: &Summary,
        entries: &[Entry],
        context: &mut Context,
    ) -> Result<Report, Failure> {
        context.notes.extend(entries.iter().filter_map(Entry::note));
        context.notes.push(summary.text());
        json["skipped"] = entries.iter().filter_map(Entry::json).collect();
        json["summary"] = summary.json();
        let text = context
            .input_files
            .deliver(text, Content::Other, self.path)?;
        Ok(Report::new(text, json, summary.status()))
    }
}

/// Whether a file begins with the header of a table of marks, even as a spreadsheet saves it.
pub(super) fn holds_marks(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(text) = files::read(path).and_then(|(name, bytes)| files::decode(&name, &bytes, true))
    else {
        return false;
    };
    let header = text.lines().next().unwrap_or_default();
    let names = header.split(|letter: char| !letter.is_alphanumeric());
    let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
    // The teacher may have added columns on the right.
    names.starts_with(&COLUMNS) || (names.starts_with(&[STUDENT]) && names.contains(&TOTAL))
}
