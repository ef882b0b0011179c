//! An input that leads to a conflict, and its two readings.
//!
//! Idea: the shortest way to the state may be one on which the terminal cannot follow the reduction. So
//! search backwards from the complete item, through the items that enclose it, for one that puts the
//! terminal after it; nearest to the start first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Tables;
use super::conflict::Clash;
use super::items::{Item, predecessors};
use crate::kernel::context_free::{Shortest, Symbol};
use crate::kernel::intern::Interner;

/// A nonterminal whose words are all longer than this stays a name in an example.
const LONGEST_SPELLING: u64 = 12;

/// A place where a parser could do two things.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The symbols on the parser's stack.
    pub stack: Vec<Symbol>,
    /// An input that puts them there.
    pub before: Vec<Symbol>,
    /// The terminal that comes next, and what would complete a shift of it.
    pub after: Vec<Symbol>,
    /// The reduction, and its rival.
    pub readings: [Reading; 2],
}

/// One thing that a parser could be in the middle of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The production, or `None` for accepting the input.
    pub production: Option<usize>,
    /// How many symbols at the top of the stack are the production's.
    pub read: usize,
    /// The symbols of the production that are still to come.
    pub rest: Vec<Symbol>,
}

impl Example {
    /// The input and both readings, a line each. `head` names the nonterminal of a production.
    pub fn describe(
        &self,
        name: impl Fn(Symbol) -> String,
        head: impl Fn(usize) -> String,
    ) -> [String; 3] {
        let words = |symbols: &[Symbol]| {
            symbols
                .iter()
                .map(|&symbol| name(symbol))
                .collect::<Vec<_>>()
        };
        let line = |parts: &[Vec<String>]| parts.concat().join(" ").replace(" ⟧", "⟧");
        let dot = || vec!["•".to_owned()];
        let rival = &self.readings[1].rest;
        let following = if rival.is_empty() { &self.after } else { rival };
        let [first, second] = self.readings.each_ref().map(|reading| {
            let Some(production) = reading.production else {
                return line(&[words(&self.stack), vec!["as the whole input".into()]]);
            };
            let (outside, inside) = self.stack.split_at(self.stack.len() - reading.read);
            let (open, close) = (
                vec![format!("⟦{}:", head(production))],
                vec!["⟧".to_owned()],
            );
            if reading.rest.is_empty() {
                line(&[
                    words(outside),
                    open,
                    words(inside),
                    close,
                    dot(),
                    words(following),
                ])
            } else {
                line(&[
                    words(outside),
                    open,
                    words(inside),
                    dot(),
                    words(following),
                    close,
                ])
            }
        });
        let input = line(&[words(&self.before), dot(), words(&self.after)]);
        [
            format!("example: {input}"),
            format!(" either: {first}"),
            format!("     or: {second}"),
        ]
    }
}

pub(super) struct Explainer<'a> {
    tables: &'a Tables,
    shortest: Shortest,
    sources: Vec<Vec<u32>>,
    /// For each state, the length of a shortest input that leads there, and the state before on that way.
    ways: Vec<(u64, Option<usize>)>,
}

impl<'a> Explainer<'a> {
    pub(super) fn new(tables: &'a Tables) -> Self {
        let (shortest, sources) = (
            Shortest::of(&tables.items.grammar),
            predecessors(&tables.states),
        );
        let mut explainer = Self {
            tables,
            shortest,
            sources,
            ways: vec![(u64::MAX, None); tables.states.len()],
        };
        let mut pending: BinaryHeap<_> = (0..tables.items.starts().count())
            .map(|start| Reverse((0, start, None)))
            .collect();
        while let Some(Reverse((length, state, before))) = pending.pop() {
            if explainer.ways[state].0 == u64::MAX {
                explainer.ways[state] = (length, before);
                for to in tables.states[state]
                    .moves
                    .iter()
                    .map(|&(_, to)| to as usize)
                {
                    pending.extend(
                        (explainer.ways[to].0 == u64::MAX)
                            .then(|| Reverse((length + explainer.cost(to), to, Some(state)))),
                    );
                }
            }
        }
        explainer
    }

    /// The symbol that leads to `state`, which is not a start.
    fn symbol(&self, state: usize) -> Symbol {
        self.tables
            .items
            .rest(self.tables.states[state].kernel[0] - 1)[0]
    }

    fn cost(&self, state: usize) -> u64 {
        match self.symbol(state) {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(n) => self
                .shortest
                .length(n as usize)
                .unwrap_or(u64::MAX)
                .min(LONGEST_SPELLING),
        }
    }

    pub(super) fn example(&self, clash: Clash) -> Example {
        let items = &self.tables.items;
        let complete = items.first_item[clash.production]
            + items.grammar.productions[clash.production].body.len() as Item;
        let (mut state, mut stack) = self
            .context(clash.state, complete, clash.terminal)
            .unwrap_or((clash.state, Vec::new()));
        while let Some(before) = self.ways[state].1 {
            stack.push(self.symbol(state));
            state = before;
        }
        stack.reverse();
        let readings = [complete, clash.rival].map(|item| Reading {
            production: Some(items.production[item as usize] as usize)
                .filter(|&production| !items.is_start(production)),
            read: items.dot(item),
            rest: items.rest(item).to_vec(),
        });
        let spell = |symbols: &[Symbol]| {
            self.shortest
                .spell(&items.grammar, symbols, LONGEST_SPELLING)
        };
        let after = if readings[1].rest.is_empty() {
            vec![Symbol::Terminal(clash.terminal)]
        } else {
            spell(&readings[1].rest)
        };
        Example {
            before: spell(&stack),
            stack,
            after,
            readings,
        }
    }

    /// A state in which `terminal` follows what encloses `item`, and the symbols since then, last first.
    fn context(&self, state: usize, item: Item, terminal: u32) -> Option<(usize, Vec<Symbol>)> {
        let (items, states) = (&self.tables.items, &self.tables.states);
        let (mut seen, mut pending) = (
            Interner::new(),
            BinaryHeap::from([Reverse((0, 0, state, item, Vec::new()))]),
        );
        while let Some(Reverse((total, walked, state, item, symbols))) = pending.pop() {
            if !seen.intern(&[state as u32, item]).1 {
                continue;
            }
            if items.dot(item) > 0 {
                let (walked, symbols) = (
                    walked + self.cost(state),
                    [&symbols[..], &[self.symbol(state)]].concat(),
                );
                let back = |&source: &u32| {
                    (
                        walked + self.ways[source as usize].0,
                        walked,
                        source as usize,
                        item - 1,
                        symbols.clone(),
                    )
                };
                pending.extend(self.sources[state].iter().map(back).map(Reverse));
            } else if !items.is_start(items.production[item as usize] as usize) {
                for &user in &states[states[state].after(items.head(item))].kernel {
                    let mut next = items.no_terminals();
                    let passes_on = items.first.add_to(&mut next, items.rest(user));
                    if next.contains(terminal as usize) {
                        return Some((state, symbols));
                    }
                    pending.extend(
                        passes_on
                            .then(|| Reverse((total, walked, state, user - 1, symbols.clone()))),
                    );
                }
            }
        }
        None
    }
}
