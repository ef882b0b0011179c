//! Shortest words, by Knuth's generalization of Dijkstra's algorithm (1977).
//!
//! Idea: a production is ready once all the nonterminals in its body have their shortest words. The
//! shortest of the ready productions gives its head a shortest word, unless the head has one.
//!
//! Invariant: nonterminals are finished in the order of their lengths, so the chosen productions
//! form no cycle.
//!
//! Cost: O(n log n) for a grammar of size n.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::grammar::{Grammar, Symbol};
use crate::intern::Interner;
use crate::vectors::CollectVec;

/// A shortest word for each nonterminal that derives one.
#[derive(Clone, Debug)]
pub struct Shortest {
    best: Vec<Option<Choice>>,
}

/// The production that a shortest derivation begins with. Shorter words sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    /// This saturates, since a shortest word can be exponentially longer than its grammar.
    length: u64,
    production: usize,
}

/// A production that may not be ready yet.
struct Progress {
    /// How many symbols of the body have no shortest word yet.
    unknown: usize,
    /// The total length of the other symbols.
    choice: Choice,
}

impl Shortest {
    /// Finds the shortest words of `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        Self::weighing(grammar, |_| 1)
    }

    /// For each nonterminal, the least sum that the `weights` of the terminals in its words have.
    /// Sums saturate, and a nonterminal that derives no word gets `u64::MAX`.
    pub fn weights(grammar: &Grammar, weights: &[u64]) -> Vec<u64> {
        let lightest = Self::weighing(grammar, |terminal| weights[terminal as usize]);
        let weight = |choice: &Option<Choice>| choice.map_or(u64::MAX, |it| it.length);
        lightest.best.iter().map(weight).collect_vec()
    }

    /// Finds the shortest words, where each terminal has the length that `weight` gives it.
    fn weighing(grammar: &Grammar, weight: impl Fn(u32) -> u64) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminals];
        let mut progress = Vec::new();
        let mut ready = BinaryHeap::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            let mut unknown = 0;
            let mut length = 0_u64;
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) => length = length.saturating_add(weight(terminal)),
                    Symbol::Nonterminal(used) => {
                        uses[used as usize].push(index);
                        unknown += 1;
                    }
                }
            }
            let choice = Choice {
                length,
                production: index,
            };
            if unknown == 0 {
                ready.push(Reverse(choice));
            }
            progress.push(Progress { unknown, choice });
        }

        let mut best = vec![None; grammar.nonterminals];
        while let Some(Reverse(choice)) = ready.pop() {
            let head = grammar.productions[choice.production].head as usize;
            if best[head].is_some() {
                continue;
            }
            best[head] = Some(choice);
            for &user in &uses[head] {
                let user = &mut progress[user];
                user.unknown -= 1;
                user.choice.length = user.choice.length.saturating_add(choice.length);
                if user.unknown == 0 {
                    ready.push(Reverse(user.choice));
                }
            }
        }
        Self { best }
    }

    /// The length of a shortest word of `nonterminal`, or `None` if it derives no word.
    pub fn length(&self, nonterminal: usize) -> Option<u64> {
        self.best[nonterminal].map(|choice| choice.length)
    }

    /// Replaces each nonterminal in `symbols` by its shortest word.
    ///
    /// A nonterminal stays as it is if all its words have more than `longest` terminals.
    pub fn spell(&self, grammar: &Grammar, symbols: &[Symbol], longest: u64) -> Vec<Symbol> {
        let mut word = Vec::new();
        // A nonterminal is derived once, and copied from its place in `word` after that. A
        // derivation can be far larger than its word, if it has many unit or empty productions.
        let mut spelled = Interner::new();
        let mut places = Vec::new();
        let mut pending = symbols.iter().rev().copied().collect_vec();
        while let Some(symbol) = pending.pop() {
            let Symbol::Nonterminal(nonterminal) = symbol else {
                word.push(symbol);
                continue;
            };
            let best = self.best[nonterminal as usize];
            let Some(choice) = best.filter(|choice| choice.length <= longest) else {
                word.push(symbol);
                continue;
            };
            let (number, is_new) = spelled.intern(&[nonterminal]);
            if is_new {
                places.push(word.len());
                pending.extend(grammar.productions[choice.production].body.iter().rev());
            } else {
                let begin = places[number as usize];
                word.extend_from_within(begin..begin + choice.length as usize);
            }
        }
        word
    }
}
