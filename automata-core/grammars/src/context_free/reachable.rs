//! Which nonterminals the start symbols lead to: a depth-first search, linear in the grammar.

use super::grammar::Grammar;
use crate::vectors::{CollectVec, PushAll};

/// For each nonterminal, whether it occurs in something that a start symbol derives.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let by_head = grammar.by_head();
    let mut reached = vec![false; grammar.nonterminals];
    let mut pending = grammar
        .starts
        .iter()
        .map(|&start| start as usize)
        .collect_vec();
    while let Some(head) = pending.pop() {
        if reached[head] {
            continue;
        }
        reached[head] = true;
        for &production in &by_head[head] {
            pending.push_all(grammar.productions[production].nonterminals());
        }
    }
    reached
}
