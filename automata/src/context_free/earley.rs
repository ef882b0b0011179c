//! Earley's recognizer, a symbol at a time, for a grammar in Chomsky normal form.
//!
//! That form has no empty rules, so nothing is completed in the set where it began. Chains of completions are
//! cut short as they are walked, which keeps right recursion linear (Leo, 1991).

use core::ops::Range;

use super::list::{Heap, List};
use super::{ContextFree, Engine};

/// The grammar. Nonterminal 0 is the start symbol.
pub trait EarleyTables: ContextFree + Clone {
    /// `Vec<[u32; 4]>`.
    type Items: Heap<[u32; 4]>;
    /// Whether the empty word is in the language.
    const HAS_EMPTY_WORD: bool;
    /// For each nonterminal, the right sides of two nonterminals.
    const PAIRS: &'static [&'static [[u32; 2]]];
    /// For each terminal, the nonterminals that derive it.
    const HEADS: &'static [&'static [u32]];
}

/// In place of a nonterminal: nothing more is needed. As a head: the whole word.
const NONE: u32 = u32::MAX;

/// The sets of items so far.
#[derive(Clone, Debug)]
pub struct Earley<G: EarleyTables> {
    /// An item is the nonterminal that it waits for, the one that it needs after that, its head and its origin.
    items: List<G::Items>,
    /// Where each set ends. Within one, items are sorted.
    ends: List<G::Numbers>,
    /// The nonterminals that the last symbol completed, each with its origin, and a hash table of them.
    completed: List<G::Items>,
    slots: List<G::Numbers>,
    /// For each nonterminal, the number of sets when it was last predicted.
    predicted: List<G::Numbers>,
    is_accepting: bool,
}

impl<G: EarleyTables> Default for Earley<G> {
    fn default() -> Self {
        let (items, completed) = Default::default();
        let (ends, slots, predicted) = Default::default();
        let mut this = Self {
            items,
            ends,
            completed,
            slots,
            predicted,
            is_accepting: G::HAS_EMPTY_WORD,
        };
        G::PAIRS.iter().for_each(|_| this.predicted.push(0));
        this.items.push([0, NONE, NONE, 0]);
        this.close_set(0);
        this
    }
}

impl<G: EarleyTables> Earley<G> {
    /// Adds the predictions of the items from `start` on, which then form a set.
    fn close_set(&mut self, start: usize) {
        let (set, mut done) = (self.ends.len() as u32, start);
        while let Some(&[head, ..]) = self.items.get(done) {
            if core::mem::replace(&mut self.predicted[head as usize], set + 1) != set + 1 {
                G::PAIRS[head as usize]
                    .iter()
                    .for_each(|&[left, right]| self.items.push([left, right, head, set]));
            }
            done += 1;
        }
        self.items[start..].sort_unstable();
        self.ends.push(self.items.len() as u32);
    }

    fn waiting_for(&self, nonterminal: u32, set: u32) -> Range<usize> {
        let start = set
            .checked_sub(1)
            .map_or(0, |before| self.ends[before as usize] as usize);
        let items = &self.items[start..self.ends[set as usize] as usize];
        start + items.partition_point(|item| item[0] < nonterminal)
            ..start + items.partition_point(|item| item[0] <= nonterminal)
    }

    /// Where the only item that waits for this is complete once it moves, its position.
    fn link(&self, nonterminal: u32, set: u32) -> Option<usize> {
        Some(self.waiting_for(nonterminal, set))
            .filter(|found| found.len() == 1 && self.items[found.start][1] == NONE)
            .map(|found| found.start)
    }

    /// Lets each item of the chain from `first` complete what its last one does.
    fn shorten(&mut self, first: Option<usize>) {
        let next = |this: &Self, at: usize| this.link(this.items[at][2], this.items[at][3]);
        let Some([_, _, head, origin]) = core::iter::successors(first, |&at| next(self, at))
            .last()
            .map(|last| self.items[last])
        else {
            return;
        };
        let mut link = first;
        while let Some(at) = link {
            link = next(self, at);
            (self.items[at][2], self.items[at][3]) = (head, origin);
        }
    }

    fn slot(&self, key: [u32; 4]) -> usize {
        let mut slot = (((u64::from(key[0]) << 32 | u64::from(key[1]))
            .wrapping_mul(0x9E37_79B9_7F4A_7C15))
            >> 33) as usize;
        loop {
            slot &= self.slots.len() - 1;
            if self.slots[slot] == NONE || self.completed[self.slots[slot] as usize] == key {
                return slot;
            }
            slot += 1;
        }
    }

    fn complete(&mut self, head: u32, origin: u32) {
        if 2 * self.completed.len() >= self.slots.len() {
            self.slots.length = 0;
            (0..(4 * self.completed.len()).max(8).next_power_of_two())
                .for_each(|_| self.slots.push(NONE));
            for index in 0..self.completed.len() {
                let slot = self.slot(self.completed[index]);
                self.slots[slot] = index as u32;
            }
        }
        let slot = self.slot([head, origin, 0, 0]);
        if self.slots[slot] == NONE {
            self.slots[slot] = self.completed.len() as u32;
            self.completed.push([head, origin, 0, 0]);
        }
    }
}

impl<G: EarleyTables> Engine for Earley<G> {
    fn push(&mut self, terminal: u32) -> bool {
        let (start, mut done) = (self.items.len(), 0);
        (self.completed.length, self.slots.length, self.is_accepting) = (0, 0, false);
        G::HEADS[terminal as usize]
            .iter()
            .for_each(|&head| self.complete(head, self.ends.len() as u32 - 1));
        while let Some(&[nonterminal, set, ..]) = self.completed.get(done) {
            self.is_accepting |= nonterminal == NONE;
            self.shorten(self.link(nonterminal, set));
            for index in self.waiting_for(nonterminal, set) {
                match self.items[index] {
                    [_, NONE, head, origin] => self.complete(head, origin),
                    [_, then, head, origin] => self.items.push([then, NONE, head, origin]),
                }
            }
            done += 1;
        }
        self.items[start..].sort_unstable();
        let mut end = start;
        for index in start..self.items.len() {
            if end == start || self.items[end - 1] != self.items[index] {
                self.items[end] = self.items[index];
                end += 1;
            }
        }
        self.items.length = end;
        self.close_set(start);
        self.is_accepting || start < end
    }

    fn is_accepting(&self) -> bool {
        self.is_accepting
    }
}
