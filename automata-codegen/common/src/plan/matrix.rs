//! The layout of an action or goto table. The runtime's `Matrix` describes each field.

use super::{Row, pack, width_for};
use automata_core::ordered::{Map, sort_by_key};

/// Up to this many cells, storing them all is quickest.
const MOST_DENSE_CELLS: usize = 1 << 15;
/// A row is tried at this many places before it goes to the end, which keeps packing linear.
const MOST_TRIES: usize = 2000;

#[derive(Debug)]
pub struct Matrix {
    pub width: usize,
    pub row_length: usize,
    pub values: Vec<u8>,
    pub offsets: Vec<u8>,
    pub columns: Vec<u8>,
    pub defaults: Vec<u8>,
}

impl Matrix {
    pub fn of(rows: &[Row], row_length: usize) -> Self {
        let all = rows.iter().flat_map(|row| {
            row.cells
                .iter()
                .map(|&(_, value)| value)
                .chain([row.default])
        });
        let width = width_for(all.max().unwrap_or(0).max(row_length as u32));
        let mut matrix = Self {
            width,
            row_length,
            values: Vec::new(),
            offsets: Vec::new(),
            columns: Vec::new(),
            defaults: Vec::new(),
        };
        if rows.len() * row_length <= MOST_DENSE_CELLS {
            let mut values = Vec::new();
            for (index, row) in rows.iter().enumerate() {
                values.resize((index + 1) * row_length, row.default);
                row.cells.iter().for_each(|&(column, value)| {
                    values[index * row_length + column as usize] = value
                });
            }
            matrix.values = pack(&values, width);
            return matrix;
        }

        let mut order: Vec<_> = rows.iter().map(|row| row.cells.as_slice()).collect();
        sort_by_key(&mut order, |cells| std::cmp::Reverse(cells.len()));
        let (mut values, mut columns, mut taken, mut offsets) =
            (Vec::new(), Vec::new(), Vec::new(), Map::new());
        for cells in order {
            if offsets.get(&cells).is_none() {
                // A cell is known by its column alone, so rows that differ need different offsets.
                let (known, used): (&[u32], &[bool]) = (&columns, &taken);
                let is_free = |at: usize| at >= known.len() || known[at] == 0;
                let fits = |&offset: &usize| {
                    used.get(offset) != Some(&true)
                        && cells
                            .iter()
                            .all(|&(column, _)| is_free(offset + column as usize))
                };
                let offset = (known.len().saturating_sub(MOST_TRIES)..known.len())
                    .find(fits)
                    .unwrap_or(known.len());
                let length = known.len().max(offset + row_length);
                values.resize(length, 0);
                columns.resize(length, 0);
                taken.resize(length, false);
                taken[offset] = true;
                cells.iter().for_each(|&(column, value)| {
                    (
                        values[offset + column as usize],
                        columns[offset + column as usize],
                    ) = (value, column + 1)
                });
                offsets.get_or(cells, offset as u32);
            }
        }
        matrix.offsets = pack(
            &rows
                .iter()
                .map(|row| *offsets.slot(row.cells.as_slice()))
                .collect::<Vec<_>>(),
            4,
        );
        matrix.defaults = pack(
            &rows.iter().map(|row| row.default).collect::<Vec<_>>(),
            width,
        );
        (matrix.values, matrix.columns) = (pack(&values, width), pack(&columns, width));
        matrix
    }
}
