//! CSV and TSV to cells, with the titles, notes and separators that spreadsheets add.

use super::{Row, grid};
use crate::document::{Document, Kind};
use crate::scanner::is_space;
use crate::{Error, Loaded, cited, warn};

/// Reads a transition table whose cells commas, semicolons or tabs part.
///
/// Rows above it may give a title, the kind and keys. Without a kind, the table shows which it is.
/// `None` if the text has no separator at all.
pub(crate) fn read_spreadsheet(text: &str) -> Option<Result<Loaded, Error>> {
    let told = text
        .lines()
        .next()
        .and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.bytes().next());
    // The separator is the one that gives most rows the same width.
    let score = |rows: &Vec<Row>| {
        let mut widths: Vec<_> = rows
            .iter()
            .map(|(_, cells)| cells.len())
            .filter(|&width| width > 1)
            .collect();
        widths.sort_unstable();
        widths
            .chunk_by(|a, b| a == b)
            .map(|alike| (alike.len(), alike[0]))
            .max()
    };
    let separators = told
        .map_or(b"|;\t,".to_vec(), |separator| vec![separator])
        .into_iter()
        .filter(|separator| text.as_bytes().contains(separator));
    let rows = separators
        .map(|separator| records(text, separator))
        .max_by_key(score)?;
    Some(read_rows(
        rows.into_iter().skip(usize::from(told.is_some())),
    ))
}

fn read_rows(rows: impl Iterator<Item = Row>) -> Result<Loaded, Error> {
    let (mut above, mut table, mut warnings) = (Vec::new(), Vec::<Row>::new(), Vec::new());
    for (line, cells) in rows {
        let filled: Vec<_> = cells
            .iter()
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
            .collect();
        let Some(&first) = filled.first() else {
            continue;
        };
        let is_prose = filled.len() == 1
            && grid::marks(first).name.contains(' ')
            && !first.starts_with(['\'', '{']);
        if Document::is_key(first)
            || (table.is_empty()
                && above.is_empty()
                && filled.len() == 1
                && Kind::of(first).is_some())
        {
            above.push((line, filled.join(" ")));
        } else if table.is_empty()
            && (is_prose
                || (filled.len() == 1 && cells[0] == first)
                || cells[0].starts_with("# ")
                || first.ends_with(':') && first.len() > 1)
        {
            // A title.
        } else if is_prose || cells[0].starts_with("# ") {
            warn(&mut warnings, line, || {
                format!("{} is taken for a note, and not for a state", cited(first))
            });
        } else {
            table.push((line, cells));
        }
    }
    let mut document = Document::read(above.iter().map(|(line, text)| (*line, text.as_str())))?;
    document.warnings = warnings;
    let kind = match document.kind {
        Some(Kind::Finite(kind)) => Some(kind),
        None => None,
        Some(_) => {
            return Err(Error::new(
                document.line,
                "a table holds a dfa, an nfa, a moore or a mealy machine",
            ));
        }
    };
    let machine = grid::read(&mut document, table, kind)?;
    document.finish(machine)
}

fn records(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The reader's position is before any empty lines that it skipped.
        let line = record.position().map_or(1, |at| {
            at.line() as usize
                + text[at.byte() as usize..]
                    .bytes()
                    .take_while(|&byte| byte == b'\n')
                    .count()
        });
        (line, record.iter().map(cell).collect())
    };
    reader.records().map_while(Result::ok).map(row).collect()
}

/// Without the guards that keep a spreadsheet from taking it for a formula or a number.
fn cell(text: &str) -> String {
    let text = text.trim_matches(is_space);
    let formula = text
        .strip_prefix("=\"")
        .and_then(|inside| inside.strip_suffix('"'));
    let guarded = text
        .strip_prefix('\'')
        .filter(|rest| !rest.is_empty() && !rest.contains('\''));
    formula.or(guarded).unwrap_or(text).replace('\n', " ")
}
