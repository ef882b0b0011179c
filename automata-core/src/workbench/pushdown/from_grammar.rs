//! A context-free grammar as a pushdown automaton with one state.
//!
//! Idea: the machine guesses a leftmost derivation. It replaces a nonterminal on top of its stack
//! by one of that nonterminal's bodies, and it pops a terminal by reading it.
//! Invariant: what has been read, followed by the stack, is a form that the grammar derives.
//! Cost: a move for each rule and for each terminal.

use super::{Pda, START};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::Steps;

impl Pda {
    /// Returns a machine with one state for the language of `grammar`. It accepts by empty stack.
    pub fn from_grammar(grammar: &ContextFree, steps: &mut Steps) -> Self {
        steps.heading(
            "Grammar to PDA: replace a nonterminal on top by a right side, \
             and match a terminal with the input",
        );
        let mut pda = Self::new("q", 1);
        pda.alphabet = grammar.alphabet.clone();
        pda.stack_symbols = grammar.alphabet.clone();
        pda.accepting = None;
        let names = grammar.names.iter();
        let nonterminals: Word = names.map(|name| pda.stack_symbols.fresh(name)).collect();
        pda.stacks[0].push(nonterminals[0]);

        let stack_symbol = |&item: &Item| match item {
            Item::Terminal(symbol) => Symbol(symbol),
            Item::Nonterminal(number) => nonterminals[number as usize],
        };
        for rule in &grammar.rules {
            let pop = vec![nonterminals[rule.head as usize]];
            let push = rule.body.iter().map(stack_symbol).collect();
            pda.add_move(START, None, START)[0] = (pop, push);
        }
        for terminal in grammar.used_terminals() {
            pda.add_move(START, Some(terminal), START)[0] = (vec![terminal], Word::new());
        }
        pda
    }
}
