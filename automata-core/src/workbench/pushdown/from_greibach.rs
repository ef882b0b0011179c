//! A grammar in Greibach normal form as a pushdown automaton, with one move for each rule.
//!
//! Idea: the rule `A -> a B C` becomes the move that reads `a`, pops `A` and pushes `B C`.
//! Invariant: what has been read, followed by the stack, is a form of a leftmost derivation. So
//! the stack holds only nonterminals.
//! Cost: linear, after the conversion to the normal form where that is needed.

use super::{Pda, START};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Pda {
    /// Returns a machine with one state for the language of `grammar`. It accepts by empty stack.
    ///
    /// A rule `A -> ε` is no reason to convert the grammar, since it is one ε-move.
    pub(crate) fn from_greibach(
        grammar: &ContextFree,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let normal_form;
        let mut grammar = grammar;
        if !grammar.rules.iter().all(|rule| fits(&rule.body)) {
            normal_form = grammar.greibach(limits, steps)?;
            grammar = &normal_form;
        }

        let mut pda = Self::new("q", 1);
        pda.alphabet = grammar.alphabet.clone();
        pda.accepting = None;
        let names = grammar.names.iter();
        let nonterminals: Word = names.map(|name| pda.stack_symbols.add(name)).collect();
        pda.stacks[0].push(nonterminals[0]);
        for rule in &grammar.rules {
            let mut read = None;
            let mut push = Word::new();
            for &item in &rule.body {
                match item {
                    Item::Terminal(symbol) => read = Some(Symbol(symbol)),
                    Item::Nonterminal(number) => push.push(nonterminals[number as usize]),
                }
            }
            let pop = vec![nonterminals[rule.head as usize]];
            pda.add_move(START, read, START)[0] = (pop, push);
        }

        steps.heading("Greibach grammar to PDA: the rule A -> a α gives δ(q, a, A) ∋ (q, α)");
        let start = &grammar.names[0];
        steps
            .line(|| format!("The stack starts with {start}, and the PDA accepts by empty stack."));
        let pairs = grammar.rules.iter().zip(&pda.moves);
        let rows = pairs.map(|(rule, by)| vec![grammar.show_rule(rule), pda.show_delta(by)]);
        steps.table(["rule", "move"], rows);
        Ok(pda)
    }
}

fn fits(body: &[Item]) -> bool {
    let is_nonterminal = |item: &Item| matches!(item, Item::Nonterminal(_));
    match body {
        [] => true,
        [first, rest @ ..] => !is_nonterminal(first) && rest.iter().all(is_nonterminal),
    }
}
