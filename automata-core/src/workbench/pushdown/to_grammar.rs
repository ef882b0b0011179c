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
        let pda = self.emptying_its_stack(limits, steps)?;
        steps.heading(
            "PDA to grammar: X_p_q derives what is read \
             while the machine goes from p to q and pops X",
        );
        let machine = SinglePops::new(pda);
        let stack = numbers(&machine.pda.stacks[0]);
        let alphabet = &machine.pda.alphabet;
        ContextFree::of_triples(&machine, START, &stack, alphabet, limits, steps)
    }

    /// Returns an equivalent machine that accepts by empty stack, and never needs to move on one.
    pub(super) fn emptying_its_stack(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        if self.stacks.len() > 1 {
            return Err(Refusal::because(
                "a machine with several stacks or counters may have no context-free grammar",
            ));
        }
        // A move that pops nothing can be made on an empty stack, where there is nothing to pop and
        // push back. Going through acceptance by final state puts a marker under the stack.
        let may_move_on_empty_stack = self.moves.iter().any(|by| by.stacks[0].0.is_empty());
        let pda = if !self.accepts_by_empty_stack() {
            self.try_by_empty_stack(limits, steps)?
        } else if may_move_on_empty_stack {
            self.by_final_state(steps).by_empty_stack(steps)
        } else {
            return Ok(self.clone());
        };
        steps.lines(pda.moves.iter().map(|by| pda.show_delta(by)));
        Ok(pda)
    }
}

/// Returns a stack symbol as it stands in the name of a triple.
pub(super) fn symbol_in_name(pda: &Pda, symbol: Symbol) -> String {
    pda.stack_symbols.name(symbol).replace('⊥', "Bottom")
}

fn numbers(word: &[Symbol]) -> Vec<u32> {
    word.iter().map(|symbol| symbol.0).collect()
}

/// A machine that accepts by empty stack, and whose moves pop at most one symbol.
struct SinglePops {
    /// The machine as it was, with more states. A move's origin is its position there.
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
        for (origin, by) in pda.moves.iter().enumerate() {
            let (pop, push) = &by.stacks[0];
            let mut from = by.from;
            for &top in &pop[..pop.len().saturating_sub(1)] {
                let inner_state = pda.states.fresh("popping");
                moves.entry((from, Some(top))).or_default().push(StackMove {
                    read: None,
                    to: inner_state,
                    push: Vec::new(),
                    origin,
                });
                from = inner_state;
            }
            let last_pop = pop.last().copied();
            moves.entry((from, last_pop)).or_default().push(StackMove {
                read: by.read,
                to: by.to,
                push: numbers(push),
                origin,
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
        symbol_in_name(&self.pda, Symbol(stack_symbol))
    }

    fn show_origin(&self, origin: usize) -> String {
        self.pda.show_delta(&self.pda.moves[origin])
    }
}
