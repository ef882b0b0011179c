//! The reduction of Post's problem to the ambiguity of a context-free grammar.
//!
//! Idea: `A` derives the tops of any sequence of pairs, followed by the numbers of those pairs in
//! reverse. `B` does the same with the bottoms. The numbers make each of the two unambiguous. So
//! `S -> A | B` has a word with two trees exactly if some sequence has equal tops and bottoms.
//! Cost: linear.

use super::Pcp;
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::Word;
use crate::workbench::work::Steps;

impl Pcp {
    /// Returns a grammar that is ambiguous exactly if this instance has a solution.
    pub fn to_grammar(&self, steps: &mut Steps) -> ContextFree {
        let Self {
            mut alphabet,
            pairs,
            ..
        } = self.to_plain(steps);
        steps.heading(
            "PCP to grammar: A derives tops and B bottoms, \
             each followed by the numbers of their pairs backwards",
        );
        let numbers: Word = (1..=pairs.len())
            .map(|number| alphabet.fresh(&format!("p{number}")))
            .collect();

        let mut grammar = ContextFree::new(alphabet, "S");
        let start = 0;
        for (side, name) in ["A", "B"].into_iter().enumerate() {
            let head = grammar.fresh_nonterminal(name);
            grammar.add_rule(start, vec![Item::Nonterminal(head)]);
            for (pair, number) in pairs.iter().zip(&numbers) {
                let word = Vec::from_iter(pair[side].iter().map(|symbol| Item::Terminal(symbol.0)));
                let number = Item::Terminal(number.0);
                grammar.add_rule(
                    head,
                    [&word[..], &[Item::Nonterminal(head), number]].concat(),
                );
                grammar.add_rule(head, [&word[..], &[number]].concat());
            }
        }
        grammar
    }
}
