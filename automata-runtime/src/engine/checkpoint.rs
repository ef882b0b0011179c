//! One position in the text, and how runs that pass it in certain states will end.
//!
//! Invariant: an entry is a fact about the DFA and the text *after* the position. It does not
//! depend on which run found it, on where that run began, or on the order of runs. So an entry
//! can be lost or ignored, which costs time, but it cannot give a wrong answer.

#![allow(
    unreachable_pub,
    reason = "public traits name these, which older compilers overlook"
)]

use super::state::DEAD;

/// How many bytes a checkpoint moves before it drops the entries that have died.
const STRIDE: usize = 64;

/// What becomes of a run that is in `state` at a checkpoint.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub(crate) state: u32,
    /// The result of a look-ahead. For a scan it means nothing, since only failures are kept.
    pub(crate) result: u32,
}

/// A position and its entries. The room is an array, which other code sees as a slice.
#[derive(Clone, Debug)]
pub struct Checkpoint<Room: ?Sized = [Entry]> {
    position: usize,
    len: usize,
    /// Whether there was an insertion since the last search for duplicates.
    has_grown: bool,
    room: Room,
}

impl<const N: usize> Checkpoint<[Entry; N]> {
    pub(super) const EMPTY: Self = Self {
        position: 0,
        len: 0,
        has_grown: false,
        room: [Entry {
            state: DEAD,
            result: 0,
        }; N],
    };
}

impl Checkpoint {
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.room[..self.len]
    }

    /// The result for a run that is in `state` here, if it is known.
    #[inline]
    pub(super) fn result(&self, state: u32) -> Option<u32> {
        let entry = self.entries().iter().find(|entry| entry.state == state)?;
        Some(entry.result)
    }

    /// Adds an entry if there is room. If there is none, a later checkpoint will stop the run.
    #[inline]
    pub(crate) fn insert(&mut self, entry: Entry) {
        // A full checkpoint may hold duplicates, so it too is searched for them.
        self.has_grown = true;
        if let Some(slot) = self.room.get_mut(self.len) {
            *slot = entry;
            self.len += 1;
        }
    }

    /// Moves to any `position`, and forgets all entries.
    #[inline]
    pub(crate) fn reset(&mut self, position: usize) {
        self.position = position;
        self.len = 0;
    }

    /// Moves forward to `position`, and takes each entry along by the transition function `step`.
    pub(super) fn advance(&mut self, bytes: &[u8], position: usize, step: impl Fn(u32, u8) -> u32) {
        for stretch in bytes[self.position..position].chunks(STRIDE) {
            if self.len == 0 {
                break;
            }
            for &byte in stretch {
                // The entries do not depend on each other, so their steps overlap in the processor.
                for entry in &mut self.room[..self.len] {
                    entry.state = step(entry.state, byte);
                }
            }
            self.remove_dead_entries();
        }
        self.position = position;
        if self.has_grown {
            self.remove_duplicates();
        }
    }

    fn remove_dead_entries(&mut self) {
        let mut kept = 0;
        for index in 0..self.len {
            if self.room[index].state != DEAD {
                self.room[kept] = self.room[index];
                kept += 1;
            }
        }
        self.len = kept;
    }

    /// Keeps one entry for each state. Runs that have merged have the same result.
    fn remove_duplicates(&mut self) {
        self.room[..self.len].sort_unstable_by_key(|entry| entry.state);
        let mut kept = 0;
        for index in 0..self.len {
            if kept == 0 || self.room[kept - 1].state != self.room[index].state {
                self.room[kept] = self.room[index];
                kept += 1;
            }
        }
        self.len = kept;
        self.has_grown = false;
    }
}
