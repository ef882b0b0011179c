//! The Earley set that is being filled: a hash set that can be emptied in constant time.
//!
//! The chart looks up every item that it makes, and empties the set at every symbol of the input.
//! Those two operations are most of its running time.

use super::dotted_rules::Dot;

const INITIAL_SLOTS: usize = 32;

/// A dotted rule, and the position in the input at which the rule began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EarleyItem {
    pub(super) dot: Dot,
    pub(super) origin: u32,
}

impl EarleyItem {
    /// Returns the same item with its dot moved over one symbol.
    pub(super) fn advanced(self) -> Self {
        Self {
            dot: self.dot.advanced(),
            origin: self.origin,
        }
    }

    /// Hashes by multiplying with 2⁶⁴ divided by the golden ratio, and folding the product.
    fn hash(self) -> usize {
        let key = u64::from(self.origin) << 32 | u64::from(self.dot.0);
        let product = (key ^ key >> 17).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product >> 32) as usize
    }
}

/// The result of [`ItemSet::insert`]. Items are numbered from 0 in the order of their insertion.
#[derive(Clone, Copy)]
pub(super) enum Insertion {
    New(u32),
    Repeated(u32),
}

#[derive(Clone, Copy)]
struct Slot {
    item: EarleyItem,
    number: u32,
    /// The slot is in use only if this is the set's present generation.
    generation: u32,
}

const UNUSED: Slot = Slot {
    item: EarleyItem {
        dot: Dot::INITIAL,
        origin: 0,
    },
    number: 0,
    generation: 0,
};

/// A set of items, by open addressing. At most half of the slots are in use.
pub(super) struct ItemSet {
    /// The number of slots is a power of two.
    slots: Vec<Slot>,
    len: u32,
    generation: u32,
}

impl ItemSet {
    pub(super) fn new() -> Self {
        Self {
            slots: vec![UNUSED; INITIAL_SLOTS],
            len: 0,
            generation: 1,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.generation += 1;
    }

    /// Returns the number of `item`, if it is in the set.
    pub(super) fn find(&self, item: EarleyItem) -> Option<u32> {
        let slot = self.slots[self.probe(item)];
        (slot.generation == self.generation).then_some(slot.number)
    }

    #[inline]
    pub(super) fn insert(&mut self, item: EarleyItem) -> Insertion {
        let index = self.probe(item);
        let slot = &mut self.slots[index];
        if slot.generation == self.generation {
            return Insertion::Repeated(slot.number);
        }
        let number = self.len;
        *slot = Slot {
            item,
            number,
            generation: self.generation,
        };
        self.len += 1;
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Insertion::New(number)
    }

    /// Returns the index of the slot that holds `item`, or else of the free slot where it belongs.
    #[inline]
    fn probe(&self, item: EarleyItem) -> usize {
        let mask = self.slots.len() - 1;
        let mut index = item.hash() & mask;
        while self.slots[index].generation == self.generation && self.slots[index].item != item {
            index = (index + 1) & mask;
        }
        index
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![UNUSED; 2 * self.slots.len()];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.generation == self.generation {
                let index = self.probe(slot.item);
                self.slots[index] = slot;
            }
        }
    }
}
