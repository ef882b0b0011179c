//! A transition function as data.

/// The moves of a DFA. Numbers are little-endian in byte strings, which rustc reads far faster than arrays.
///
/// The first states are dense and stored by column: the column depends on the input alone, so a step waits
/// for just one load. The others, which are many and rarely met, store runs of bytes.
#[derive(Debug)]
pub struct Table {
    /// The bytes in a state's number: 1, 2 or 4.
    pub width: usize,
    /// The column of each byte.
    pub classes: &'static [u8; 256],
    /// How many states are dense.
    pub dense_states: usize,
    /// A column of targets for each class.
    pub dense: &'static [u8],
    /// For each sparse state, where its runs begin, in four bytes; then where the last ends.
    pub bounds: &'static [u8],
    /// The last byte of each run. A state's runs cover all bytes.
    pub lasts: &'static [u8],
    /// The target of each run.
    pub targets: &'static [u8],
}

impl Table {
    /// The transition function.
    #[inline(always)]
    pub const fn step(&self, state: u32, byte: u8) -> u32 {
        if self.bounds.is_empty() || (state as usize) < self.dense_states {
            let column = self.classes[byte as usize] as usize * self.dense_states * self.width;
            entry(self.dense.split_at(column).1, self.width, state as usize)
        } else {
            self.sparse_step(state as usize - self.dense_states, byte)
        }
    }

    #[inline]
    const fn sparse_step(&self, row: usize, byte: u8) -> u32 {
        let (mut low, mut high) = (
            entry(self.bounds, 4, row) as usize,
            entry(self.bounds, 4, row + 1) as usize,
        );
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

/// The `index`th number in a string of numbers of `width` bytes each.
#[inline(always)]
pub const fn entry(numbers: &[u8], width: usize, index: usize) -> u32 {
    match width {
        1 => numbers[index] as u32,
        2 => u16::from_le_bytes(numbers.as_chunks().0[index]) as u32,
        _ => u32::from_le_bytes(numbers.as_chunks().0[index]),
    }
}
