//! A breadth-first search through the computations of a pushdown automaton.
//!
//! Idea: a configuration is a state, a position in the input and the stacks. Each is visited once,
//! in the order of the number of moves that lead to it. That finds a shortest accepting computation
//! to show. With several stacks, membership is undecidable, and this is the only way to an answer.
//! Invariant: a stack is stored as its top symbol and the number of the stack below, and equal
//! stacks have equal numbers. So a configuration has a constant size, however high its stacks are.
//! Cost: there may be infinitely many configurations, hence the limit.

use std::iter;

use super::{Move, Pda, START};
use crate::kernel::intern::Interner;
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Fuel, Refusal, Search, Steps};

/// Trying a move costs one more step for each time that it pops and pushes this many symbols.
const SYMBOLS_PER_STEP: usize = 16;

/// Turns a stack, given top first, into text.
pub(super) type ShowStack<'a> = &'a dyn Fn(&[Symbol]) -> String;

/// The stacks that have occurred, each known by a number.
struct Stacks(Interner);

impl Stacks {
    const EMPTY: u32 = u32::MAX;

    /// Returns the top symbol of `stack` and the stack below it.
    fn split_top(&self, stack: u32) -> Option<(Symbol, u32)> {
        if stack == Self::EMPTY {
            return None;
        }
        let cell = self.0.get(stack);
        Some((Symbol(cell[0]), cell[1]))
    }

    /// Returns what is below `word`, if `stack` has that word on top.
    fn pop(&self, mut stack: u32, word: &[Symbol]) -> Option<u32> {
        for &expected in word {
            let (top, below) = self.split_top(stack)?;
            if top != expected {
                return None;
            }
            stack = below;
        }
        Some(stack)
    }

    fn push(&mut self, mut stack: u32, word: &[Symbol]) -> u32 {
        for symbol in word.iter().rev() {
            stack = self.0.intern(&[symbol.0, stack]).0;
        }
        stack
    }

    fn contents(&self, stack: u32) -> Word {
        let cells = iter::successors(self.split_top(stack), |&(_, below)| self.split_top(below));
        cells.map(|(symbol, _)| symbol).collect()
    }
}

/// A configuration, read from the numbers that the search stores.
#[derive(Clone, Copy)]
struct Configuration<'a> {
    state: usize,
    /// How many symbols of the input have been read.
    position: usize,
    stacks: &'a [u32],
}

impl<'a> Configuration<'a> {
    fn decode(key: &'a [u32]) -> Self {
        Self {
            state: key[0] as usize,
            position: key[1] as usize,
            stacks: &key[2..],
        }
    }
}

/// A machine with any number of stacks that is prepared for searching on many words.
pub(crate) struct ComputationSearch {
    moves_by_state: Vec<Vec<usize>>,
    is_final: Vec<bool>,
    /// The steps that it costs to try each move, beyond the one step that every move costs.
    extra_prices: Vec<usize>,
}

impl ComputationSearch {
    pub(crate) fn new(pda: &Pda) -> Self {
        let extra_price = |by: &Move| by.stack_work() / SYMBOLS_PER_STEP;
        Self {
            moves_by_state: pda.moves_by_state(),
            is_final: pda.final_states(),
            extra_prices: pda.moves.iter().map(extra_price).collect(),
        }
    }

    /// Decides whether `pda`, which this was prepared for, accepts `word`.
    pub(crate) fn accepts(
        &self,
        pda: &Pda,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Result<bool, Refusal> {
        Exploration::new(self, pda, word).run(fuel)
    }

    /// Decides as `accepts` does. `steps` gets a shortest accepting computation, or else a shortest
    /// one of those that read the most.
    pub(super) fn trace(
        &self,
        pda: &Pda,
        word: &[Symbol],
        show_stack: ShowStack,
        fuel: &mut Fuel,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let mut exploration = Exploration::new(self, pda, word);
        let answer = exploration.run(fuel);
        if steps.is_on() {
            exploration.write_best_computation(show_stack, steps);
        }
        answer
    }
}

/// The search on one word.
struct Exploration<'a> {
    index: &'a ComputationSearch,
    pda: &'a Pda,
    word: &'a [Symbol],
    stacks: Stacks,
    start: Vec<u32>,
    configurations: Search,
    /// The number of the configuration that accepts, or else of the first that has read the most.
    best: u32,
    best_position: usize,
    /// A buffer for the configuration after a move.
    successor: Vec<u32>,
}

