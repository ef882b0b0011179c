//! Brings the rows of a table into the one shape that the reader takes.
//!
//! In that shape, the first row is the header: a corner cell, and then a cell for each symbol.
//! Every other row begins with a state and its marks.
//!
//! ```text
//! |     | a | b |
//! | ->p | q | p |
//! | *q  | q | p |
//! ```
//!
//! Each step shows a table that needs it. All those tables come out as the one above.

use super::row::{MarkedState, Row};
use crate::error::Error;

/// The single characters that title the column of states, and so are not taken for symbols there.
const CORNER_TITLES: &str = "δΔ𝛿qQ\\/-";

/// Tidies `rows`, which must not be empty. A table that is beyond repair may be left with a row
/// that has no cells.
pub(super) fn tidy(rows: &mut Vec<Row>) -> Result<(), Error> {
    drop_empty_columns(rows);
    move_states_to_the_front(rows);
    drop_empty_rows_and_repeated_headers(rows);
    join_marks_to_states(rows);
    add_missing_corner(rows)
}

/// Tidies the rows below a header that is yet to be made.
pub(super) fn tidy_body(body: Vec<Row>) -> Vec<Row> {
    let no_header = Row {
        line: 0,
        cells: Vec::new(),
    };
    let mut rows: Vec<Row> = std::iter::once(no_header).chain(body).collect();
    drop_empty_columns(&mut rows);
    drop_empty_rows_and_repeated_headers(&mut rows);
    join_marks_to_states(&mut rows);
    rows.split_off(1)
}

/// The most cells that a row below the header has.
fn body_width(rows: &[Row]) -> usize {
    let widths = rows[1..].iter().map(|row| row.cells.len());
    widths.max().unwrap_or(0)
}

/// Spreadsheets have margins and gaps, and the outer bars of Markdown make empty columns too.
///
/// ```text
/// |   |     | a |   | b |
/// |   | ->p | q |   | p |
/// |   | *q  | q |   | p |
/// ```
pub(super) fn drop_empty_columns(rows: &mut [Row]) {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut is_filled = vec![false; width];
    for row in rows.iter() {
        for (column, cell) in row.cells.iter().enumerate() {
            is_filled[column] |= !cell.is_empty();
        }
    }
    for row in rows {
        let mut columns = is_filled.iter();
        row.cells.retain(|_| columns.next() == Some(&true));
    }
}

/// Columns may have been reordered. If the first has no marks, the start mark shows which column
/// has the states.
///
/// ```text
/// | a |     | b |
/// | q | ->p | p |
/// | q | *q  | p |
/// ```
fn move_states_to_the_front(rows: &mut [Row]) {
    let mut first_cells = rows.iter().filter_map(|row| row.cells.first());
    if first_cells.any(|cell| MarkedState::read(cell).has_mark()) {
        return;
    }
    let names_start = |cell: &String| MarkedState::read(cell).names_start();
    let column_of_states = rows[1..]
        .iter()
        .filter(|row| row.cells.len() == rows[0].cells.len())
        .find_map(|row| row.cells.iter().position(names_start));
    let Some(column) = column_of_states else {
        return;
    };
    for row in rows {
        if let Some(cells) = row.cells.get_mut(..=column) {
            cells.rotate_right(1);
        }
    }
}

/// A table that was printed on several pages has its header on each.
///
/// ```text
/// |     | a | b |
/// | ->p | q | p |
/// |     |   |   |
/// |     | a | b |
/// | *q  | q | p |
/// ```
fn drop_empty_rows_and_repeated_headers(rows: &mut Vec<Row>) {
    let mut body = rows.split_off(1);
    let header = &rows[0].cells;
    body.retain(|row| {
        let is_empty = row.cells.iter().all(String::is_empty);
        let is_header = header.len() > 1 && row.cells == *header;
        !is_empty && !is_header
    });
    rows.append(&mut body);
}

/// The marks may have a column of their own, or one for each kind of mark.
///
/// ```text
/// |    |   | a | b |
/// | -> | p | q | p |
/// | *  | q | q | p |
/// ```
fn join_marks_to_states(rows: &mut [Row]) {
    while begins_with_column_of_marks(rows) {
        let width = body_width(rows);
        for row in rows.iter_mut() {
            // A row that is one cell short, as a header may be, has no cell in that column,
            // unless it plainly begins with a mark.
            let is_short = row.cells.len() + 1 == width;
            let has_cell_for_marks = row
                .cells
                .first()
                .is_some_and(|first| !is_short || MarkedState::read(first).has_mark());
            if has_cell_for_marks {
                join_first_two_cells(&mut row.cells);
            }
        }
    }
}

fn begins_with_column_of_marks(rows: &[Row]) -> bool {
    let body = &rows[1..];
    let begins_without_name =
        |row: &Row| row.cells.len() > 1 && MarkedState::read(&row.cells[0]).name.is_empty();
    !body.is_empty() && body.iter().all(begins_without_name)
}

fn join_first_two_cells(cells: &mut Vec<String>) {
    let marks = cells.remove(0);
    if let Some(state) = cells.first_mut() {
        state.insert_str(0, &marks);
    }
}

/// Where spaces separate the cells, an empty corner leaves no trace.
///
/// ```text
/// | a   | b |
/// | ->p | q | p |
/// | *q  | q | p |
/// ```
fn add_missing_corner(rows: &mut [Row]) -> Result<(), Error> {
    let width = body_width(rows);
    let header = &mut rows[0];
    let has_corner = match header.cells.first() {
        Some(first) if MarkedState::read(first).names_start() => {
            let message = "the table has no header; its first row must list the symbols";
            return Err(Error::new(header.line, message));
        }
        Some(first) => first.is_empty() || (header.cells.len() >= width && may_be_title(first)),
        None => false,
    };
    if !has_corner {
        header.cells.insert(0, String::new());
    }
    Ok(())
}

fn may_be_title(cell: &str) -> bool {
    cell.chars().count() != 1 || CORNER_TITLES.contains(cell)
}
