//! What has been done for the current terminal, as a hash table that is emptied in one step.
//!
//! Each entry has the number of the round in which it was made, and counts only in that round.

use core::iter::repeat_n;
use core::mem;

use crate::lr::tables::Tables;

/// The table has at least this many entries. Their number is always a power of two.
const FIRST_ENTRIES: usize = 128;
/// 2⁶⁴ divided by the golden ratio, which spreads numbers that lie close together.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Three numbers that name a piece of work.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    first_two: u64,
    third: u32,
}

impl Key {
    #[inline(always)]
    pub(super) fn new(first: u32, second: u32, third: u32) -> Self {
        Self {
            first_two: ((first as u64) << 32) | second as u64,
            third,
        }
    }

    #[inline(always)]
    fn hash(self) -> u64 {
        (self.first_two ^ ((self.third as u64) << 20)).wrapping_mul(MULTIPLIER)
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    first_two: u64,
    third: u32,
    value: u32,
    round: u64,
}

pub(super) struct Seen<T: Tables> {
    entries: T::Vec<Entry>,
    /// A hash is shifted right by this many bits to give an index.
    shift: u32,
    /// How many more entries may be made in this round before the table grows.
    room: usize,
    /// No round has the number 0, which the entries have at first.
    round: u64,
}

impl<T: Tables> Default for Seen<T> {
    fn default() -> Self {
        Self {
            entries: Default::default(),
            shift: 0,
            room: 0,
            round: 0,
        }
    }
}

impl<T: Tables> Seen<T> {
    /// Begins a round, in which the table is empty at first.
    #[inline]
    pub(super) fn begin_round(&mut self) {
        self.round += 1;
        self.room = self.entries.len() / 4;
    }

    /// Returns the value of `key`, or else gives it the value `new`.
    #[inline(always)]
    pub(super) fn get_or_insert(&mut self, key: Key, new: u32) -> Option<u32> {
        if self.room == 0 {
            self.grow();
        }
        let entries = &mut *self.entries;
        let mut index = (key.hash() >> self.shift) as usize;
        loop {
            let entry = &mut entries[index];
            if entry.round != self.round {
                *entry = Entry {
                    first_two: key.first_two,
                    third: key.third,
                    value: new,
                    round: self.round,
                };
                self.room -= 1;
                return None;
            }
            if entry.first_two == key.first_two && entry.third == key.third {
                return Some(entry.value);
            }
            index = (index + 1) & (entries.len() - 1);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        let old = mem::take(&mut self.entries);
        let length = FIRST_ENTRIES.max(2 * old.len());
        self.entries.extend(repeat_n(Entry::default(), length));
        self.shift = u64::BITS - length.trailing_zeros();
        self.room = length / 4;
        for entry in old.iter() {
            if entry.round == self.round {
                let key = Key {
                    first_two: entry.first_two,
                    third: entry.third,
                };
                self.get_or_insert(key, entry.value);
            }
        }
    }
}