impl<'a> Exploration<'a> {
    fn new(index: &'a ComputationSearch, pda: &'a Pda, word: &'a [Symbol]) -> Self {
        let mut stacks = Stacks(Interner::new());
        let mut start = vec![START, 0];
        for contents in &pda.stacks {
            start.push(stacks.push(Stacks::EMPTY, contents));
        }
        Self {
            index,
            pda,
            word,
            stacks,
            configurations: Search::new(&start),
            start,
            best: 0,
            best_position: 0,
            successor: Vec::new(),
        }
    }

    fn run(&mut self, fuel: &mut Fuel) -> Result<bool, Refusal> {
        // The initial stacks can be long, and are made anew for each word.
        fuel.spend(self.stacks.0.len() / SYMBOLS_PER_STEP * Fuel::ENTRY)?;
        let mut key = Vec::new();
        while let Some(number) = self.configurations.pop(&mut key) {
            let present = Configuration::decode(&key);
            if self.is_accepting(present) {
                self.best = number;
                return Ok(true);
            }
            if present.position > self.best_position {
                self.best = number;
                self.best_position = present.position;
            }
            let moves = &self.index.moves_by_state[present.state];
            fuel.spend(moves.len())?;
            for &by in moves {
                self.try_move(present, by, fuel)?;
            }
        }
        Ok(false)
    }

    fn is_accepting(&self, configuration: Configuration) -> bool {
        let are_all_empty = || configuration.stacks.iter().all(|&top| top == Stacks::EMPTY);
        configuration.position == self.word.len()
            && self.index.is_final[configuration.state]
            && (!self.pda.accepts_by_empty_stack() || are_all_empty())
    }

    /// Adds the configuration that the move at `move_index` leads to, if it can be made.
    fn try_move(
        &mut self,
        present: Configuration,
        move_index: usize,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        let by = &self.pda.moves[move_index];
        let position = match by.read {
            None => present.position,
            Some(symbol) if self.word.get(present.position) == Some(&symbol) => {
                present.position + 1
            }
            Some(_) => return Ok(()),
        };
        self.successor.clear();
        self.successor.extend([by.to, position as u32]);

        let stacks_before = self.stacks.0.len();
        let mut is_possible = true;
        for (&stack, (pop, push)) in iter::zip(present.stacks, &by.stacks) {
            let Some(below) = self.stacks.pop(stack, pop) else {
                is_possible = false;
                break;
            };
            self.successor.push(self.stacks.push(below, push));
        }
        let new_stacks = self.stacks.0.len() - stacks_before;
        fuel.spend(self.index.extra_prices[move_index] + Fuel::ENTRY * new_stacks)?;
        if is_possible {
            self.configurations
                .push(move_index, &self.successor, fuel)?;
        }
        Ok(())
    }

    fn write_best_computation(&self, show_stack: ShowStack, steps: &mut Steps) {
        steps.line(|| format!("  {}", self.describe(&self.start, show_stack)));
        for (_, key) in self.configurations.path(self.best) {
            steps.line(|| format!("⊢ {}", self.describe(key, show_stack)));
        }
    }

    /// Returns an instantaneous description: the state, the unread input, and each stack.
    fn describe(&self, key: &[u32], show_stack: ShowStack) -> String {
        let configuration = Configuration::decode(key);
        let state = &self.pda.states[configuration.state];
        let unread = self.pda.alphabet.show(&self.word[configuration.position..]);
        let stacks = configuration.stacks.iter();
        let stacks = stacks.map(|&stack| show_stack(&self.stacks.contents(stack)));
        format!("({state}, {unread}, {})", joined(stacks, ", "))
    }
}
