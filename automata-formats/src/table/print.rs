//! Prints the cells of any table, as aligned text or as CSV.

use automata_core::work::Table;
use unicode_width::UnicodeWidthStr;

/// A cell that is wider than this does not widen its whole column any further.
const MAX_COLUMN_WIDTH: usize = 100;

/// A spreadsheet may run a cell that begins with one of these as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// The lines of a table, with each column padded to one width and `separator` between columns.
///
/// Widths are those on a terminal. Control characters are shown as escapes, such as `\n`.
pub fn aligned(table: &Table, separator: &str) -> Vec<String> {
    let column_count = all_rows(table).map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; column_count];
    for row in all_rows(table) {
        for (cell, width) in row.iter().zip(&mut widths) {
            let cell_width = escape_controls(cell).width().min(MAX_COLUMN_WIDTH);
            *width = cell_width.max(*width);
        }
    }
    all_rows(table)
        .map(|row| aligned_line(row, &widths, separator))
        .collect()
}

/// A table as CSV, or with another `separator` such as a tab.
///
/// A cell that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn delimited(table: &Table, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    for row in all_rows(table) {
        writer
            .write_record(row.iter().map(|cell| guarded(cell)))
            .expect("writing to memory cannot fail");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the cells are text")
}

fn all_rows(table: &Table) -> impl Iterator<Item = &Vec<String>> {
    std::iter::once(&table.header).chain(&table.rows)
}

fn aligned_line(row: &[String], widths: &[usize], separator: &str) -> String {
    let mut padded = Vec::with_capacity(row.len());
    for (cell, width) in row.iter().zip(widths) {
        let cell = escape_controls(cell);
        let padding = " ".repeat(width.saturating_sub(cell.width()));
        padded.push(cell + &padding);
    }
    padded.join(separator).trim_end().to_owned()
}

fn escape_controls(cell: &str) -> String {
    let mut shown = String::with_capacity(cell.len());
    for letter in cell.chars() {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

fn guarded(cell: &str) -> String {
    if cell.starts_with(FORMULA_STARTS) {
        format!("'{cell}")
    } else {
        cell.to_owned()
    }
}
