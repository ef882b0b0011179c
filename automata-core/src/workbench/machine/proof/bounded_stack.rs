//! A finite automaton for a context-free language whose derivations need only a bounded stack.
//!
//! Idea: in Greibach normal form, a leftmost derivation reads a terminal at each step, and what
//! remains is a stack of nonterminals. If only finitely many stacks occur, they are the states of
//! an NFA. That is so for `S -> A B` with `A -> a A | ε` and `B -> B b | ε`, which is not linear.
//! Cost: up to a fixed number of stacks.

use std::collections::BTreeMap;

use crate::workbench::finite::{Automaton, Builder};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Steps};

const MAX_STACKS: usize = 300;
const MAX_STACK_HEIGHT: usize = 20;

/// Returns `None` if the stacks become too many or too high.
pub(super) fn automaton(grammar: &ContextFree, limits: Limits) -> Option<Automaton> {
    let grammar = grammar.greibach(limits, &mut Steps::off()).ok()?;
    let mut builder = Builder::default();
    builder.alphabet = grammar.alphabet.clone();
    let start_stack = vec![Item::Nonterminal(0)];
    let start = builder.fresh("q");
    builder.start(start);
    let mut states = BTreeMap::from([(start_stack.clone(), start)]);
    let mut pending = vec![(start_stack, start)];
    while let Some((stack, from)) = pending.pop() {
        let Some((&top, below)) = stack.split_first() else {
            builder.accept(from);
            continue;
        };
        for rule in grammar
            .rules
            .iter()
            .filter(|it| Item::Nonterminal(it.head) == top)
        {
            let (read, pushed) = match rule.body.split_first() {
                Some((&Item::Terminal(symbol), pushed)) => (Some(Symbol(symbol)), pushed),
                _ => (None, rule.body.as_slice()),
            };
            let next = [pushed, below].concat();
            if next.len() > MAX_STACK_HEIGHT || states.len() > MAX_STACKS {
                return None;
            }
            let to = *states.entry(next).or_insert_with_key(|next| {
                let state = builder.fresh("q");
                pending.push((next.clone(), state));
                state
            });
            builder.path(from, read.as_slice(), to);
        }
    }
    Some(builder.build())
}
