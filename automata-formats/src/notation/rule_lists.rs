//! Reads a table that has a row for each move.
//!
//! ```text
//! Move   State   Input   Stack symbol   Move(s)
//! 1      q0      a       Z0             (q0, aZ0)
//! ```

use super::move_shapes::{Shape, fields};
use crate::syntax::pieces::{flat_parts, is_among, outer_words};
use crate::syntax::{OwnedLine, plain_targets};
use crate::table::{MarkedState, is_ruler};

/// What a column holds. The order is that of a plain rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    Number,
    State,
    Read,
    Pop,
    Target,
    Write,
    Direction,
}

/// A title is known by the first of these words that it has.
const TITLES: [(&str, Column); 7] = [
    ("number no nr step rule", Column::Number),
    ("write written output push print ausgabe", Column::Write),
    ("direction dir motion head move richtung", Column::Direction),
    ("next new to moves result folgezustand", Column::Target),
    ("stack pop top keller", Column::Pop),
    ("input read symbol scanned eingabe", Column::Read),
    ("state from current present zustand", Column::State),
];

pub(super) struct RuleList {
    pub(super) shapes: Vec<(usize, Shape)>,
    /// `start:` and `accept:`, if rows are marked.
    pub(super) keys: Vec<OwnedLine>,
}

/// Whether these are the titles of such a table.
pub(crate) fn is_rule_list_header(titles: &[&str]) -> bool {
    columns(titles).is_some()
}

pub(super) fn read_rule_list(body: &[OwnedLine]) -> Option<RuleList> {
    let mut lines = body.iter().filter(|line| !is_ruler(&line.text));
    let header = lines.next()?;
    let columns = columns(&cells(&header.text))?;

    let mut shapes = Vec::new();
    let mut starts = Vec::new();
    let mut accepting = Vec::new();
    let mut state = "";
    for line in lines {
        let mut cells = cells(&line.text);
        if cells.len() != columns.len() {
            cells = outer_words(&line.text);
        }
        if cells.len() != columns.len() {
            return None;
        }
        let mut row: Vec<(Column, &str)> = columns.iter().copied().zip(cells).collect();
        row.sort_by_key(|&(column, _)| column);

        let mut left = Vec::new();
        let mut right = Vec::new();
        for (column, mut cell) in row {
            if matches!(column, Column::State | Column::Target) {
                let marked = MarkedState::read(cell);
                cell = marked.name;
                add_if(marked.is_start, cell, &mut starts);
                add_if(marked.is_accepting, cell, &mut accepting);
            }
            match column {
                Column::Number => {}
                Column::State => {
                    // A state is often named only in the first of its rows.
                    if !cell.is_empty() {
                        state = cell;
                    }
                    left.push(state.to_owned());
                }
                Column::Read | Column::Pop => left.extend(fields(cell)),
                Column::Target | Column::Write | Column::Direction => right.push(cell),
            }
        }
        let right = plain_targets(&right.join(","));
        shapes.push((line.number, Shape::Function { left, right }));
    }

    let mut keys = Vec::new();
    for (key, states) in [("start", starts), ("accept", accepting)] {
        if !states.is_empty() {
            let text = format!("{key}: {}", states.join(" "));
            keys.push(OwnedLine::new(header.number, text));
        }
    }
    (!shapes.is_empty()).then_some(RuleList { shapes, keys })
}

fn add_if<'a>(is_marked: bool, state: &'a str, states: &mut Vec<&'a str>) {
    if is_marked && states.last() != Some(&state) {
        states.push(state);
    }
}

/// The cells between bars, or else between tabs, or else between wide gaps.
fn cells(line: &str) -> Vec<&str> {
    if line.contains('|') {
        return flat_parts(line.trim().trim_matches('|'), "|");
    }
    if line.contains('\t') {
        return flat_parts(line.trim_end(), "\t");
    }
    let gap = if line.trim().contains("  ") {
        "  "
    } else {
        " "
    };
    let cells = line.split(gap).map(str::trim);
    cells.filter(|cell| !cell.is_empty()).collect()
}

/// The columns, if each title is known and they are those of a move.
fn columns(titles: &[&str]) -> Option<Vec<Column>> {
    let mut columns: Vec<Column> = titles.iter().map(|it| column(it)).collect::<Option<_>>()?;
    // "Move" is also the title of a move's number, and "New symbol" that of what it writes.
    if columns.first() == Some(&Column::Direction) {
        columns[0] = Column::Number;
    }
    if !columns.contains(&Column::Target) && columns.last() == Some(&Column::Direction) {
        columns.pop();
        columns.push(Column::Target);
    }
    let count = |column| columns.iter().filter(|&&it| it == column).count();
    let is_move = [Column::State, Column::Read, Column::Target].map(count) == [1, 1, 1];
    is_move.then_some(columns)
}

fn column(title: &str) -> Option<Column> {
    let title = title.to_lowercase().replace("(s)", "s");
    // The symbols in "Next state for input 0" make it the title of a transition table's column.
    let words: Vec<&str> = title.split(|it: char| " _-.".contains(it)).collect();
    if words.iter().any(|word| word.chars().count() == 1) || title.contains('=') {
        return None;
    }
    if words.contains(&"symbol") && (words.contains(&"new") || words.contains(&"next")) {
        return Some(Column::Write);
    }
    let fits = |names: &str| words.iter().any(|word| is_among(word, names));
    let &(_, column) = TITLES.iter().find(|(names, _)| fits(names))?;
    Some(column)
}
