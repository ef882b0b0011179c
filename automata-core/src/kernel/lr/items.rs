//! The augmented grammar with its items numbered, and the shape that every LR automaton has.

use crate::kernel::BitSet;
use crate::kernel::context_free::{First, Grammar, Production, Symbol};

/// A production's items have consecutive numbers, so moving the dot adds 1.
pub(super) type Item = u32;

/// The symbol after the dot of a complete item.
pub(super) const COMPLETE: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Items {
    /// The user's productions, then one for each start symbol.
    pub(super) grammar: Grammar,
    pub(super) first: First,
    pub(super) by_head: Vec<Vec<usize>>,
    /// The number of terminals, the end included. In an automaton, nonterminals are numbered from here.
    pub(super) width: u32,
    pub(super) first_item: Box<[Item]>,
    pub(super) production: Box<[u32]>,
    pub(super) after_dot: Box<[u32]>,
}

impl Items {
    pub(super) fn of(original: &Grammar) -> Self {
        let mut grammar = original.clone();
        for &start in &original.starts {
            let body = vec![Symbol::Nonterminal(start), Symbol::Terminal(original.end())];
            grammar.productions.push(Production {
                head: grammar.nonterminals as u32,
                body,
            });
        }
        grammar.nonterminals += 1;
        let width = original.end() + 1;
        let (mut first_item, mut production, mut after_dot) = (Vec::new(), Vec::new(), Vec::new());
        for (index, rule) in (0..).zip(&grammar.productions) {
            first_item.push(after_dot.len() as Item);
            after_dot.extend(rule.body.iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => terminal,
                Symbol::Nonterminal(nonterminal) => width + nonterminal,
            }));
            after_dot.push(COMPLETE);
            production.resize(after_dot.len(), index);
        }
        let (first, by_head) = (First::of(&grammar), grammar.by_head());
        let (first_item, production, after_dot) =
            (first_item.into(), production.into(), after_dot.into());
        Self {
            grammar,
            first,
            by_head,
            width,
            first_item,
            production,
            after_dot,
        }
    }

    /// The first item of each start symbol's production.
    pub(super) fn starts(&self) -> impl Iterator<Item = Item> {
        self.by_head[self.by_head.len() - 1]
            .iter()
            .map(|&production| self.first_item[production])
    }

    pub(super) fn rule(&self, item: Item) -> &Production {
        &self.grammar.productions[self.production[item as usize] as usize]
    }

    pub(super) fn dot(&self, item: Item) -> usize {
        (item - self.first_item[self.production[item as usize] as usize]) as usize
    }

    /// The symbols after the dot.
    pub(super) fn rest(&self, item: Item) -> &[Symbol] {
        &self.rule(item).body[self.dot(item)..]
    }

    /// The head of an item's production, as an automaton's symbol.
    pub(super) fn head(&self, item: Item) -> u32 {
        self.width + self.rule(item).head
    }

    pub(super) fn is_start(&self, production: usize) -> bool {
        self.grammar.productions[production].head as usize == self.grammar.nonterminals - 1
    }

    pub(super) fn no_terminals(&self) -> BitSet {
        BitSet::new(self.width as usize)
    }
}

/// A state. The first states of an automaton are those of the start symbols, in order.
#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) kernel: Box<[Item]>,
    /// A symbol and a state, sorted by symbol: first the shifts, then the gotos.
    pub(super) moves: Box<[(u32, u32)]>,
    /// The productions of its complete items, sorted.
    pub(super) reductions: Box<[usize]>,
}

impl State {
    /// The position of the first move on `symbol` or a later one.
    pub(super) fn find(&self, symbol: u32) -> usize {
        let (mut low, mut high) = (0, self.moves.len());
        while low < high {
            let middle = (low + high) / 2;
            if self.moves[middle].0 < symbol {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low
    }

    /// The target of a move that exists.
    pub(super) fn after(&self, symbol: u32) -> usize {
        self.moves[self.find(symbol)].1 as usize
    }

    pub(super) fn shifted(&self, items: &Items) -> BitSet {
        let mut terminals = items.no_terminals();
        self.moves[..self.find(items.width)]
            .iter()
            .for_each(|&(terminal, _)| _ = terminals.insert(terminal as usize));
        terminals
    }
}

/// For each state, the lookaheads of each of its reductions.
pub(super) type Lookaheads = Vec<Vec<BitSet>>;

pub(super) fn predecessors(states: &[State]) -> Vec<Vec<u32>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (from, state) in (0..).zip(states) {
        state
            .moves
            .iter()
            .for_each(|&(_, to)| sources[to as usize].push(from));
    }
    sources
}
