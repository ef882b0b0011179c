//! The tape of a Turing machine: a line of cells, or a grid of them.

use std::collections::BTreeMap;
use std::iter;

use crate::workbench::words::{Symbol, Word};

/// A run whose tapes grow beyond this many cells is undecided.
pub(super) const MAX_CELLS: usize = 1 << 24;

/// A row of a grid takes as much memory as this many cells, even if it is empty.
const ROW_OVERHEAD: usize = 24;

/// The place of a cell. The input begins at the default position, and a line has only the row 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) column: i32,
    pub(super) row: i32,
}

/// A row of cells. Those that are not stored are blank.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Row {
    /// The column of the first stored cell.
    pub(super) first_column: i32,
    pub(super) cells: Word,
}

/// The part of a row from its first to its last cell that is not blank.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub(super) start: Position,
    pub(super) cells: &'a [Symbol],
}

impl Row {
    #[inline]
    fn get(&self, column: i32) -> Option<Symbol> {
        // A column before the first wraps round to an index that is far too large.
        let index = column.wrapping_sub(self.first_column) as usize;
        self.cells.get(index).copied()
    }

    /// Writes `symbol`, and returns how many more cells are stored after that.
    #[inline]
    fn set(&mut self, column: i32, symbol: Symbol, blank: Symbol) -> usize {
        let count_before = self.cells.len();
        if self.get(column).is_none() {
            if symbol == blank {
                return 0;
            }
            self.grow_to(column, blank);
        }
        self.cells[(column - self.first_column) as usize] = symbol;
        self.cells.len() - count_before
    }

    fn grow_to(&mut self, column: i32, blank: Symbol) {
        if self.cells.is_empty() {
            self.first_column = column;
        }
        if column >= self.first_column {
            let length = (column - self.first_column) as usize + 1;
            self.cells.resize(length, blank);
            return;
        }
        // Growing to the left moves every cell, so it adds half as many again, to happen seldom.
        let missing = (self.first_column - column) as usize;
        let added = missing.max(self.cells.len() / 2);
        self.cells.splice(..0, iter::repeat_n(blank, added));
        self.first_column -= added as i32;
    }

    /// Returns what is written in this row, which has the number `row`.
    fn stretch(&self, row: i32, blank: Symbol) -> Option<Stretch<'_>> {
        let first = self.cells.iter().position(|&cell| cell != blank)?;
        let last = self.cells.iter().rposition(|&cell| cell != blank)?;
        let column = self.first_column + first as i32;
        Some(Stretch {
            start: Position { column, row },
            cells: &self.cells[first..=last],
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Tape {
    /// The row 0, which is kept apart so that a machine on a line never looks into the map.
    pub(super) line: Row,
    other_rows: BTreeMap<i32, Row>,
}

impl Tape {
    #[inline]
    pub(super) fn read(&self, position: Position, blank: Symbol) -> Symbol {
        let row = self.row(position.row);
        let cell = row.and_then(|row| row.get(position.column));
        cell.unwrap_or(blank)
    }

    /// Writes `symbol`, and returns how much more memory the tape takes after that, in cells.
    #[inline]
    pub(super) fn write(&mut self, position: Position, symbol: Symbol, blank: Symbol) -> usize {
        let is_new_row = self.row(position.row).is_none();
        let overhead = if is_new_row { ROW_OVERHEAD } else { 0 };
        let row = self.row_mut(position.row);
        overhead + row.set(position.column, symbol, blank)
    }

    /// Replaces the row that `start` is in by one with just `cells`, from there on.
    pub(super) fn replace_row(&mut self, start: Position, cells: Word) {
        *self.row_mut(start.row) = Row {
            first_column: start.column,
            cells,
        };
    }

    /// Returns what is written in each row that is not all blank, from top to bottom.
    pub(super) fn stretches(&self, blank: Symbol) -> impl Iterator<Item = Stretch<'_>> {
        let above = self.other_rows.range(..0);
        let below = self.other_rows.range(1..);
        let rows = above.chain([(&0, &self.line)]).chain(below);
        rows.filter_map(move |(&number, row)| row.stretch(number, blank))
    }

    /// Returns the rows from the first to the last that is not all blank. They all begin at the
    /// leftmost column in which something is written. A picture of more than [`MAX_CELLS`] cells,
    /// as a long diagonal gives, is left out.
    pub(super) fn contents(&self, blank: Symbol) -> Vec<Word> {
        let stretches: Vec<Stretch> = self.stretches(blank).collect();
        let Some(left) = stretches.iter().map(|stretch| stretch.start.column).min() else {
            return Vec::new();
        };
        let indent = |stretch: &Stretch| (stretch.start.column - left) as usize;
        let width = |stretch: &Stretch| indent(stretch) + stretch.cells.len();
        if stretches.iter().map(width).sum::<usize>() > MAX_CELLS {
            return Vec::new();
        }

        let top = stretches[0].start.row;
        let mut rows = Vec::new();
        for stretch in &stretches {
            rows.resize((stretch.start.row - top) as usize, Word::new());
            let mut row = vec![blank; indent(stretch)];
            row.extend_from_slice(stretch.cells);
            rows.push(row);
        }
        rows
    }

    /// Returns the number of cells that are stored, blank or not.
    pub(super) fn stored_cells(&self) -> usize {
        let rows = iter::once(&self.line).chain(self.other_rows.values());
        rows.map(|row| row.cells.len()).sum()
    }

    #[inline]
    fn row(&self, number: i32) -> Option<&Row> {
        match number {
            0 => Some(&self.line),
            _ => self.other_rows.get(&number),
        }
    }

    #[inline]
    fn row_mut(&mut self, number: i32) -> &mut Row {
        match number {
            0 => &mut self.line,
            _ => self.other_rows.entry(number).or_default(),
        }
    }
}
