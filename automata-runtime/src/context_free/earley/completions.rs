//! The set of nonterminals that one symbol completes.

use crate::lr::{Growable, List};

/// A slot of the hash table that is not in use.
const EMPTY: u32 = u32::MAX;
const FEWEST_SLOTS: usize = 8;
/// 2⁶⁴ divided by the golden ratio. Multiplying by it spreads neighbouring keys far apart.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A nonterminal that derives the input from the set `origin` up to the present one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Completion {
    pub(super) nonterminal: u32,
    pub(super) origin: u32,
}

/// A set of completions that keeps their order, so that it is also a worklist.
#[derive(Clone, Debug, Default)]
pub(super) struct Completions<V> {
    nonterminals: List<V>,
    origins: List<V>,
    /// A hash table of indices into those, with linear probing. It is at most half full.
    slots: List<V>,
}

impl<V: Growable<u32>> Completions<V> {
    pub(super) fn clear(&mut self) {
        self.nonterminals.clear();
        self.origins.clear();
        self.slots.clear();
    }

    pub(super) fn get(&self, index: usize) -> Option<Completion> {
        Some(Completion {
            nonterminal: *self.nonterminals.get(index)?,
            origin: self.origins[index],
        })
    }

    pub(super) fn insert(&mut self, completion: Completion) {
        if 2 * self.origins.len() >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot_for(completion);
        if self.slots[slot] == EMPTY {
            self.slots[slot] = self.origins.len() as u32;
            self.nonterminals.push(completion.nonterminal);
            self.origins.push(completion.origin);
        }
    }

    /// The slot that holds `completion`, or else the empty one where it belongs.
    fn slot_for(&self, completion: Completion) -> usize {
        let key = u64::from(completion.nonterminal) << 32 | u64::from(completion.origin);
        // The high bits of the product are the well mixed ones.
        let mut slot = (key.wrapping_mul(SPREAD) >> 33) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let index = self.slots[slot];
            if index == EMPTY || self.get(index as usize) == Some(completion) {
                return slot;
            }
            slot += 1;
        }
    }

    fn grow(&mut self) {
        let size = (4 * self.origins.len()).max(FEWEST_SLOTS);
        self.slots.clear();
        self.slots.pad(size.next_power_of_two(), EMPTY);
        let mut index = 0;
        while let Some(completion) = self.get(index) {
            let slot = self.slot_for(completion);
            self.slots[slot] = index as u32;
            index += 1;
        }
    }
}
