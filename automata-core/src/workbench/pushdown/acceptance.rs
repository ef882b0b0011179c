//! Acceptance by final state and by empty stack, each in terms of the other.
//!
//! Idea: put a new symbol `⊥` under each stack. When it comes to the top, the old stack is empty.
//! And as no old move pops it, the new stack cannot become empty by accident.
//! Cost: a move for each state, or a move for each accepting state and stack symbol.

use std::iter;

use super::{MOVE_SIZE, Move, Pda, START};
use crate::workbench::words::{Names, Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Pda {
    /// Returns an equivalent machine that accepts by final state.
    pub fn by_final_state(&self, steps: &mut Steps) -> Self {
        if !self.accepts_by_empty_stack() {
            return self.clone();
        }
        steps.heading(
            "Empty stack to final state: put ⊥ under the stack, \
             and accept wherever it comes to the top",
        );
        let (mut pda, bottom) = self.with_bottom_marker();
        let accept = pda.states.fresh("accept");
        // The old states lie between the new start and the accepting state.
        for old_state in START + 1..accept {
            for (pop, _) in pda.add_move(old_state, None, accept) {
                pop.push(bottom);
            }
        }
        pda.accepting = Some(vec![accept]);
        pda
    }

    /// Returns an equivalent machine that accepts by empty stack.
    ///
    /// It has a move for each accepting state and each stack symbol.
    /// [`Machine::convert`](crate::machine::Machine::convert) refuses if those are too many.
    pub fn by_empty_stack(&self, steps: &mut Steps) -> Self {
        if self.accepts_by_empty_stack() {
            return self.clone();
        }
        steps.heading(
            "Final state to empty stack: put ⊥ under the stack, \
             and let each accepting state go on to pop everything",
        );
        let (mut pda, _) = self.with_bottom_marker();
        let drain = pda.states.fresh("drain");
        for accepting in pda.accepting.take().unwrap_or_default() {
            pda.add_pops_of_any_symbol(accepting, 0, drain);
        }
        for stack in 0..pda.stacks.len() {
            pda.add_pops_of_any_symbol(drain, stack, drain);
        }
        pda
    }

    /// Does what [`Pda::by_empty_stack`] does, unless the new moves outgrow the limit of size.
    pub(crate) fn try_by_empty_stack(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let accepting = self.accepting.as_ref().map_or(0, Vec::len);
        let new_moves = accepting.saturating_mul(self.stack_symbols.len());
        limits.check_size("the PDA", new_moves.saturating_mul(MOVE_SIZE))?;
        Ok(self.by_empty_stack(steps))
    }

    /// Returns an equivalent machine whose stacks each start with just the symbol called `name`.
    pub fn starting_with(&self, name: &str) -> Self {
        let mut pda = self.clone();
        let initial = pda.stack_symbols.add(name);
        if pda.stacks.iter().all(|stack| *stack == [initial]) {
            return pda;
        }
        pda.with_new_start(initial, &[])
    }

    fn add_pops_of_any_symbol(&mut self, from: u32, stack: usize, to: u32) {
        for symbol in Word::from_iter(self.stack_symbols.symbols()) {
            self.add_move(from, None, to)[stack] = (vec![symbol], Word::new());
        }
    }

    /// Returns the machine with a new symbol under each stack, and that symbol.
    fn with_bottom_marker(&self) -> (Self, Symbol) {
        let mut pda = self.clone();
        let bottom = pda.stack_symbols.fresh("⊥");
        (pda.with_new_start(bottom, &[bottom]), bottom)
    }

    /// Puts a new start before the machine. Each stack starts with `initial`, and the first move
    /// replaces that by the stack's old contents on top of `below`.
    fn with_new_start(mut self, initial: Symbol, below: &[Symbol]) -> Self {
        // The start must be state 0, so every old state moves up by one.
        let old_states = self.states.clone();
        let start = self.states.fresh("begin");
        let start_name = &self.states[start as usize];
        self.states = Names::from_iter(iter::once(start_name).chain(old_states.iter()));
        for by in &mut self.moves {
            by.from += 1;
            by.to += 1;
        }
        for state in self.accepting.iter_mut().flatten() {
            *state += 1;
        }

        let mut changes = Vec::new();
        for stack in &mut self.stacks {
            changes.push((vec![initial], [stack.as_slice(), below].concat()));
            *stack = vec![initial];
        }
        let first_move = Move {
            from: START,
            read: None,
            to: START + 1,
            stacks: changes,
        };
        self.moves.insert(0, first_move);
        self
    }
}
