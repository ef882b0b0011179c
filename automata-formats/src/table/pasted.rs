//! Splits a pasted table into cells, which bars, tabs or runs of spaces separate.

use automata_core::machine::Machine;

use super::heading::{Grid, Heading};
use super::read::read_rows;
use super::row::{MarkedState, Row};
use crate::error::Error;
use crate::syntax::{
    Document, FiniteKind, Line, is_space, letters_outside_quotes, without_comment,
};

/// Marks that stand apart from their state are joined to it only up to this length in bytes.
const MAX_MARKS_LENGTH: usize = 7;

/// Whether some line of the body begins with a start mark.
pub(crate) fn has_start_row(document: &Document) -> bool {
    document.body.iter().any(|line| {
        let text = line.text.trim_start_matches(|c| is_space(c) || is_bar(c));
        MarkedState::read(text).is_start
    })
}

/// Reads the body of `document` as a table. Without a kind, the cells decide it.
pub(crate) fn read_pasted(
    document: &mut Document,
    kind: Option<FiniteKind>,
) -> Result<Machine, Error> {
    let grid = grid_of(document);
    read_rows(document, grid, kind)
}

/// Splits the body of `document` into rows of cells, with one row for the header.
pub(super) fn grid_of(document: &Document) -> Grid {
    let lines: Vec<Line> = document
        .body
        .iter()
        .filter(|line| !is_ruler(line.text))
        .map(|line| Line {
            number: line.number,
            text: content(line.text),
        })
        .collect();
    let titled = document
        .choices
        .is_handwritten()
        .then(|| below_heading(&lines));
    titled
        .flatten()
        .unwrap_or_else(|| Grid::plain(rows_of(&lines)))
}

fn rows_of(lines: &[Line]) -> Vec<Row> {
    split_at_bars(lines)
        .or_else(|| split_at_tabs(lines))
        .unwrap_or_else(|| split_at_spaces(lines))
}

/// Reads a table whose header has titles such as "Next state", perhaps in several rows.
fn below_heading(lines: &[Line]) -> Option<Grid> {
    let texts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let heading = Heading::read(&texts)?;
    let body = &lines[heading.line_count..];
    // Bars may set off only the groups of columns, as in `A | B C | 0 1`.
    let without_bars = || split_lines(body, |line| spaced_cells(&line.replace(is_bar, " ")));
    let line = lines[0].number;
    heading
        .above(line, rows_of(body))
        .or_else(|| heading.above(line, without_bars()))
        .or_else(|| heading.above(line, split_lines(body, widely_spaced_cells)))
}

fn is_bar(letter: char) -> bool {
    matches!(letter, '|' | '│')
}

/// Whether a line only draws a horizontal rule, as `|---|---|` and `──┼──` do.
pub(crate) fn is_ruler(line: &str) -> bool {
    let is_box_drawing = |letter| ('─'..='╿').contains(&letter);
    let is_drawing =
        |letter| is_space(letter) || "-=+:|".contains(letter) || is_box_drawing(letter);
    let has_stroke = line.contains("--") || line.contains("==") || line.contains('─');
    has_stroke && line.chars().all(is_drawing)
}

/// Tabs at the end of a line are empty cells, so a line is trimmed only if it may have a comment.
fn content(line: &str) -> &str {
    if line.contains('#') {
        without_comment(line)
    } else {
        line
    }
}

fn split_lines(lines: &[Line], split_line: impl Fn(&str) -> Vec<String>) -> Vec<Row> {
    let row = |line: &Line| Row {
        line: line.number,
        cells: split_line(line.text),
    };
    lines.iter().map(row).collect()
}

/// Bars separate the cells if the header has one.
fn split_at_bars(lines: &[Line]) -> Option<Vec<Row>> {
    let mut rows = split_lines(lines, |line| split(line, is_bar));
    if rows.first()?.cells.len() < 2 {
        return None;
    }
    // In textbooks, one bar sets off the states, and spaces separate the other cells.
    let has_one_bar = rows.iter().all(|row| row.cells.len() == 2);
    if has_one_bar && spaced_cells(&rows[0].cells[1]).len() > 1 {
        for row in &mut rows {
            let after_bar = row.cells.remove(1);
            row.cells.extend(spaced_cells(&after_bar));
        }
    }
    Some(rows)
}

