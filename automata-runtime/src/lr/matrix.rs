//! An action or goto table as data.

use crate::engine::entry;

/// The number of bytes in each of [`Matrix::offsets`].
const OFFSET_WIDTH: usize = 4;

/// A table of numbers, stored as little-endian bytes.
///
/// A small table is dense: it stores every cell. A large one is sparse: each row has a default
/// value and stores only the cells that differ from it, and rows overlap in their gaps (Tarjan and
/// Yao, 1979).
#[derive(Debug)]
pub struct Matrix {
    /// The number of bytes in each of `values`, `columns` and `defaults`.
    pub width: usize,
    /// The number of cells in a row of a dense table.
    pub row_length: usize,
    /// The stored cells.
    pub values: &'static [u8],
    /// Where each row of a sparse table begins in `values`. It is empty for a dense table.
    pub offsets: &'static [u8],
    /// For each of a sparse table's `values`, its column plus 1, or 0 for a gap.
    pub columns: &'static [u8],
    /// For each row of a sparse table, the value of the cells that are not stored.
    pub defaults: &'static [u8],
}

impl Matrix {
    /// The value of a cell. A matrix is a constant, so only one of the two ways is compiled.
    #[inline(always)]
    pub fn get(&self, row: u32, column: u32) -> u32 {
        if self.offsets.is_empty() {
            let index = row as usize * self.row_length + column as usize;
            return entry(self.values, self.width, index);
        }
        let offset = entry(self.offsets, OFFSET_WIDTH, row as usize);
        let index = offset as usize + column as usize;
        if entry(self.columns, self.width, index) == column + 1 {
            entry(self.values, self.width, index)
        } else {
            entry(self.defaults, self.width, row as usize)
        }
    }
}
