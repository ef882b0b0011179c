//! Earley's algorithm, as an oracle for what may come next. It knows nothing of LR tables.

use std::collections::BTreeSet;

use crate::grammars::{Grammar, Production};

/// The end of the input, as a terminal.
pub(super) const END: char = '$';

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// The sets of items after each terminal so far.
pub(super) struct Chart {
    productions: Vec<Production>,
    sets: Vec<BTreeSet<Item>>,
}

impl Chart {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let whole = Production {
            head: 'S',
            body: format!("A{END}"),
        };
        let mut chart = Self {
            productions: [&[whole], &grammar.productions[..]].concat(),
            sets: Vec::new(),
        };
        chart.add_set(BTreeSet::from([Item {
            production: 0,
            dot: 0,
            origin: 0,
        }]));
        chart
    }

    /// Whether `terminal`, which may be [`END`], can come next.
    pub(super) fn allows(&self, terminal: char) -> bool {
        !self.advanced(self.sets.len() - 1, terminal).is_empty()
    }

    /// Takes `terminal` if it can come next, and returns whether it can.
    pub(super) fn push(&mut self, terminal: char) -> bool {
        let items = self.advanced(self.sets.len() - 1, terminal);
        if items.is_empty() {
            return false;
        }
        self.add_set(items);
        true
    }

    fn after_dot(&self, item: Item) -> Option<char> {
        let body = self.productions[item.production].body.as_bytes();
        body.get(item.dot).copied().map(char::from)
    }

    /// The items of a set that wait for `symbol`, with their dots moved past it.
    fn advanced(&self, set: usize, symbol: char) -> BTreeSet<Item> {
        let mut items = BTreeSet::new();
        for &item in &self.sets[set] {
            if self.after_dot(item) == Some(symbol) {
                let dot = item.dot + 1;
                items.insert(Item { dot, ..item });
            }
        }
        items
    }

    /// Adds a set of `items`, and predicts and completes until nothing is new.
    fn add_set(&mut self, items: BTreeSet<Item>) {
        let here = self.sets.len();
        let mut pending: Vec<_> = items.iter().copied().collect();
        self.sets.push(items);
        while !pending.is_empty() {
            while let Some(item) = pending.pop() {
                for next in self.consequences(item, here) {
                    if self.sets[here].insert(next) {
                        pending.push(next);
                    }
                }
            }
            // An empty nonterminal may have been completed before all that wait for it were there.
            for &item in &self.sets[here] {
                let is_empty = item.origin == here && self.after_dot(item).is_none();
                if is_empty && !self.consequences(item, here).is_subset(&self.sets[here]) {
                    pending.push(item);
                }
            }
        }
    }

    fn consequences(&self, item: Item, here: usize) -> BTreeSet<Item> {
        let Some(wanted) = self.after_dot(item) else {
            return self.advanced(item.origin, self.productions[item.production].head);
        };
        let predicted = (0..self.productions.len())
            .filter(|&production| self.productions[production].head == wanted);
        let begun = |production| Item {
            production,
            dot: 0,
            origin: here,
        };
        predicted.map(begun).collect()
    }
}
