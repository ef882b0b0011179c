//! A transition function as data.

/// The bytes in each number of [`Table::bounds`].
const BOUND_WIDTH: usize = 4;

/// The transitions of a DFA.
///
/// The first states are *dense*: they have a target for each class of bytes. These are stored by
/// column, since the column depends on the input alone, and so a step waits for just one load. The
/// other states, which are many and rarely met, are *sparse*: they store ranges of bytes.
///
/// Numbers are little-endian in byte strings, which rustc reads far faster than arrays.
#[derive(Debug)]
pub struct Table {
    /// The bytes in a state's number: 1, 2 or 4.
    pub width: usize,
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// How many states are dense.
    pub dense_states: usize,
    /// For each class, a column with the target of each dense state.
    pub dense: &'static [u8],
    /// For each sparse state the index of its first range, and then the number of all ranges.
    pub bounds: &'static [u8],
    /// The last byte of each range. The ranges of a state are in order, and cover all bytes.
    pub lasts: &'static [u8],
    /// The target of each range.
    pub targets: &'static [u8],
}

impl Table {
    /// The state that `byte` leads to from `state`.
    #[inline(always)]
    pub const fn step(&self, state: u32, byte: u8) -> u32 {
        let state = state as usize;
        // The table is a constant, so where all states are dense the first test removes the second.
        if self.bounds.is_empty() || state < self.dense_states {
            let class = self.classes[byte as usize] as usize;
            let (_, column) = self.dense.split_at(class * self.dense_states * self.width);
            entry(column, self.width, state)
        } else {
            self.sparse_step(state - self.dense_states, byte)
        }
    }

    /// For each byte, the index of the first entry in its column.
    #[inline]
    pub(crate) fn column_starts(&self) -> [u32; 256] {
        self.classes
            .map(|class| u32::from(class) * self.dense_states as u32)
    }

    /// As [`Table::step`], with the result of [`Table::column_starts`]. It has fewer instructions,
    /// but one more of them waits for `state`. So it suits several runs that go on at once.
    #[inline(always)]
    pub(crate) fn step_with(&self, column_starts: &[u32; 256], state: u32, byte: u8) -> u32 {
        if self.bounds.is_empty() || (state as usize) < self.dense_states {
            let index = column_starts[usize::from(byte)] + state;
            entry(self.dense, self.width, index as usize)
        } else {
            self.sparse_step(state as usize - self.dense_states, byte)
        }
    }

    /// Finds the range that holds `byte` by binary search.
    #[inline]
    const fn sparse_step(&self, row: usize, byte: u8) -> u32 {
        let mut low = entry(self.bounds, BOUND_WIDTH, row) as usize;
        let mut high = entry(self.bounds, BOUND_WIDTH, row + 1) as usize;
        while low + 1 < high {
            let middle = (low + high) / 2;
            if self.lasts[middle - 1] < byte {
                low = middle;
            } else {
                high = middle;
            }
        }
        entry(self.targets, self.width, low)
    }
}

/// The number at `index` in a string of little-endian numbers, each of `width` bytes.
#[inline(always)]
pub const fn entry(numbers: &[u8], width: usize, index: usize) -> u32 {
    match width {
        1 => numbers[index] as u32,
        2 => u16::from_le_bytes(numbers.as_chunks().0[index]) as u32,
        _ => u32::from_le_bytes(numbers.as_chunks().0[index]),
    }
}
