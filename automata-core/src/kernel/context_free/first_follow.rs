//! FIRST and FOLLOW.
//!
//! Idea: each set has members of its own and includes other sets, so one search of that relation finds all.

use super::{Grammar, Shortest, Symbol};
use crate::kernel::BitSet;
use crate::kernel::bit_set::propagate;

/// Which nonterminals derive the empty word, and the terminals that their words can begin with.
#[derive(Clone, Debug)]
pub struct First {
    nullable: Box<[bool]>,
    sets: Box<[BitSet]>,
}

impl First {
    /// Works them out. The sets have room for the end of the input.
    pub fn of(grammar: &Grammar) -> Self {
        let shortest = Shortest::of(grammar);
        let nullable: Box<_> = (0..grammar.nonterminals)
            .map(|n| shortest.length(n) == Some(0))
            .collect();
        let mut sets =
            vec![BitSet::new(grammar.terminals + 1); grammar.nonterminals].into_boxed_slice();
        let mut includes = vec![Vec::new(); grammar.nonterminals];
        for production in &grammar.productions {
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        _ = sets[production.head as usize].insert(terminal as usize)
                    }
                    Symbol::Nonterminal(other) => includes[production.head as usize].push(other),
                }
                if !matches!(symbol, Symbol::Nonterminal(other) if nullable[other as usize]) {
                    break;
                }
            }
        }
        propagate(&mut sets, &includes);
        Self { nullable, sets }
    }

    /// The terminals that a word of `nonterminal` can begin with.
    pub fn set(&self, nonterminal: usize) -> &BitSet {
        &self.sets[nonterminal]
    }

    /// Whether `symbols` derive the empty word.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols
            .iter()
            .all(|&symbol| matches!(symbol, Symbol::Nonterminal(n) if self.nullable[n as usize]))
    }

    /// Adds the terminals that a word of `symbols` can begin with to `set`. Says whether it can be empty.
    pub fn add_to(&self, set: &mut BitSet, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Terminal(terminal) => {
                set.insert(terminal as usize);
                false
            }
            Symbol::Nonterminal(nonterminal) => {
                set.add_all(&self.sets[nonterminal as usize]);
                self.nullable[nonterminal as usize]
            }
        })
    }
}

/// For each nonterminal, the terminals that can come right after it, the end of the input among them.
pub fn follow(grammar: &Grammar, first: &First) -> Vec<BitSet> {
    let mut sets = vec![BitSet::new(grammar.terminals + 1); grammar.nonterminals];
    let mut includes = vec![Vec::new(); grammar.nonterminals];
    grammar
        .starts
        .iter()
        .for_each(|&start| _ = sets[start as usize].insert(grammar.terminals));
    for production in &grammar.productions {
        for (position, &symbol) in production.body.iter().enumerate() {
            if let Symbol::Nonterminal(inner) = symbol
                && first.add_to(&mut sets[inner as usize], &production.body[position + 1..])
            {
                includes[inner as usize].push(production.head);
            }
        }
    }
    propagate(&mut sets, &includes);
    sets
}
