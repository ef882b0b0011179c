//! The reduction of a Turing machine's acceptance to the modified problem of Post.
//!
//! Idea: a solution spells an accepting computation. Each configuration stands between `⊢` and `#`,
//! with its state just before the cell that the head is on. The first pair puts the start
//! configuration into the bottom. To match it, the top must copy it, and the pairs that can do so
//! write its successor into the bottom. Only an accepting state lets the top catch up, by eating
//! one cell of the tape in each round.
//! Invariant: until the last pair, the bottom is one configuration ahead of the top.
//! Cost: pairs for each rule and tape symbol, hence the limit.

use super::Pcp;
use crate::workbench::turing::{Direction, Rule, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A pair counts as this many symbols against the limit of size.
const PAIR_SIZE: usize = 6;

impl Pcp {
    /// Returns a modified instance that has a solution exactly if `machine` accepts `word`.
    ///
    /// A solution spells the computation, with each configuration between `⊢` and `#`.
    ///
    /// # Errors
    /// If the machine cannot be converted to one tape, or the instance outgrows the limit of size.
    pub fn from_machine(
        machine: &TuringMachine,
        word: &[Symbol],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let may_accept = machine.first_foreign_symbol(word).is_none();
        let (machine, input) = machine.with_tape_symbols_for(word);
        let is_one_way = machine.heads == 1 && machine.shape == Shape::OneWay;
        let machine = if is_one_way && machine.print.is_none() {
            machine.without_wildcards(limits)?
        } else {
            machine.standard_form(limits)?
        };
        steps.heading(
            "Machine to PCP: the first pair starts, others copy cells, make moves, \
             or let an accepting state eat the tape",
        );

        let mut reduction = Reduction::new(&machine, &input);
        reduction.add_copying_pairs();
        for rule in machine.live_rules() {
            reduction.add_move_pairs(rule);
            reduction.check_size(limits)?;
        }
        if may_accept {
            for &state in &machine.accepting {
                reduction.add_closing_pairs(state);
                reduction.check_size(limits)?;
            }
        }
        Ok(reduction.problem)
    }
}

struct Reduction<'a> {
    /// A machine with one head and no wildcards.
    machine: &'a TuringMachine,
    problem: Pcp,
    /// The symbol before each configuration.
    open: Symbol,
    /// The symbol after each configuration.
    close: Symbol,
    /// The symbol for each state.
    states: Word,
}

impl<'a> Reduction<'a> {
    /// Begins the instance with the pair for the start configuration.
    fn new(machine: &'a TuringMachine, input: &[Symbol]) -> Self {
        let mut alphabet = machine.symbols.clone();
        // No other pair has this symbol, so the first pair cannot start a second computation.
        let begin = alphabet.fresh("▷");
        let open = alphabet.fresh("⊢");
        let close = alphabet.fresh("#");
        let states = Word::from_iter(machine.states.iter().map(|name| alphabet.fresh(name)));

        let start_configuration = [&[begin, open, states[0]], input, &[close]].concat();
        let problem = Pcp {
            alphabet,
            pairs: vec![[vec![begin], start_configuration]],
            is_modified: true,
        };
        Self {
            machine,
            problem,
            open,
            close,
            states,
        }
    }

    fn add_pair(&mut self, top: &[Symbol], bottom: &[Symbol]) {
        self.problem.pairs.push([top.to_vec(), bottom.to_vec()]);
    }

    fn check_size(&self, limits: Limits) -> Result<(), Refusal> {
        limits.check_size("the instance", PAIR_SIZE * self.problem.pairs.len())
    }

    /// Adds the pairs that copy what a move does not touch.
    fn add_copying_pairs(&mut self) {
        for symbol in self
            .machine
            .symbols
            .symbols()
            .chain([self.open, self.close])
        {
            self.add_pair(&[symbol], &[symbol]);
        }
    }

    fn add_move_pairs(&mut self, rule: &Rule) {
        let machine = self.machine;
        let action = rule.plain_action(0);
        let from = self.states[rule.from as usize];
        let to = self.states[rule.to as usize];
        match action.direction {
            Direction::Right => self.add_rewrite(&[from], action.read, &[action.write, to]),
            Direction::Left => {
                for left in machine.symbols.symbols() {
                    self.add_rewrite(&[left, from], action.read, &[to, left, action.write]);
                }
                // At the left end, a two-way tape gets a new blank, and a one-way tape has no move.
                if machine.shape == Shape::TwoWay {
                    let after = [self.open, to, machine.blank, action.write];
                    self.add_rewrite(&[self.open, from], action.read, &after);
                }
            }
            _ => self.add_rewrite(&[from], action.read, &[to, action.write]),
        }
    }

    /// Adds the pair that rewrites `before` and the cell `read` to `after`. The blanks beyond the
    /// right end are not written down, so a blank is also read where the configuration closes.
    fn add_rewrite(&mut self, before: &[Symbol], read: Symbol, after: &[Symbol]) {
        if read == self.machine.blank {
            let close = [self.close];
            self.add_pair(&[before, &close].concat(), &[after, &close].concat());
        }
        self.add_pair(&[before, &[read]].concat(), after);
    }

    /// Adds the pairs by which an accepting state eats the cells to its right, then those to its
    /// left, and at last lets the top catch up.
    fn add_closing_pairs(&mut self, accepting: u32) {
        let state = self.states[accepting as usize];
        let close = self.close;
        for cell in self.machine.symbols.symbols() {
            self.add_pair(&[state, cell], &[state]);
            self.add_pair(&[cell, state, close], &[state, close]);
        }
        self.add_pair(&[self.open, state, close, close], &[close]);
    }
}
