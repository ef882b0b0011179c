//! Acceptance by final state and by empty stack, each in terms of the other.
//!
//! Idea: a new symbol at the bottom shows when the old stack is empty, and keeps it from emptying by accident.

use super::{Move, Pda};
use crate::workbench::words::{Names, Symbol, Word};
use crate::workbench::work::Steps;

impl Pda {
    /// The same machine behind a new start, which replaces `first` on each stack by its old contents and `under`.
    fn with_new_start(&self, first: Symbol, under: &[Symbol]) -> Self {
        let mut states = self.states.clone();
        let start = states.fresh("begin") as usize;
        let states: Names = [&states[start]]
            .into_iter()
            .chain(self.states.iter())
            .collect();
        let stacks = self
            .stacks
            .iter()
            .map(|old| (vec![first], [old, under].concat()))
            .collect();
        let moves = self.moves.iter().map(|by| Move {
            from: by.from + 1,
            to: by.to + 1,
            ..by.clone()
        });
        Self {
            alphabet: self.alphabet.clone(),
            stack_symbols: self.stack_symbols.clone(),
            states,
            stacks: vec![vec![first]; self.stacks.len()],
            accepting: self
                .accepting
                .as_ref()
                .map(|states| states.iter().map(|state| state + 1).collect()),
            moves: [Move {
                from: 0,
                read: None,
                to: 1,
                stacks,
            }]
            .into_iter()
            .chain(moves)
            .collect(),
        }
    }

    /// An equivalent machine whose stacks start with just the symbol called `name`.
    pub fn starting_with(&self, name: &str) -> Self {
        let mut pda = self.clone();
        let first = pda.stack_symbols.add(name);
        if pda.stacks.iter().all(|stack| *stack == [first]) {
            pda
        } else {
            pda.with_new_start(first, &[])
        }
    }

    fn with_bottom(&self) -> (Self, Symbol) {
        let mut pda = self.clone();
        let bottom = pda.stack_symbols.fresh("⊥");
        (pda.with_new_start(bottom, &[bottom]), bottom)
    }

    /// An equivalent machine that accepts by final state.
    pub fn by_final_state(&self, steps: &mut Steps) -> Self {
        if self.accepting.is_some() {
            return self.clone();
        }
        steps.heading(
            "Empty stack to final state: put ⊥ under the stack, and accept wherever it comes to the top",
        );
        let (mut pda, bottom) = self.with_bottom();
        let (to, stacks) = (
            pda.states.fresh("accept"),
            vec![(vec![bottom], Word::new()); self.stacks.len()],
        );
        pda.moves.extend((1..to).map(|from| Move {
            from,
            read: None,
            to,
            stacks: stacks.clone(),
        }));
        Self {
            accepting: Some(vec![to]),
            ..pda
        }
    }

    /// An equivalent machine that accepts by empty stack.
    pub fn by_empty_stack(&self, steps: &mut Steps) -> Self {
        if self.accepting.is_none() {
            return self.clone();
        }
        steps.heading("Final state to empty stack: put ⊥ under the stack, and let each accepting state go on to pop everything");
        let (mut pda, _) = self.with_bottom();
        let (drain, symbols) = (
            pda.states.fresh("drain"),
            Word::from_iter(pda.stack_symbols.symbols()),
        );
        for from in pda.accepting.take().into_iter().flatten().chain([drain]) {
            for stack in 0..if from == drain { self.stacks.len() } else { 1 } {
                symbols
                    .iter()
                    .for_each(|&symbol| pda.add(from, None, stack, &[symbol], &[], drain));
            }
        }
        pda
    }
}
