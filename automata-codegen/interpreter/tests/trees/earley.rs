//! Earley's algorithm on a random grammar's own productions, which shares nothing with the tables.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::grammar::{Grammar, Symbol};

/// A production, how many of its symbols have been read, and where the first of them began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// The items at each place between tokens. Guards are taken to hold.
pub(crate) struct Chart<'a> {
    grammar: &'a Grammar,
    tokens: &'a [&'a str],
    sets: Vec<HashSet<Item>>,
}

impl<'a> Chart<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tokens: &'a [&'a str]) -> Self {
        let mut chart = Self {
            grammar,
            tokens,
            sets: Vec::new(),
        };
        let mut items = chart.predictions(0, 0);
        for place in 0..=tokens.len() {
            items = chart.close(place, items);
        }
        chart
    }

    /// Makes the set at `place` from its first items, and returns the first items of the next.
    fn close(&mut self, place: usize, mut pending: Vec<Item>) -> Vec<Item> {
        self.sets.push(HashSet::new());
        let mut scanned = Vec::new();
        let mut found_empty = HashSet::new();
        while let Some(item) = pending.pop() {
            if !self.sets[place].insert(item) {
                continue;
            }
            match self.next_symbol(item) {
                Some(Symbol::Token(name)) if self.tokens.get(place) == Some(&name) => {
                    scanned.push(item.advanced());
                }
                Some(Symbol::Token(_)) => {}
                Some(Symbol::SameLine) => pending.push(item.advanced()),
                Some(Symbol::Nonterminal(head)) => {
                    pending.extend(self.predictions(head, place));
                    if found_empty.contains(&head) {
                        pending.push(item.advanced());
                    }
                }
                None => {
                    let head = self.grammar.productions[item.production].head;
                    if item.origin == place {
                        found_empty.insert(head);
                    }
                    for &waiting in &self.sets[item.origin] {
                        if self.next_symbol(waiting) == Some(Symbol::Nonterminal(head)) {
                            pending.push(waiting.advanced());
                        }
                    }
                }
            }
        }
        scanned
    }

    fn predictions(&self, head: usize, origin: usize) -> Vec<Item> {
        let productions = self.grammar.productions.iter().enumerate();
        let own = productions.filter(|(_, production)| production.head == head);
        own.map(|(production, _)| Item {
            production,
            dot: 0,
            origin,
        })
        .collect()
    }

    fn next_symbol(&self, item: Item) -> Option<Symbol> {
        let body = &self.grammar.productions[item.production].body;
        body.get(item.dot).copied()
    }

    /// The finished items of `head` that end at `place`.
    fn finished(&self, head: usize, place: usize) -> impl Iterator<Item = Item> {
        self.sets[place].iter().copied().filter(move |&item| {
            self.grammar.productions[item.production].head == head
                && self.next_symbol(item).is_none()
        })
    }

    fn whole_parses(&self) -> impl Iterator<Item = Item> {
        self.finished(0, self.tokens.len())
            .filter(|item| item.origin == 0)
    }

    pub(crate) fn accepts(&self) -> bool {
        self.whole_parses().next().is_some()
    }

    /// The tokens that can come after the first `count`.
    pub(crate) fn expected_after(&self, count: usize) -> BTreeSet<String> {
        let symbols = self.sets[count].iter().map(|&item| self.next_symbol(item));
        let name = |symbol| match symbol {
            Some(Symbol::Token(name)) => Some(name.to_owned()),
            _ => None,
        };
        symbols.filter_map(name).collect()
    }

    /// Whether some sentence begins with the tokens. Every rule of the grammar derives something.
    pub(crate) fn is_viable(&self) -> bool {
        !self.sets[self.tokens.len()].is_empty()
    }

    /// Whether the tokens have several derivations.
    pub(crate) fn is_ambiguous(&self) -> bool {
        // Every item that is reached from a whole parse is part of one. So the tokens are ambiguous
        // if any such item can have come about in two ways.
        let end = self.tokens.len();
        let mut pending: Vec<_> = self.whole_parses().map(|item| (item, end)).collect();
        if pending.len() > 1 {
            return true;
        }
        let mut ways = HashMap::new();
        while let Some((item, place)) = pending.pop() {
            if item.dot > 0 && !ways.contains_key(&(item, place)) {
                ways.insert((item, place), self.add_causes(item, place, &mut pending));
            }
        }
        ways.values().any(|&count| count > 1)
    }

    /// Adds the items from which `item` has come, and returns in how many ways it has.
    fn add_causes(&self, item: Item, place: usize, causes: &mut Vec<(Item, usize)>) -> usize {
        let before = Item {
            dot: item.dot - 1,
            ..item
        };
        let head = match self.next_symbol(before) {
            Some(Symbol::Nonterminal(head)) => head,
            symbol => {
                let is_token = matches!(symbol, Some(Symbol::Token(_)));
                causes.push((before, place - usize::from(is_token)));
                return 1;
            }
        };
        let mut ways = 0;
        for child in self.finished(head, place) {
            if self.sets[child.origin].contains(&before) {
                causes.extend([(before, child.origin), (child, place)]);
                ways += 1;
            }
        }
        ways
    }
}

impl Item {
    fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }
}
