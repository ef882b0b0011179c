//! The layout of a two-dimensional table, such as a parser's actions or gotos.
//!
//! A small table is dense: it stores every cell. A large one is packed by row displacement (Tarjan
//! and Yao, 1979): all rows are laid over one array, each at an offset where its cells fall into
//! the gaps of the others. The runtime's `Matrix` reads both layouts.

use std::cmp::Reverse;

use automata_core_base::ordered::{Map, sort_by_key};
use automata_core_base::vectors::CollectVec;

use super::{Row, pack, width_for};

/// Up to this many cells, a table is dense, since that is the quickest to read.
const MOST_DENSE_CELLS: usize = 1 << 15;
/// A row is tried at this many offsets before it goes to the end, which keeps packing linear.
const MOST_TRIES: usize = 2000;
/// The bytes in each entry of [`Matrix::offsets`].
const OFFSET_WIDTH: usize = 4;
/// The entry of [`Matrix::columns`] at a position that no row uses.
const VACANT: u32 = 0;

/// A table as strings of bytes. A dense one has no `offsets`, `columns` or `defaults`.
#[derive(Debug)]
pub struct Matrix {
    /// The bytes in each entry of `values`, `columns` and `defaults`.
    pub width: usize,
    /// The number of columns.
    pub row_length: usize,
    /// The cells. A dense table stores them row after row.
    pub values: Vec<u8>,
    /// For each row, the position of its first column in `values`, in four bytes.
    pub offsets: Vec<u8>,
    /// For each position in `values`, the column that is stored there plus 1, or 0 for none.
    pub columns: Vec<u8>,
    /// For each row, the value of the cells that are not stored.
    pub defaults: Vec<u8>,
}

impl Matrix {
    /// Lays out `rows`, whose columns must all be below `row_length`.
    pub fn of(rows: &[Row], row_length: usize) -> Self {
        Self::dense_up_to(MOST_DENSE_CELLS, rows, row_length)
    }

    /// The same, but the table is dense if it has no more than this many `cells`.
    pub fn dense_up_to(cells: usize, rows: &[Row], row_length: usize) -> Self {
        let width = width_for(highest_value(rows).max(row_length as u32));
        if rows.len() * row_length <= cells {
            Self::dense(rows, row_length, width)
        } else {
            Self::sparse(rows, row_length, width)
        }
    }

    fn dense(rows: &[Row], row_length: usize, width: usize) -> Self {
        let mut values = Vec::new();
        for row in rows {
            let offset = values.len();
            values.resize(offset + row_length, row.default);
            for &(column, value) in &row.cells {
                values[offset + column as usize] = value;
            }
        }
        Self {
            width,
            row_length,
            values: pack(&values, width),
            offsets: Vec::new(),
            columns: Vec::new(),
            defaults: Vec::new(),
        }
    }

    fn sparse(rows: &[Row], row_length: usize, width: usize) -> Self {
        // The fullest rows go first, so that the emptier ones can fill their gaps.
        let mut fullest_first = rows.iter().map(|row| row.cells.as_slice()).collect_vec();
        sort_by_key(&mut fullest_first, |cells| Reverse(cells.len()));

        // Rows with equal cells share one offset.
        let mut overlay = Overlay::default();
        let mut offset_of = Map::new();
        for cells in fullest_first {
            if offset_of.get(&cells).is_none() {
                offset_of.get_or(cells, overlay.add(cells, row_length) as u32);
            }
        }

        let mut offsets = Vec::new();
        let mut defaults = Vec::new();
        for row in rows {
            let offset = offset_of.get(&row.cells.as_slice());
            offsets.push(*offset.expect("every row has been placed"));
            defaults.push(row.default);
        }
        Self {
            width,
            row_length,
            values: pack(&overlay.values, width),
            offsets: pack(&offsets, OFFSET_WIDTH),
            columns: pack(&overlay.columns, width),
            defaults: pack(&defaults, width),
        }
    }
}

fn highest_value(rows: &[Row]) -> u32 {
    let mut highest = 0;
    for row in rows {
        highest = highest.max(row.default);
        for &(_, value) in &row.cells {
            highest = highest.max(value);
        }
    }
    highest
}

/// The rows that have been laid over each other so far. The three vectors have one length.
#[derive(Default)]
struct Overlay {
    values: Vec<u32>,
    columns: Vec<u32>,
    /// Whether a row begins at each position. A stored cell records its column but not its row, so
    /// two different rows at one offset would see each other's cells.
    begins_row: Vec<bool>,
}

impl Overlay {
    /// Stores the cells of one row, and returns its offset.
    fn add(&mut self, cells: &[(u32, u32)], row_length: usize) -> usize {
        let offset = self.free_offset(cells);
        // Any column of the row may be looked up, so all of them must be in bounds.
        let length = self.values.len().max(offset + row_length);
        self.values.resize(length, 0);
        self.columns.resize(length, VACANT);
        self.begins_row.resize(length, false);

        self.begins_row[offset] = true;
        for &(column, value) in cells {
            self.values[offset + column as usize] = value;
            self.columns[offset + column as usize] = column + 1;
        }
        offset
    }

    /// The first offset near the end at which `cells` fit, or else the end itself.
    fn free_offset(&self, cells: &[(u32, u32)]) -> usize {
        let columns = self.columns.as_slice();
        let begins_row = self.begins_row.as_slice();
        let mut offset = columns.len().saturating_sub(MOST_TRIES);
        while offset < columns.len() && (begins_row[offset] || collides(cells, columns, offset)) {
            offset += 1;
        }
        offset
    }
}

/// Whether one of `cells` would fall on a position that is in use, if its row began at `offset`.
fn collides(mut cells: &[(u32, u32)], columns: &[u32], offset: usize) -> bool {
    while let [(column, _), rest @ ..] = cells {
        let position = offset + *column as usize;
        if position < columns.len() && columns[position] != VACANT {
            return true;
        }
        cells = rest;
    }
    false
}
