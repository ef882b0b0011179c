//! Earley's recognizer (1970), one symbol at a time, for a grammar in Chomsky normal form.
//!
//! Idea: after each symbol there is a *set* of items, which are the rules that have begun and wait
//! for a nonterminal to start at that point. The normal form has no empty rules, so no nonterminal
//! is completed in the set where it began.
//!
//! Cost: cubic at worst. Chains of completions are cut short as they are walked, which keeps right
//! recursion linear (Leo, 1991).

mod completions;
mod item;

use core::ops::Range;

use completions::{Completion, Completions};
use item::{Item, NOTHING, StoredItem};

use super::language::{ContextFree, Engine, Heap};
use crate::lr::List;

/// A grammar in Chomsky normal form. Nonterminal 0 is the start symbol.
///
/// Every version of generated code implements this, so its items cannot change.
pub trait EarleyTables: ContextFree + Clone {
    /// `Vec<[u32; 4]>`, which this crate cannot name without the feature `alloc`.
    type Items: Heap<[u32; 4]>;

    /// Whether the empty word is in the language.
    const HAS_EMPTY_WORD: bool;
    /// For each nonterminal, its right sides that are two nonterminals.
    const PAIRS: &'static [&'static [[u32; 2]]];
    /// For each terminal, the nonterminals that have it as a right side.
    const HEADS: &'static [&'static [u32]];
}

/// The engine for a grammar that has no LR tables.
#[derive(Clone, Debug)]
pub struct Earley<G: EarleyTables> {
    /// The items of all sets. Those of one set are sorted.
    items: List<G::Items>,
    /// Where each set ends in `items`.
    set_ends: List<G::Numbers>,
    /// The nonterminals that the last symbol completed.
    completions: Completions<G::Numbers>,
    /// For each nonterminal, the latest set in which it was predicted, or [`NOTHING`].
    predicted_in: List<G::Numbers>,
    is_accepting: bool,
}

impl<G: EarleyTables> Default for Earley<G> {
    fn default() -> Self {
        let mut earley = Self {
            items: List::default(),
            set_ends: List::default(),
            completions: Completions::default(),
            predicted_in: List::default(),
            is_accepting: G::HAS_EMPTY_WORD,
        };
        earley.predicted_in.pad(G::PAIRS.len(), NOTHING);
        earley.add(Item::WHOLE_WORD);
        earley.close_set(0);
        earley
    }
}

impl<G: EarleyTables> Engine for Earley<G> {
    fn push(&mut self, terminal: u32) -> bool {
        let start = self.items.len();
        let origin = self.set_ends.len() as u32 - 1;
        self.is_accepting = false;
        self.completions.clear();
        for &nonterminal in G::HEADS[terminal as usize] {
            self.completions.insert(Completion {
                nonterminal,
                origin,
            });
        }
        let mut done = 0;
        while let Some(completion) = self.completions.get(done) {
            self.complete(completion);
            done += 1;
        }
        self.remove_duplicates(start);
        let can_go_on = self.items.len() > start;
        self.close_set(start);
        self.is_accepting || can_go_on
    }

    fn is_accepting(&self) -> bool {
        self.is_accepting
    }
}

impl<G: EarleyTables> Earley<G> {
    fn item(&self, index: usize) -> Item {
        Item::load(self.items[index])
    }

    fn add(&mut self, item: Item) {
        self.items.push(item.store());
    }

    /// Moves each item that waits for `completion` past it.
    fn complete(&mut self, completion: Completion) {
        if completion == Item::WHOLE_WORD.completes {
            self.is_accepting = true;
            return;
        }
        let waiting = self.waiting_for(completion);
        if let Some(first) = self.only_link(&waiting) {
            self.shorten_chain(first);
        }
        for index in waiting {
            let item = self.item(index);
            if item.then == NOTHING {
                self.completions.insert(item.completes);
            } else {
                self.add(Item {
                    awaited: item.then,
                    then: NOTHING,
                    completes: item.completes,
                });
            }
        }
    }

    /// The indices of the items that wait for the nonterminal in the set where it began.
    fn waiting_for(&self, completion: Completion) -> Range<usize> {
        let set = completion.origin as usize;
        let start = match set {
            0 => 0,
            _ => self.set_ends[set - 1] as usize,
        };
        let items = &self.items[start..self.set_ends[set] as usize];
        let awaited = |item: &StoredItem| Item::load(*item).awaited;
        let first = items.partition_point(|item| awaited(item) < completion.nonterminal);
        let end = items.partition_point(|item| awaited(item) <= completion.nonterminal);
        start + first..start + end
    }

    /// The one item of `waiting`, if there is just one and it needs nothing further.
    ///
    /// Such an item is a link in a chain: one completion leads to exactly one other.
    fn only_link(&self, waiting: &Range<usize>) -> Option<usize> {
        let is_link = waiting.len() == 1 && self.item(waiting.start).then == NOTHING;
        is_link.then_some(waiting.start)
    }

    fn next_link(&self, link: usize) -> Option<usize> {
        self.only_link(&self.waiting_for(self.item(link).completes))
    }

    /// Lets each link of the chain from `first` complete at once what the last link completes.
    fn shorten_chain(&mut self, first: usize) {
        let mut last = first;
        while let Some(next) = self.next_link(last) {
            last = next;
        }
        let completes = self.item(last).completes;
        let mut link = first;
        while link != last
            && let Some(next) = self.next_link(link)
        {
            // An item that is alone in waiting for its nonterminal keeps its place in the order.
            let shortened = Item {
                completes,
                ..self.item(link)
            };
            self.items[link] = shortened.store();
            link = next;
        }
    }

    /// Sorts the items from `start` on, and keeps one of each.
    fn remove_duplicates(&mut self, start: usize) {
        self.items[start..].sort_unstable();
        let mut end = start;
        for index in start..self.items.len() {
            if end == start || self.items[end - 1] != self.items[index] {
                self.items[end] = self.items[index];
                end += 1;
            }
        }
        self.items.truncate(end);
    }

    /// Predicts the rules of all that the items from `start` on wait for, and makes a set of them.
    fn close_set(&mut self, start: usize) {
        let set = self.set_ends.len() as u32;
        let mut done = start;
        while done < self.items.len() {
            let nonterminal = self.item(done).awaited;
            if self.predicted_in[nonterminal as usize] != set {
                self.predicted_in[nonterminal as usize] = set;
                self.predict(nonterminal, set);
            }
            done += 1;
        }
        self.items[start..].sort_unstable();
        self.set_ends.push(self.items.len() as u32);
    }

    fn predict(&mut self, nonterminal: u32, origin: u32) {
        for &[awaited, then] in G::PAIRS[nonterminal as usize] {
            let completes = Completion {
                nonterminal,
                origin,
            };
            self.add(Item {
                awaited,
                then,
                completes,
            });
        }
    }
}
