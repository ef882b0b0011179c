//! Earley's recognizer (1970), with Aycock and Horspool's ε-rules (2002) and Leo's right recursion (1991).
//!
//! Idea: set j has each dotted rule that fits the first j symbols, with the set where it began.
//! Only items that wait for a nonterminal are kept, and only if the next symbol can begin that.
//! Where one item waits and is complete once it moves, completions form a chain. We shorten chains as they are
//! walked, as union-find does, which is what Leo's transitive items are for.
//! Cost: linear for LR grammars, quadratic for unambiguous ones, and cubic at worst.

use std::ops::Range;

use super::{ContextFree, Item, START};
use crate::kernel::context_free::First;
use crate::kernel::intern::Interner;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

impl ContextFree {
    /// Whether it derives `word`. Only a long word of an ambiguous grammar can reach the limit of steps.
    pub fn accepts(&self, word: &[Symbol], limits: Limits) -> Verdict {
        Earley::new(self)
            .accepts(word, &mut limits.ample_fuel())
            .into()
    }
}

/// What comes after the dot.
#[derive(Clone, Copy)]
enum Next {
    Item(Item),
    /// The rule is complete, and this is its head.
    Done(u32),
}

/// A grammar that is ready to recognize.
pub(crate) struct Earley {
    symbols: Word,
    first: First,
    /// Each rule's places in a row. The first two are those of `S' -> S`.
    places: Vec<Next>,
    /// The first place of each nonterminal's rules.
    rules: Vec<Vec<u32>>,
}

/// An item that waits for `nonterminal`, with its dot already moved over it.
#[derive(Clone, Copy)]
struct Waiting {
    nonterminal: u32,
    item: [u32; 2],
}

#[derive(Default)]
struct Chart {
    waiting: Vec<Waiting>,
    /// Where each finished set ends. Within one, items are sorted by nonterminal.
    ends: Vec<usize>,
    chain: Vec<usize>,
}

impl Chart {
    fn waiting_for(&self, nonterminal: u32, set: u32) -> Range<usize> {
        let start = set
            .checked_sub(1)
            .map_or(0, |before| self.ends[before as usize]);
        let items = &self.waiting[start..self.ends[set as usize]];
        start + items.partition_point(|item| item.nonterminal < nonterminal)
            ..start + items.partition_point(|item| item.nonterminal <= nonterminal)
    }

    /// As `waiting_for`, after the chain that begins there has been cut to its last item.
    fn completed_by(&mut self, nonterminal: u32, set: u32, places: &[Next]) -> Range<usize> {
        let found = self.waiting_for(nonterminal, set);
        let mut link = found.clone();
        while link.len() == 1
            && let [place, origin] = self.waiting[link.start].item
            && let Next::Done(head) = places[place as usize]
        {
            self.chain.push(link.start);
            link = self.waiting_for(head, origin);
        }
        if let Some(top) = self.chain.pop().map(|last| self.waiting[last].item) {
            self.chain
                .drain(..)
                .for_each(|index| self.waiting[index].item = top);
        }
        found
    }
}

impl Earley {
    pub(crate) fn new(grammar: &ContextFree) -> Self {
        let (grammar, symbols) = grammar.without_useless(&mut Steps::off()).numbered();
        let (first, mut rules) = (First::of(&grammar), vec![Vec::new(); grammar.nonterminals]);
        let mut places = vec![Next::Item(Item::Nonterminal(START)), Next::Done(u32::MAX)];
        // A symbol that derives only ε would hide right recursion behind it.
        let is_solid = |item: &&Item| !matches!(**item, Item::Nonterminal(number) if first.set(number as usize).is_empty());
        for rule in &grammar.productions {
            rules[rule.head as usize].push(places.len() as u32);
            places.extend(
                rule.body
                    .iter()
                    .filter(is_solid)
                    .copied()
                    .map(Next::Item)
                    .chain([Next::Done(rule.head)]),
            );
        }
        Self {
            symbols,
            first,
            places,
            rules,
        }
    }

    pub(crate) fn accepts(&self, word: &[Symbol], fuel: &mut Fuel) -> Result<bool, Refusal> {
        let (mut chart, mut items, mut scanned) = (Chart::default(), Interner::new(), vec![[0, 0]]);
        let mut predicted_in = vec![u32::MAX; self.rules.len()];
        for set in 0..=word.len() as u32 {
            let ahead = word
                .get(set as usize)
                .and_then(|symbol| self.symbols.binary_search(symbol).ok());
            items.clear();
            scanned.drain(..).for_each(|item| _ = items.intern(&item));
            let (start, mut done) = (chart.waiting.len(), 0);
            while (done as usize) < items.len() {
                let (place, origin) = (items.get(done)[0], items.get(done)[1]);
                done += 1;
                fuel.spend(2)?;
                match self.places[place as usize] {
                    Next::Item(Item::Terminal(terminal)) => scanned
                        .extend((ahead == Some(terminal as usize)).then_some([place + 1, origin])),
                    Next::Item(item @ Item::Nonterminal(nonterminal)) => {
                        if ahead.is_some_and(|ahead| {
                            self.first.set(nonterminal as usize).contains(ahead)
                        }) {
                            chart.waiting.push(Waiting {
                                nonterminal,
                                item: [place + 1, origin],
                            });
                            if std::mem::replace(&mut predicted_in[nonterminal as usize], set)
                                != set
                            {
                                self.rules[nonterminal as usize]
                                    .iter()
                                    .for_each(|&place| _ = items.intern(&[place, set]));
                            }
                        }
                        if self.first.is_nullable(&[item]) {
                            items.intern(&[place + 1, origin]);
                        }
                    }
                    Next::Done(head) if origin < set => {
                        let found = chart.completed_by(head, origin, &self.places);
                        fuel.spend(found.len())?;
                        chart.waiting[found]
                            .iter()
                            .for_each(|waiting| _ = items.intern(&waiting.item));
                    }
                    Next::Done(_) => {}
                }
            }
            if scanned.is_empty() {
                return Ok(set as usize == word.len() && !items.intern(&[1, 0]).1);
            }
            chart.waiting[start..].sort_unstable_by_key(|waiting| waiting.nonterminal);
            chart.ends.push(chart.waiting.len());
            fuel.hold(chart.waiting.len())?;
        }
        unreachable!("nothing is scanned at the end of the word")
    }
}
