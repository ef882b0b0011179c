//! A Turing machine as a pushdown automaton with two stacks.
//!
//! Idea: the automaton reads its whole input onto the left stack, and pours it from there onto the
//! right stack. From then on it needs only ε-moves. A move of the head takes a symbol from one
//! stack to the other.
//! Invariant: the left stack holds the tape to the left of the head, and the right stack holds the
//! rest, with the head's cell on top. The `⊥` under each stands for the endless blanks.
//! Cost: a move or two for each rule, and a move for each symbol in each state that is entered by a
//! move to the left.

use super::{Direction, Rule, START, TuringMachine};
use crate::workbench::pushdown::Pda;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

const LEFT_STACK: usize = 0;
const RIGHT_STACK: usize = 1;

impl TuringMachine {
    /// Returns an equivalent pushdown automaton with two stacks.
    ///
    /// The automaton must guess where its input ends, so it also runs the machine on each prefix.
    /// If the machine loops on one of those, the automaton may leave a rejected word undecided.
    ///
    /// # Errors
    /// The same as those of [`TuringMachine::with_one_tape`].
    pub fn to_two_stacks(&self, limits: Limits, steps: &mut Steps) -> Result<Pda, Refusal> {
        let machine = self.standard_form(limits)?;
        steps.heading(
            "Two stacks: the tape left of the head is on the first, and the rest on the second",
        );
        let mut construction = Construction::new(&machine);
        construction.add_loading();
        for rule in machine.live_rules() {
            construction.add_rule(rule);
            construction.pda.check_size(limits)?;
        }
        Ok(construction.pda)
    }
}

struct Construction<'a> {
    /// A machine with one head on a two-way tape, and no wildcards.
    machine: &'a TuringMachine,
    pda: Pda,
    bottom: Symbol,
    /// The state that pours the input from the left stack onto the right.
    pour: u32,
    /// The automaton's state for each state of the machine.
    copies: Vec<u32>,
    /// For each state of the machine, the state that moves the head left and then goes on in it.
    left_movers: Vec<Option<u32>>,
}

impl<'a> Construction<'a> {
    fn new(machine: &'a TuringMachine) -> Self {
        let mut pda = Pda::new("load", 2);
        pda.alphabet = machine.possible_input();
        pda.stack_symbols = machine.symbols.clone();
        let bottom = pda.stack_symbols.fresh("⊥");
        pda.stacks.fill(vec![bottom]);

        let pour = pda.states.fresh("pour");
        let copies = Vec::from_iter(machine.states.iter().map(|name| pda.states.fresh(name)));
        let accepting = machine
            .accepting
            .iter()
            .map(|&state| copies[state as usize]);
        pda.accepting = Some(accepting.collect());
        Self {
            machine,
            pda,
            bottom,
            pour,
            left_movers: vec![None; copies.len()],
            copies,
        }
    }

    /// Adds the moves that bring the input onto the right stack, with its first symbol on top.
    fn add_loading(&mut self) {
        let load = 0;
        for symbol in Word::from_iter(self.pda.alphabet.symbols()) {
            let cell = self.machine.symbols.import(&self.pda.alphabet, symbol);
            self.pda.add_move(load, Some(symbol), load)[LEFT_STACK] = (Word::new(), vec![cell]);
            self.add_transfer_to_the_right(self.pour, cell, self.pour);
        }
        self.pda.add_move(load, None, self.pour);
        let stacks = self
            .pda
            .add_move(self.pour, None, self.copies[START as usize]);
        stacks[LEFT_STACK] = (vec![self.bottom], vec![self.bottom]);
    }

    fn add_rule(&mut self, rule: &Rule) {
        let action = rule.plain_action(0);
        let from = self.copies[rule.from as usize];
        let to = match action.direction {
            Direction::Left => self.left_mover(rule.to as usize),
            _ => self.copies[rule.to as usize],
        };
        // After a move to the right, the cell that was written lies to the left of the head.
        let written_on = match action.direction {
            Direction::Right => LEFT_STACK,
            _ => RIGHT_STACK,
        };
        let mut add_move = |top: Symbol, put_back: Word| {
            let stacks = self.pda.add_move(from, None, to);
            stacks[RIGHT_STACK] = (vec![top], put_back);
            let (_, pushed) = &mut stacks[written_on];
            pushed.insert(0, action.write);
        };
        add_move(action.read, Word::new());
        if action.read == self.machine.blank {
            add_move(self.bottom, vec![self.bottom]);
        }
    }

    /// Returns the state that moves the head one cell to the left, and then goes on in `state`.
    fn left_mover(&mut self, state: usize) -> u32 {
        if let Some(known) = self.left_movers[state] {
            return known;
        }
        let name = format!("{}.left", self.machine.states[state]);
        let mover = self.pda.states.fresh(&name);
        self.left_movers[state] = Some(mover);

        let to = self.copies[state];
        for cell in self.machine.symbols.symbols() {
            self.add_transfer_to_the_right(mover, cell, to);
        }
        let stacks = self.pda.add_move(mover, None, to);
        stacks[LEFT_STACK] = (vec![self.bottom], vec![self.bottom]);
        stacks[RIGHT_STACK] = (Word::new(), vec![self.machine.blank]);
        mover
    }

    /// Adds the move that takes `cell` off the left stack and puts it on the right one.
    fn add_transfer_to_the_right(&mut self, from: u32, cell: Symbol, to: u32) {
        let stacks = self.pda.add_move(from, None, to);
        stacks[LEFT_STACK] = (vec![cell], Word::new());
        stacks[RIGHT_STACK] = (Word::new(), vec![cell]);
    }
}