/// Tabs separate the cells if every line has one, and all lines below the header have equally
/// many. Otherwise they only align the columns, as spaces do.
fn split_at_tabs(lines: &[Line]) -> Option<Vec<Row>> {
    let rows = split_lines(lines, |line| split(line, |letter| letter == '\t'));
    let (_, body) = rows.split_first()?;
    let has_tabs = rows.iter().all(|row| row.cells.len() > 1);
    let is_even = body
        .iter()
        .all(|row| row.cells.len() == body[0].cells.len());
    // Tabs that only end the lines separate nothing.
    let has_later_cells = |row: &Row| row.cells.iter().skip(1).any(|cell| !cell.is_empty());
    (has_tabs && is_even && rows.iter().any(has_later_cells)).then_some(rows)
}

fn split_at_spaces(lines: &[Line]) -> Vec<Row> {
    let mut rows = split_lines(lines, spaced_cells);
    // A title such as "Present state" makes the header too long. It may come right if only wider
    // gaps count.
    if let [header, first, ..] = rows.as_mut_slice()
        && header.cells.len() > first.cells.len()
    {
        let cells = widely_spaced_cells(lines[0].text);
        if cells.len() == first.cells.len() {
            header.cells = cells;
        }
    }
    // So may cells such as `q1 a R`.
    if !is_rectangular(&rows) {
        let wide = split_lines(lines, widely_spaced_cells);
        if is_rectangular(&wide) && wide[0].cells.len() > 1 {
            return wide;
        }
    }
    rows
}

/// Whether all rows are as wide as the header, which may lack its corner.
fn is_rectangular(rows: &[Row]) -> bool {
    let [header, first, others @ ..] = rows else {
        return false;
    };
    let width = first.cells.len();
    let fits_header = width == header.cells.len() || width == header.cells.len() + 1;
    fits_header && others.iter().all(|row| row.cells.len() == width)
}

/// The cells between tabs and runs of two or more spaces.
fn widely_spaced_cells(line: &str) -> Vec<String> {
    line.replace('\t', "  ")
        .split("  ")
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .map(String::from)
        .collect()
}

/// The cells between spaces. `-> q`, `p, q` and `q / x` each stay one cell.
fn spaced_cells(line: &str) -> Vec<String> {
    let line_has_mark = MarkedState::read(line.trim_start()).has_mark();
    let is_only_marks = |cell: &str| {
        line_has_mark && cell.len() <= MAX_MARKS_LENGTH && MarkedState::read(cell).name.is_empty()
    };
    let mut cells: Vec<String> = Vec::new();
    for part in split(line, is_space) {
        if part.is_empty() {
            continue;
        }
        let is_in_first_cell = cells.len() == 1;
        let goes_on = cells.last().is_some_and(|last| {
            let ends_open = last.len() > 1 && last.ends_with([',', '/']);
            if is_in_first_cell {
                ends_open || is_only_marks(last)
            } else {
                ends_open || part == "/"
            }
        });
        match cells.last_mut() {
            Some(last) if goes_on => last.push_str(&part),
            _ => cells.push(part),
        }
    }
    cells
}

/// Splits a line at each separator that is outside quotes, sets and tuples, and trims the parts.
fn split(line: &str, is_separator: fn(char) -> bool) -> Vec<String> {
    let trimmed = |cell: &str| cell.trim_matches(is_space).to_owned();
    let mut cells = Vec::new();
    let mut cell_start = 0;
    let mut is_in_braces = false;
    let mut is_in_tuple = false;
    for (offset, letter) in letters_outside_quotes(line) {
        let next = offset + letter.len_utf8();
        match letter {
            '{' if closes_brace(&line[next..]) => is_in_braces = true,
            '}' => is_in_braces = false,
            '(' | '[' if is_tuple(&line[next..]) => is_in_tuple = true,
            ')' | ']' => is_in_tuple = false,
            _ if !is_in_braces && !is_in_tuple && is_separator(letter) => {
                cells.push(trimmed(&line[cell_start..offset]));
                cell_start = next;
            }
            _ => {}
        }
    }
    cells.push(trimmed(&line[cell_start..]));
    cells
}

/// Whether the next brace in `rest` is a closing one. If not, the `{` before it is a symbol.
fn closes_brace(rest: &str) -> bool {
    rest.matches(['{', '}']).next() == Some("}")
}

/// Whether `rest` goes on as `q1, a, R)` does. If not, the bracket before it is a symbol.
fn is_tuple(rest: &str) -> bool {
    let Some(end) = rest.find(['(', ')', '[', ']', '|', '\t']) else {
        return false;
    };
    let first = rest[..end].split_once(',').map(|(first, _)| first.trim());
    let is_name = |text: &str| !text.is_empty() && !text.contains(' ');
    rest[end..].starts_with([')', ']']) && first.is_some_and(is_name)
}
