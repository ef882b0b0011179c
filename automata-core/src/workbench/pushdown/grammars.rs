//! Grammars and finite automata to pushdown automata, and those to grammars.

use std::collections::HashMap;

use super::Pda;
use crate::workbench::finite::Automaton;
use crate::workbench::grammar::{ContextFree, Item, StackMachine, StackMove};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Pda {
    /// A machine with one state that follows leftmost derivations, and accepts by empty stack.
    pub fn from_grammar(grammar: &ContextFree, steps: &mut Steps) -> Self {
        steps.heading("Grammar to PDA: replace a nonterminal on top by a right side, and match a terminal with the input");
        let mut pda = Self {
            alphabet: grammar.alphabet.clone(),
            stack_symbols: grammar.alphabet.clone(),
            accepting: None,
            ..Self::new("q", 1)
        };
        let nonterminals: Word = grammar
            .names
            .iter()
            .map(|name| pda.stack_symbols.fresh(name))
            .collect();
        let symbol = |&item: &Item| match item {
            Item::Terminal(symbol) => Symbol(symbol),
            Item::Nonterminal(number) => nonterminals[number as usize],
        };
        pda.stacks[0].push(nonterminals[0]);
        for rule in &grammar.rules {
            pda.add(
                0,
                None,
                0,
                &[nonterminals[rule.head as usize]],
                &Word::from_iter(rule.body.iter().map(symbol)),
                0,
            );
        }
        grammar
            .numbered()
            .1
            .into_iter()
            .for_each(|terminal| pda.add(0, Some(terminal), 0, &[terminal], &[], 0));
        pda
    }

    /// A machine that moves as `automaton` does, and leaves its stack alone.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn from_automaton(automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let (nfa, names) = (automaton.nfa(), automaton.states());
        let mut pda = Self {
            alphabet: automaton.alphabet().clone(),
            ..Self::new(&names[nfa.starts()[0].index()], 1)
        };
        if nfa.starts().len() > 1 {
            let mut taken: crate::workbench::words::Names = names.iter().collect();
            let start = taken.fresh("begin");
            pda.states = [&taken[start as usize]].into_iter().collect();
        }
        let numbers: Vec<_> = names.iter().map(|name| pda.states.add(name)).collect();
        for start in nfa
            .starts()
            .iter()
            .map(|start| numbers[start.index()])
            .filter(|&start| start != 0)
        {
            pda.add(0, None, 0, &[], &[], start);
        }
        for from in nfa.states() {
            let on_symbols = nfa.edges(from).iter().flat_map(|edge| {
                (edge.first.0..=edge.last.0).map(|symbol| (Some(Symbol(symbol)), edge.to))
            });
            for (read, to) in on_symbols.chain(nfa.epsilons(from).iter().map(|&to| (None, to))) {
                pda.add(
                    numbers[from.index()],
                    read,
                    0,
                    &[],
                    &[],
                    numbers[to.index()],
                );
                limits.check_size("the PDA", 5 * pda.moves.len())?;
            }
        }
        pda.accepting = Some(
            nfa.states()
                .filter(|&state| automaton.is_accepting(state))
                .map(|state| numbers[state.index()])
                .collect(),
        );
        Ok(pda)
    }

    /// A grammar for its language, by the triple construction.
    ///
    /// # Errors
    /// If it has several stacks, or the grammar outgrows the limit of size.
    pub fn to_grammar(&self, limits: Limits, steps: &mut Steps) -> Result<ContextFree, Refusal> {
        if self.stacks.len() > 1 {
            return Err(Refusal::because(
                "a machine with several stacks or counters may have no context-free grammar",
            ));
        }
        // A move that pops nothing may be made on an empty stack, so such a machine needs a symbol under that.
        let may_outlive_stack =
            self.accepting.is_none() && self.moves.iter().any(|by| by.stacks[0].0.is_empty());
        let mut pda = if may_outlive_stack {
            self.by_final_state(steps).by_empty_stack(steps)
        } else {
            self.by_empty_stack(steps)
        };
        let mut moves = HashMap::<_, Vec<StackMove>>::new();
        let numbers = |word: &[Symbol]| word.iter().map(|symbol| symbol.0).collect::<Vec<_>>();
        let mut halfway = Vec::new();
        for by in std::mem::take(&mut pda.moves) {
            let ((pop, push), mut from) = (&by.stacks[0], by.from);
            for top in &pop[..pop.len().saturating_sub(1)] {
                let next = pda.states.fresh("popping");
                moves
                    .entry((std::mem::replace(&mut from, next), Some(top.0)))
                    .or_default()
                    .push((None, next, Vec::new()));
                halfway.push(next);
            }
            moves
                .entry((from, pop.last().map(|top| top.0)))
                .or_default()
                .push((by.read, by.to, numbers(push)));
        }
        steps.heading(
            "PDA to grammar: X_p_q derives what is read while the machine goes from p to q and pops X",
        );
        let whole_states = halfway.first().copied().unwrap_or(u32::MAX);
        ContextFree::of_triples(
            &PoppingOne {
                pda: &pda,
                moves,
                whole_states,
            },
            0,
            numbers(&pda.stacks[0]),
            &pda.alphabet,
            limits,
        )
    }
}

/// A machine that accepts by empty stack, with its moves by state and by the one symbol that they pop, if any.
struct PoppingOne<'a> {
    pda: &'a Pda,
    moves: HashMap<(u32, Option<u32>), Vec<StackMove>>,
    /// Later states are halfway through a move that pops several symbols.
    whole_states: u32,
}

impl StackMachine for PoppingOne<'_> {
    fn moves(&self, state: u32, top: u32) -> Vec<StackMove> {
        let of = |top| self.moves.get(&(state, top)).into_iter().flatten().cloned();
        of(Some(top))
            .chain(of(None).map(|(read, to, push)| (read, to, [push, vec![top]].concat())))
            .collect()
    }

    fn may_end(&self, state: u32) -> bool {
        state < self.whole_states
    }

    fn state_name(&self, state: u32) -> String {
        self.pda.states[state as usize].clone()
    }

    fn symbol_name(&self, symbol: u32) -> String {
        self.pda
            .stack_symbols
            .name(Symbol(symbol))
            .replace('⊥', "Bottom")
    }
}
