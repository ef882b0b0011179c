//! Which nonterminals derive a word, can be reached, or derive themselves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{First, Grammar, Symbol};

/// A shortest word for each nonterminal, by Knuth's generalization of Dijkstra's algorithm (1977).
#[derive(Clone, Debug)]
pub struct Shortest {
    /// The length, and the production to begin with.
    best: Vec<Option<(u64, usize)>>,
}

impl Shortest {
    /// Works them out.
    pub fn of(grammar: &Grammar) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminals];
        let (mut waiting, mut lengths, mut ready) = (Vec::new(), Vec::new(), BinaryHeap::new());
        for (index, production) in grammar.productions.iter().enumerate() {
            production
                .nonterminals()
                .for_each(|used| uses[used].push(index));
            waiting.push(production.nonterminals().count());
            lengths.push((production.body.len() - waiting[index]) as u64);
            ready.extend((waiting[index] == 0).then_some(Reverse((lengths[index], index))));
        }
        let mut best = vec![None; grammar.nonterminals];
        while let Some(Reverse((length, index))) = ready.pop() {
            let head = grammar.productions[index].head as usize;
            if best[head].is_none() {
                best[head] = Some((length, index));
                for &user in &uses[head] {
                    (waiting[user], lengths[user]) =
                        (waiting[user] - 1, lengths[user].saturating_add(length));
                    ready.extend((waiting[user] == 0).then_some(Reverse((lengths[user], user))));
                }
            }
        }
        Self { best }
    }

    /// The length of a shortest word of `nonterminal`, or `None` if it derives none.
    pub fn length(&self, nonterminal: usize) -> Option<u64> {
        self.best[nonterminal].map(|(length, _)| length)
    }

    /// `symbols`, with each nonterminal whose shortest word has at most `longest` terminals replaced by it.
    pub fn spell(&self, grammar: &Grammar, symbols: &[Symbol], longest: u64) -> Vec<Symbol> {
        let (mut word, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev().copied()));
        while let Some(symbol) = pending.pop() {
            match if let Symbol::Nonterminal(n) = symbol {
                self.best[n as usize]
            } else {
                None
            } {
                Some((0, _)) => {}
                Some((length, index)) if length <= longest => {
                    pending.extend(grammar.productions[index].body.iter().rev())
                }
                _ => word.push(symbol),
            }
        }
        word
    }
}

/// For each nonterminal, whether a start symbol derives something that holds it.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let (by_head, mut reached) = (grammar.by_head(), vec![false; grammar.nonterminals]);
    let mut pending: Vec<_> = grammar.starts.iter().map(|&start| start as usize).collect();
    while let Some(head) = pending.pop() {
        if !std::mem::replace(&mut reached[head], true) {
            pending.extend(
                by_head[head]
                    .iter()
                    .flat_map(|&index| grammar.productions[index].nonterminals()),
            );
        }
    }
    reached
}

/// The productions of a cycle by which a nonterminal derives just itself, if there is one.
pub fn cyclic(grammar: &Grammar, first: &First) -> Option<Vec<usize>> {
    let mut edges = vec![Vec::new(); grammar.nonterminals];
    for (index, production) in grammar.productions.iter().enumerate() {
        let solid: Vec<_> = production
            .body
            .iter()
            .filter(|&&symbol| !first.is_nullable(&[symbol]))
            .collect();
        let alone =
            |&target: &usize| solid.is_empty() || solid == [&Symbol::Nonterminal(target as u32)];
        edges[production.head as usize].extend(
            production
                .nonterminals()
                .filter(alone)
                .map(|target| (index, target)),
        );
    }
    let (mut on_path, mut done) = (vec![false; edges.len()], vec![false; edges.len()]);
    for root in 0..edges.len() {
        let mut path = vec![(root, 0)];
        while let Some(&mut (node, ref mut taken)) = path.last_mut() {
            on_path[node] = true;
            let Some(&(_, target)) = edges[node].get(*taken).filter(|_| !done[node]) else {
                (on_path[node], done[node]) = (false, true);
                path.pop();
                continue;
            };
            *taken += 1;
            if on_path[target] {
                let cycle = path.iter().skip_while(|&&(node, _)| node != target);
                return Some(
                    cycle
                        .map(|&(node, taken)| edges[node][taken - 1].0)
                        .collect(),
                );
            }
            path.push((target, 0));
        }
    }
    None
}
