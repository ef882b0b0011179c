//! The words and the trees of each length, for a grammar in Chomsky normal form.
//!
//! Idea: those of `A -> B C` with n symbols pair those of `B` with k and those of `C` with n - k.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;

use super::context_free::Bodies;
use super::{ContextFree, Item, START};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// Each way to make `length` symbols by a rule of two nonterminals: each of them, with its share.
fn cuts(bodies: &[Vec<Item>], length: usize) -> impl Iterator<Item = [(usize, usize); 2]> {
    let pair = |body: &Vec<Item>| {
        if let [Item::Nonterminal(left), Item::Nonterminal(right)] = body[..] {
            Some((left as usize, right as usize))
        } else {
            None
        }
    };
    bodies
        .iter()
        .filter_map(pair)
        .flat_map(move |(left, right)| {
            (1..length).map(move |cut| [(left, cut), (right, length - cut)])
        })
}

/// The words of `length` symbols that are whole right sides.
fn literals(bodies: &[Vec<Item>], length: usize) -> impl Iterator<Item = Word> {
    bodies
        .iter()
        .filter_map(move |body| match (&body[..], length) {
            ([], 0) => Some(Word::new()),
            ([Item::Terminal(symbol)], 1) => Some(vec![Symbol(*symbol)]),
            _ => None,
        })
}

/// The first words of each length, in order.
pub(crate) struct WordLists {
    bodies: Bodies,
    /// How many are kept for each length. The first of a product need only the first of its factors.
    keep: usize,
    /// Each nonterminal with the fewest symbols that stand around it in a word, most first.
    contexts: Vec<(usize, usize)>,
    lists: Vec<Vec<Vec<Word>>>,
    /// The length of a longest word, if the language is finite.
    pub(crate) longest: Option<usize>,
}

impl WordLists {
    pub(crate) fn new(grammar: &ContextFree, keep: usize, limits: Limits) -> Result<Self, Refusal> {
        let grammar = grammar.chomsky(limits, &mut Steps::off())?;
        let (bodies, shortest) = (grammar.bodies(), grammar.shortest());
        let (mut contexts, mut seen, mut queue) = (
            Vec::new(),
            vec![false; bodies.len()],
            BinaryHeap::from([Reverse((0_usize, START as usize))]),
        );
        while let Some(Reverse((around, head))) = queue.pop() {
            if !std::mem::replace(&mut seen[head], true) {
                contexts.push((head, around));
                for [(left, _), (right, _)] in cuts(&bodies[head], 2) {
                    let beside = |other| {
                        around.saturating_add(
                            shortest
                                .length(other)
                                .and_then(|length| length.try_into().ok())
                                .unwrap_or(usize::MAX),
                        )
                    };
                    queue.extend([
                        Reverse((beside(right), left)),
                        Reverse((beside(left), right)),
                    ]);
                }
            }
        }
        contexts.reverse();
        Ok(Self {
            lists: vec![Vec::new(); bodies.len()],
            longest: grammar.longest().ok(),
            bodies,
            keep,
            contexts,
        })
    }

    pub(crate) fn of_length(&mut self, length: usize, fuel: &mut Fuel) -> Result<&[Word], Refusal> {
        for whole in self.lists[START as usize].len()..=length {
            for &(head, around) in self.contexts.iter().filter(|&&(_, around)| around <= whole) {
                let mut words: Vec<_> = literals(&self.bodies[head], whole - around).collect();
                for parts in cuts(&self.bodies[head], whole - around) {
                    let [left, right] = parts.map(|(part, length)| {
                        self.lists[part].get(length).map_or(&[][..], Vec::as_slice)
                    });
                    let count = left.len().saturating_mul(right.len()).min(self.keep);
                    fuel.spend(count.saturating_mul(Fuel::ENTRY + whole).saturating_add(1))?;
                    words.extend((0..count).map(|index| {
                        [&left[index / right.len()][..], &right[index % right.len()]].concat()
                    }));
                }
                words.sort();
                words.dedup();
                words.truncate(self.keep);
                fuel.spend(Fuel::ENTRY)?;
                self.lists[head].push(words);
            }
        }
        Ok(&self.lists[START as usize][length])
    }
}

/// How many trees there are for each length. An unambiguous grammar has as many words.
pub(crate) struct TreeCounts {
    bodies: Bodies,
    /// By length, then by nonterminal.
    counts: Vec<Vec<BigUint>>,
}

impl TreeCounts {
    pub(crate) fn new(grammar: &ContextFree, limits: Limits) -> Result<Self, Refusal> {
        Ok(Self {
            bodies: grammar.chomsky(limits, &mut Steps::off())?.bodies(),
            counts: Vec::new(),
        })
    }

    fn factors(&self, parts: [(usize, usize); 2]) -> [&BigUint; 2] {
        parts.map(|(part, length)| &self.counts[length][part])
    }

    pub(crate) fn count(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        for length in self.counts.len()..=length {
            let mut layer = Vec::new();
            for bodies in &self.bodies {
                let mut count = BigUint::from(literals(bodies, length).count());
                fuel.spend(Fuel::ENTRY)?;
                for [left, right] in cuts(bodies, length).map(|parts| self.factors(parts)) {
                    fuel.spend(2 + (left.bits() * right.bits() / 8192) as usize)?;
                    count += left * right;
                }
                layer.push(count);
            }
            self.counts.push(layer);
        }
        Ok(self.counts[length][START as usize].clone())
    }

    /// The word of the tree with this rank, for a length that was counted.
    pub(crate) fn word(&self, length: usize, rank: BigUint) -> Word {
        let (mut word, mut pending) = (Word::new(), vec![((START as usize, length), rank)]);
        while let Some(((head, length), mut rank)) = pending.pop() {
            word.extend(
                usize::try_from(&rank)
                    .ok()
                    .and_then(|rank| literals(&self.bodies[head], length).nth(rank))
                    .unwrap_or_default(),
            );
            for parts in cuts(&self.bodies[head], length) {
                let [left, right] = self.factors(parts);
                let both = left * right;
                if rank < both {
                    pending.extend([(parts[1], &rank % right), (parts[0], rank / right)]);
                    break;
                }
                rank -= both;
            }
        }
        word
    }
}
