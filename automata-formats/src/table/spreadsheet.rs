//! Splits CSV and TSV into cells, and sets aside the titles and notes that spreadsheets have.

use super::heading::{Grid, Heading};
use super::read::read_rows;
use super::row::{MarkedState, Row};
use super::turing::has_turing_cells;
use crate::error::{Error, cited, warn};
use crate::loaded::Loaded;
use crate::syntax::{Document, Kind, Line, Style, is_space};

/// The separators that are tried. Of two that fit equally well, the later one is taken.
const SEPARATORS: [u8; 4] = *b"|;\t,";

/// What a spreadsheet holds.
pub(crate) enum Spreadsheet {
    /// The transition table of a finite machine.
    Finite(Box<Loaded>),
    /// Another kind of table, as the text of a `.aut` file whose lines have the same numbers.
    Other(String),
}

/// Reads a transition table that a spreadsheet saved, or gives `None` if it has no separator.
///
/// The rows above the table may give a title, the kind and keys. Without a kind, the cells decide.
/// `is_other` says whether a header is that of some other kind of table.
pub(crate) fn read_spreadsheet(
    text: &str,
    is_other: fn(&[&str]) -> bool,
) -> Option<Result<Spreadsheet, Error>> {
    let rows = match declared_separator(text) {
        Some(separator) => records(text, separator).into_iter().skip(1).collect(),
        None => SEPARATORS
            .into_iter()
            .filter(|separator| text.as_bytes().contains(separator))
            .map(|separator| records(text, separator))
            .max_by_key(|rows| regularity(rows))?,
    };
    Some(Sheet::sort(rows).read(is_other))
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

    fn read(self, is_other: fn(&[&str]) -> bool) -> Result<Spreadsheet, Error> {
        let mut document = Document::read(self.settings.iter().map(|row| Line {
            number: row.line,
            text: &row.cells[0],
        }))?;
        let texts: Vec<String> = self.table.iter().map(|row| row.cells.join("\t")).collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        let titles: Vec<&str> = texts
            .first()
            .map_or(Vec::new(), |it| it.split('\t').collect());
        if is_other(&titles) && !self.is_printed() {
            return Ok(Spreadsheet::Other(self.to_text()));
        }
        let kind = match document.kind {
            None if !has_turing_cells(texts.iter().copied()) => None,
            Some(Kind::Finite(kind)) => Some(kind),
            None | Some(Kind::Turing | Kind::Pcp) => return Ok(Spreadsheet::Other(self.to_text())),
            Some(_) => {
                let message = "a table holds a dfa, an nfa, a moore or a mealy machine, or a tm";
                return Err(document.error(message));
            }
        };

        if self.is_printed() && document.choices.is_handwritten() {
            document.choices.style = Style::Printed;
        }
        let heading = Heading::read(&texts).filter(|_| document.choices.is_handwritten());
        let titled = heading.and_then(|heading| {
            let body = self.table[heading.line_count..].to_vec();
            heading.above(self.table[0].line, body)
        });
        document.warnings = self.warnings;
        let grid = titled.unwrap_or_else(|| Grid::plain(self.table));
        let machine = read_rows(&mut document, grid, kind)?;
        Ok(Spreadsheet::Finite(Box::new(document.finish(machine)?)))
    }

    /// Whether the table is laid out as the program writes one.
    fn is_printed(&self) -> bool {
        let has_corner = self
            .table
            .first()
            .is_some_and(|row| row.cells[0] == "state");
        let mut cells = self.table.iter().flat_map(|row| &row.cells);
        let is_foreign =
            |cell: &String| cell.is_empty() || cell.starts_with('-') || cell.starts_with("→ ");
        has_corner && !cells.any(is_foreign)
    }

    /// The rows with tabs between their cells, each on the line that it had.
    fn to_text(&self) -> String {
        let mut rows: Vec<&Row> = self.settings.iter().chain(&self.table).collect();
        rows.sort_by_key(|row| row.line);
        let mut text = String::new();
        let mut line = 1;
        for row in rows {
            text += &"\n".repeat(row.line.saturating_sub(line));
            text += &row.cells.join("\t");
            line = row.line;
        }
        let has_literal_key = self
            .settings
            .iter()
            .any(|it| it.cells[0].starts_with("literal"));
        if self.is_printed()
            && !has_literal_key
            && self.settings.iter().any(|it| it.cells[0] == "tm")
        {
            text += "\nliteral: yes";
        }
        text
    }
}

/// Whether a cell has several words, and is neither a name in quotes nor a set.
fn is_prose(cell: &str) -> bool {
    MarkedState::read(cell).name.contains(' ') && !cell.starts_with(['\'', '{'])
}
