//! An action or goto table as data.

use crate::engine::entry;

/// A table of numbers. If it is large, its rows overlap where they hold their defaults (Tarjan and Yao, 1979).
#[derive(Debug)]
pub struct Matrix {
    /// The bytes in a number of `values`, `defaults` and `columns`.
    pub width: usize,
    /// The length of a row, if every cell is stored.
    pub row_length: usize,
    /// The cells.
    pub values: &'static [u8],
    /// Where each row begins in `values`, in four bytes. Empty if every cell is stored.
    pub offsets: &'static [u8],
    /// For each of `values`, its column plus 1.
    pub columns: &'static [u8],
    /// For each row, the value of the cells that are not stored.
    pub defaults: &'static [u8],
}

impl Matrix {
    /// A cell's value.
    #[inline(always)]
    pub fn get(&self, row: u32, column: u32) -> u32 {
        if self.offsets.is_empty() {
            return entry(
                self.values,
                self.width,
                row as usize * self.row_length + column as usize,
            );
        }
        let index = entry(self.offsets, 4, row as usize) as usize + column as usize;
        if entry(self.columns, self.width, index) == column + 1 {
            entry(self.values, self.width, index)
        } else {
            entry(self.defaults, self.width, row as usize)
        }
    }
}
