//! Splits CSV and TSV into cells, and sets aside the titles and notes that spreadsheets have.

use super::read::read_rows;
use super::row::{MarkedState, Row};
use crate::error::{Error, cited, warn};
use crate::loaded::Loaded;
use crate::syntax::{Document, Kind, Line, is_space};

/// The separators that are tried. Of two that fit equally well, the later one is taken.
const SEPARATORS: [u8; 4] = *b"|;\t,";

/// Reads a transition table that a spreadsheet saved, or gives `None` if it has no separator.
///
/// The rows above the table may give a title, the kind and keys. Without a kind, the cells decide.
pub(crate) fn read_spreadsheet(text: &str) -> Option<Result<Loaded, Error>> {
    let rows = match declared_separator(text) {
        Some(separator) => records(text, separator).into_iter().skip(1).collect(),
        None => SEPARATORS
            .into_iter()
            .filter(|separator| text.as_bytes().contains(separator))
            .map(|separator| records(text, separator))
            .max_by_key(|rows| regularity(rows))?,
    };
    Some(Sheet::sort(rows).read())
}

/// Excel takes a first line such as `sep=;` to name the separator.
fn declared_separator(text: &str) -> Option<u8> {
    let first_line = text.lines().next()?.trim_matches('"');
    first_line.strip_prefix("sep=")?.bytes().next()
}

/// How well a separator fits. More rows of one width are better, and after that, wider rows.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Regularity {
    rows_alike: usize,
    width: usize,
}

fn regularity(rows: &[Row]) -> Option<Regularity> {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.retain(|&width| width > 1);
    widths.sort_unstable();
    let groups = widths.chunk_by(|one, other| one == other);
    groups
        .map(|group| Regularity {
            rows_alike: group.len(),
            width: group[0],
        })
        .max()
}

fn records(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| Row {
        line: record.position().map_or(1, |at| line_of_record(text, at)),
        cells: record.iter().map(unguarded).collect(),
    };
    reader.records().map_while(Result::ok).map(row).collect()
}

/// The position that `csv` gives for a record is before the empty lines that it skipped.
fn line_of_record(text: &str, position: &csv::Position) -> usize {
    let rest = &text.as_bytes()[position.byte() as usize..];
    let empty_lines = rest.iter().take_while(|&&byte| byte == b'\n').count();
    position.line() as usize + empty_lines
}

/// A cell without the guard, `="01"` or `'->q`, that keeps it from being a number or a formula.
fn unguarded(cell: &str) -> String {
    let cell = cell.trim_matches(is_space);
    let in_formula = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    // With a second apostrophe, it is a name in quotes.
    let after_apostrophe = cell
        .strip_prefix('\'')
        .filter(|rest| !rest.is_empty() && !rest.contains('\''));
    let plain = in_formula.or(after_apostrophe).unwrap_or(cell);
    plain.replace('\n', " ")
}

/// The rows of a file, sorted by what they are for.
#[derive(Default)]
struct Sheet {
    /// The rows that give the kind or a key, each joined into one cell.
    settings: Vec<Row>,
    table: Vec<Row>,
    warnings: Vec<Error>,
}

impl Sheet {
    fn sort(rows: Vec<Row>) -> Self {
        let mut sheet = Self::default();
        for row in rows {
            sheet.add(row);
        }
        sheet
    }

    fn add(&mut self, row: Row) {
        let cells = row.cells.iter().map(String::as_str);
        let filled: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        let Some(&first) = filled.first() else {
            return;
        };
        let is_alone = filled.len() == 1;
        let is_above_table = self.table.is_empty();

        let may_be_kind = is_alone && is_above_table && self.settings.is_empty();
        if Document::is_key(first) || (may_be_kind && Kind::named_by(first).is_some()) {
            self.settings.push(Row {
                line: row.line,
                cells: vec![filled.join(" ")],
            });
            return;
        }

        let is_note = (is_alone && is_prose(first)) || row.cells[0].starts_with("# ");
        // A header with one symbol has it in the second column, so it is not taken for a title.
        let is_lone_title = is_alone && row.cells[0] == first;
        let is_caption = first.len() > 1 && first.ends_with(':');
        if is_above_table && (is_note || is_lone_title || is_caption) {
            return;
        }
        if is_note {
            warn(&mut self.warnings, row.line, || {
                format!("{} is taken for a note, and not for a state", cited(first))
            });
        } else {
            self.table.push(row);
        }
    }

    fn read(self) -> Result<Loaded, Error> {
        let mut document = Document::read(self.settings.iter().map(|row| Line {
            number: row.line,
            text: &row.cells[0],
        }))?;
        document.warnings = self.warnings;
        let kind = match document.kind {
            None => None,
            Some(Kind::Finite(kind)) => Some(kind),
            Some(_) => {
                let message = "a table holds a dfa, an nfa, a moore or a mealy machine";
                return Err(document.error(message));
            }
        };
        let machine = read_rows(&mut document, self.table, kind)?;
        document.finish(machine)
    }
}

/// Whether a cell has several words, and is neither a name in quotes nor a set.
fn is_prose(cell: &str) -> bool {
    MarkedState::read(cell).name.contains(' ') && !cell.starts_with(['\'', '{'])
}
