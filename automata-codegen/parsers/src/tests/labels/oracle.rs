//! Earley's algorithm on rules as they were written, which knows nothing of tables or of inlining.

use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    Terminal(u32),
    Nonterminal(usize),
}

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) head: usize,
    pub(super) body: Vec<Symbol>,
}

/// A grammar whose start symbol is nonterminal 0.
#[derive(Debug)]
pub(super) struct Grammar {
    pub(super) rules: Vec<Rule>,
    pub(super) labels: Vec<Option<&'static str>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    dot: usize,
    origin: usize,
}

/// The items after each terminal so far.
pub(super) struct Chart<'a> {
    grammar: &'a Grammar,
    sets: Vec<BTreeSet<Item>>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Self::for_nonterminal(grammar, 0)
    }

    fn for_nonterminal(grammar: &'a Grammar, start: usize) -> Self {
        let mut chart = Self {
            grammar,
            sets: Vec::new(),
        };
        chart.close(chart.predictions(start, 0).collect());
        chart
    }

    fn predictions(&self, head: usize, origin: usize) -> impl Iterator<Item = Item> {
        let rules = 0..self.grammar.rules.len();
        let rules = rules.filter(move |&rule| self.grammar.rules[rule].head == head);
        let dot = 0;
        rules.map(move |rule| Item { rule, dot, origin })
    }

    fn next_symbol(&self, item: Item) -> Option<Symbol> {
        self.grammar.rules[item.rule].body.get(item.dot).copied()
    }

    /// The items of a set that have `symbol` after the dot, with the dot moved past it.
    fn advanced(&self, set: usize, symbol: Symbol) -> Vec<Item> {
        let mut items: Vec<_> = self.sets[set].iter().copied().collect();
        items.retain(|&item| self.next_symbol(item) == Some(symbol));
        for item in &mut items {
            item.dot += 1;
        }
        items
    }

    fn last(&self) -> &BTreeSet<Item> {
        &self.sets[self.sets.len() - 1]
    }

    /// Adds a set with these items, and predicts and completes until nothing is new.
    fn close(&mut self, items: Vec<Item>) {
        let here = self.sets.len();
        self.sets.push(BTreeSet::new());
        let mut pending = items;
        let mut empty = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if !self.sets[here].insert(item) {
                continue;
            }
            match self.next_symbol(item) {
                Some(Symbol::Nonterminal(head)) => {
                    pending.extend(self.predictions(head, here));
                    if empty.contains(&head) {
                        let dot = item.dot + 1;
                        pending.push(Item { dot, ..item });
                    }
                }
                Some(Symbol::Terminal(_)) => {}
                None => {
                    let head = self.grammar.rules[item.rule].head;
                    if item.origin == here {
                        empty.insert(head);
                    }
                    pending.extend(self.advanced(item.origin, Symbol::Nonterminal(head)));
                }
            }
        }
    }

    pub(super) fn push(&mut self, terminal: u32) {
        self.close(self.advanced(self.sets.len() - 1, Symbol::Terminal(terminal)));
    }

    /// The terminals that can come next.
    pub(super) fn terminals(&self) -> BTreeSet<u32> {
        let mut terminals = BTreeSet::new();
        for &item in self.last() {
            if let Some(Symbol::Terminal(terminal)) = self.next_symbol(item) {
                terminals.insert(terminal);
            }
        }
        terminals
    }

    pub(super) fn is_complete(&self) -> bool {
        self.last().iter().any(|&item| {
            let is_start = self.grammar.rules[item.rule].head == 0 && item.origin == 0;
            is_start && self.next_symbol(item).is_none()
        })
    }

    /// The labels that a message shows, and the terminals that can come next but begin none.
    pub(super) fn labels_and_terminals(&self) -> (BTreeSet<&'static str>, BTreeSet<u32>) {
        let here = self.sets.len() - 1;
        let begun = self.last().iter().filter(|item| item.origin < here);
        let mut symbols: Vec<_> = begun.filter_map(|&it| self.next_symbol(it)).collect();
        if here == 0 {
            symbols.push(Symbol::Nonterminal(0));
        }
        let firsts = self.labels_within(symbols);
        let mut terminals = self.terminals();
        terminals.retain(|terminal| firsts.values().all(|first| !first.contains(terminal)));
        let covers = |higher: &str, lower: &str| {
            firsts[lower].is_subset(&firsts[higher])
                && self.grammar.labels_below(higher).contains(lower)
                && !self.grammar.labels_below(lower).contains(higher)
        };
        let mut labels: BTreeSet<_> = firsts.keys().copied().collect();
        labels.retain(|lower| !firsts.keys().any(|higher| covers(higher, lower)));
        (labels, terminals)
    }

    /// The first labels on the way down from some symbols, each with its first terminals.
    fn labels_within(&self, mut pending: Vec<Symbol>) -> BTreeMap<&'static str, BTreeSet<u32>> {
        let mut seen = BTreeSet::new();
        let mut firsts = BTreeMap::<_, BTreeSet<_>>::new();
        while let Some(symbol) = pending.pop() {
            let Symbol::Nonterminal(head) = symbol else {
                continue;
            };
            if let Some(label) = self.grammar.labels[head] {
                for terminal in Self::for_nonterminal(self.grammar, head).terminals() {
                    firsts.entry(label).or_default().insert(terminal);
                }
            } else if seen.insert(head) {
                pending.extend(self.first_symbols(head));
            }
        }
        firsts
    }

    /// The symbols that a nonterminal which has just been predicted can begin with.
    fn first_symbols(&self, head: usize) -> Vec<Symbol> {
        let here = self.sets.len() - 1;
        let is_own =
            |item: &&Item| item.origin == here && self.grammar.rules[item.rule].head == head;
        let items = self.last().iter().filter(is_own);
        items.filter_map(|&item| self.next_symbol(item)).collect()
    }
}

impl Grammar {
    /// The labels that a nonterminal with this label can begin with, and those below them.
    fn labels_below(&self, label: &str) -> BTreeSet<&'static str> {
        let mut below = BTreeSet::new();
        let mut pending = vec![label];
        while let Some(label) = pending.pop() {
            for head in (0..self.labels.len()).filter(|&it| self.labels[it] == Some(label)) {
                let chart = Chart::for_nonterminal(self, head);
                for lower in chart.labels_within(chart.first_symbols(head)).into_keys() {
                    if below.insert(lower) {
                        pending.push(lower);
                    }
                }
            }
        }
        below
    }
}
