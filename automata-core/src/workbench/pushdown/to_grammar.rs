//! A pushdown automaton as a context-free grammar.
//!
//! Idea: the triple construction (`grammar/triples.rs`) needs a machine that accepts by empty stack
//! and pops exactly one symbol in each move. A move that pops several is cut into single pops, with
//! new states between them. A move that pops nothing pops whatever is on top and pushes it back.
//! Cost: linear, and then that of the triple construction.

use std::collections::HashMap;

use super::{Pda, START};
use crate::workbench::grammar::{ContextFree, StackMachine, StackMove};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

impl Pda {
    /// Returns a grammar for its language, by the triple construction.
    ///
    /// # Errors
    /// If the machine has several stacks, or the construction outgrows a limit.
    pub fn to_grammar(&self, limits: Limits, steps: &mut Steps) -> Result<ContextFree, Refusal> {
        if self.stacks.len() > 1 {
            return Err(Refusal::because(
                "a machine with several stacks or counters may have no context-free grammar",
            ));
        }
        // A move that pops nothing can be made on an empty stack, where there is nothing to pop and
        // push back. Going through acceptance by final state puts a marker under the stack.
        let may_move_on_empty_stack = self.moves.iter().any(|by| by.stacks[0].0.is_empty());
        let pda = if self.accepts_by_empty_stack() && may_move_on_empty_stack {
            self.by_final_state(steps).by_empty_stack(steps)
        } else {
            self.try_by_empty_stack(limits, steps)?
        };

        steps.heading(
            "PDA to grammar: X_p_q derives what is read \
             while the machine goes from p to q and pops X",
        );
        let machine = SinglePops::new(pda);
        let stack = numbers(&machine.pda.stacks[0]);
        ContextFree::of_triples(&machine, START, &stack, &machine.pda.alphabet, limits)
    }
}

fn numbers(word: &[Symbol]) -> Vec<u32> {
    word.iter().map(|symbol| symbol.0).collect()
}

/// A machine that accepts by empty stack, and whose moves pop at most one symbol.
struct SinglePops {
    /// The states and symbols. The moves have been taken out.
    pda: Pda,
    /// The moves, by their state and by the symbol that they pop, if any.
    moves: HashMap<(u32, Option<Symbol>), Vec<StackMove>>,
    /// The states from this one on lie inside a move that pops several symbols.
    first_inner_state: u32,
}

impl SinglePops {
    fn new(mut pda: Pda) -> Self {
        let first_inner_state = pda.states.len() as u32;
        let mut moves: HashMap<_, Vec<StackMove>> = HashMap::new();
        for by in std::mem::take(&mut pda.moves) {
            let (pop, push) = &by.stacks[0];
            let mut from = by.from;
            for &top in &pop[..pop.len().saturating_sub(1)] {
                let inner_state = pda.states.fresh("popping");
                moves.entry((from, Some(top))).or_default().push(StackMove {
                    read: None,
                    to: inner_state,
                    push: Vec::new(),
                });
                from = inner_state;
            }
            let last_pop = pop.last().copied();
            moves.entry((from, last_pop)).or_default().push(StackMove {
                read: by.read,
                to: by.to,
                push: numbers(push),
            });
        }
        Self {
            pda,
            moves,
            first_inner_state,
        }
    }

    fn moves_popping(&self, state: u32, top: Option<Symbol>) -> Vec<StackMove> {
        self.moves.get(&(state, top)).cloned().unwrap_or_default()
    }
}

impl StackMachine for SinglePops {
    fn moves(&self, state: u32, top: u32, _fuel: &mut Fuel) -> Result<Vec<StackMove>, Refusal> {
        let mut moves = self.moves_popping(state, Some(Symbol(top)));
        for mut keeping_top in self.moves_popping(state, None) {
            keeping_top.push.push(top);
            moves.push(keeping_top);
        }
        Ok(moves)
    }

    fn may_end_in(&self, state: u32) -> bool {
        state < self.first_inner_state
    }

    fn state_name(&self, state: u32) -> String {
        self.pda.states[state as usize].clone()
    }

    fn symbol_name(&self, stack_symbol: u32) -> String {
        let name = self.pda.stack_symbols.name(Symbol(stack_symbol));
        name.replace('⊥', "Bottom")
    }
}
