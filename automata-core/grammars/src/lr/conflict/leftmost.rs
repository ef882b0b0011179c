//! Leftmost derivations that bring a given terminal to the front of some symbols.
//!
//! Idea: replace the first symbol by one of its bodies until the terminal comes first, and drop
//! nullable symbols that are in the way. Dijkstra's algorithm finds the shortest results first.
//!
//! Cost: each nonterminal that can begin with the terminal is replaced once.

use super::paths::{Paths, Queue};
use crate::context_free::Symbol;
use crate::context_free::terminal_set::Terminal;
use crate::intern::Interner;

/// A symbol that a derivation has brought to the front.
struct Front<'a> {
    symbol: Symbol,
    /// The symbols after it in its production.
    tail: &'a [Symbol],
    /// The front that was replaced by that production.
    replaced: Option<usize>,
}

/// The sequences that some symbols derive and that begin with a terminal, shortest first.
///
/// There is one for each place in the grammar that the terminal can come from.
pub(super) struct Beginnings<'a> {
    paths: &'a Paths<'a>,
    terminal: Terminal,
    fronts: Vec<Front<'a>>,
    pending: Queue,
    replaced: Interner,
}

impl<'a> Beginnings<'a> {
    pub(super) fn new(paths: &'a Paths<'a>, symbols: &'a [Symbol], terminal: Terminal) -> Self {
        let mut beginnings = Self {
            paths,
            terminal,
            fronts: Vec::new(),
            pending: Queue::new(),
            replaced: Interner::new(),
        };
        beginnings.add_fronts(symbols, None, 0);
        beginnings
    }

    fn add_fronts(&mut self, body: &'a [Symbol], replaced: Option<usize>, cost: u64) {
        let first = &self.paths.tables.items.first;
        for (position, &symbol) in body.iter().enumerate() {
            if first.can_begin(&[symbol], self.terminal) {
                let tail = &body[position + 1..];
                self.pending
                    .push(cost + self.paths.length(tail), self.fronts.len());
                self.fronts.push(Front {
                    symbol,
                    tail,
                    replaced,
                });
            }
            if !first.is_nullable(&[symbol]) {
                break;
            }
        }
    }

    /// All that has been derived when the front at `index` comes first.
    fn sequence(&self, index: usize) -> Vec<Symbol> {
        let mut symbols = vec![self.fronts[index].symbol];
        let mut next = Some(index);
        while let Some(index) = next {
            symbols.extend_from_slice(self.fronts[index].tail);
            next = self.fronts[index].replaced;
        }
        symbols
    }
}

impl Iterator for Beginnings<'_> {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let items = &self.paths.tables.items;
        loop {
            let (cost, index) = self.pending.pop()?;
            let symbol = self.fronts[index].symbol;
            let Symbol::Nonterminal(nonterminal) = symbol else {
                return Some(self.sequence(index));
            };
            let (_, is_new) = self.replaced.intern(&[nonterminal]);
            if is_new {
                for &production in items.productions_of(items.id(symbol)) {
                    self.add_fronts(items.body(production), Some(index), cost);
                }
            }
        }
    }
}
