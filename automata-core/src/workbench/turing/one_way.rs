//! A two-way tape, simulated on a one-way tape.
//!
//! Idea: the first cell holds the marker `⊢`. When the head reaches it, the machine shifts the
//! whole tape one cell to the right, and goes on in the cell that this frees. Before it accepts, it
//! erases its own symbols, so it leaves the same tape as the old machine.
//! Invariant: a blank that the old machine writes is the symbol `∘`, so the first true blank marks
//! the right end of what must be shifted.
//! Cost: for each state that is entered by a move to the left, a rule for each pair of symbols.

use std::iter;

use super::Direction::{Left, Right, Stay};
use super::{START, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// Returns an equivalent machine with one head on a one-way tape. Where it accepts, it leaves
    /// what this machine leaves on its first tape.
    ///
    /// # Errors
    /// The same as those of [`TuringMachine::with_one_tape`].
    pub fn with_one_way_tape(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.heads == 1 && self.shape == Shape::OneWay {
            return Ok(self.clone());
        }
        let one_tape = self.with_one_tape(limits, steps)?;
        let old = one_tape.without_wildcards(limits)?;
        steps.heading(
            "One-way tape: ⊢ marks the left end, and reaching it shifts the tape right; \
             ∘ is a blank that was written",
        );

        let mut construction = Construction::new(&old, limits);
        construction.copy_rules();
        let is_accepting = old.accepting_states();
        let is_entered_leftwards = states_entered_leftwards(&old);
        for state in 0..old.states.len() {
            if is_accepting[state] {
                construction.add_way_to_cleanup(state)?;
            }
            let is_start = state == START as usize;
            let may_meet_marker = is_entered_leftwards[state] && !is_accepting[state];
            if !is_start && !may_meet_marker {
                continue;
            }
            let carrying = construction.add_shift(state)?;
            if !is_accepting[state] {
                construction.add_shift_at_marker(state, &carrying);
            }
            if is_start {
                construction.add_first_shift(&carrying);
            }
        }
        construction.add_cleanup();
        Ok(construction.new)
    }
}

/// Returns, for each state, whether some rule enters it with a move to the left.
fn states_entered_leftwards(machine: &TuringMachine) -> Vec<bool> {
    let mut is_entered = vec![false; machine.states.len()];
    for rule in machine.live_rules() {
        if rule.actions[0].direction == Left {
            is_entered[rule.to as usize] = true;
        }
    }
    is_entered
}

struct Construction<'a> {
    /// A machine with one head on a two-way tape, and no wildcards.
    old: &'a TuringMachine,
    new: TuringMachine,
    marker: Symbol,
    written_blank: Symbol,
    /// The symbols that can lie between the marker and the right end. The written blank is last.
    cells: Word,
    begin: u32,
    /// The state that goes left to the marker, once the old machine has accepted.
    rewind: u32,
    /// The state that then goes right, and turns written blanks into true ones.
    erase: u32,
    accept: u32,
    /// The new state for each old one.
    copies: Vec<u32>,
    limits: Limits,
}

impl<'a> Construction<'a> {
    fn new(old: &'a TuringMachine, limits: Limits) -> Self {
        let mut new =
            TuringMachine::one_head_skeleton(old.symbols.clone(), old.blank, old.possible_input());
        new.shape = Shape::OneWay;
        new.shares_tape = old.shares_tape;
        let marker = new.symbols.fresh("⊢");
        let written_blank = new.symbols.fresh("∘");
        let non_blanks = old.symbols.symbols().filter(|&symbol| symbol != old.blank);

        let begin = new.states.fresh("begin");
        let rewind = new.states.fresh("strip");
        let erase = new.states.fresh("erase");
        let accept = new.states.fresh("accept");
        new.accepting.push(accept);
        let copies = Vec::from_iter(old.states.iter().map(|name| new.states.fresh(name)));
        Self {
            old,
            new,
            marker,
            written_blank,
            cells: non_blanks.chain([written_blank]).collect(),
            begin,
            rewind,
            erase,
            accept,
            copies,
            limits,
        }
    }

    /// Copies the old rules. They read both kinds of blank, and write only `∘`.
    fn copy_rules(&mut self) {
        let blank = self.old.blank;
        for rule in self.old.live_rules() {
            let action = rule.plain_action(0);
            let from = self.copies[rule.from as usize];
            let to = self.copies[rule.to as usize];
            let write = if action.write == blank {
                self.written_blank
            } else {
                action.write
            };
            self.new
                .add_rule(from, action.read, to, write, action.direction);
            if action.read == blank {
                self.new
                    .add_rule(from, self.written_blank, to, write, action.direction);
            }
        }
    }

    /// Adds the states that shift the tape to the right, go back to the cell after the marker, and
    /// go on there in the old `state`. Returns, for each of `cells`, the state that carries it.
    fn add_shift(&mut self, state: usize) -> Result<Vec<u32>, Refusal> {
        let name = &self.old.states[state];
        let back = self.new.states.fresh(&format!("{name}.back"));
        let mut carrying = Vec::new();
        for &cell in &self.cells {
            let name = format!("{name}.carry.{}", self.new.symbols.name(cell));
            carrying.push(self.new.states.fresh(&name));
        }

        for (&carried, &from) in iter::zip(&self.cells, &carrying) {
            // Put down the symbol that is carried, and pick up the one that was there.
            for (&found, &to) in iter::zip(&self.cells, &carrying) {
                self.new.add_rule(from, found, to, carried, Right);
            }
            self.new.add_rule(from, self.old.blank, back, carried, Left);
            self.new.add_rule(back, carried, back, carried, Left);
            self.new.check_size(self.limits)?;
        }
        self.new
            .add_rule(back, self.marker, self.copies[state], self.marker, Right);
        Ok(carrying)
    }

    /// Lets `state` begin a shift on the marker, which puts a written blank into the freed cell.
    fn add_shift_at_marker(&mut self, state: usize, carrying: &[u32]) {
        let carrying_blank = carrying[self.cells.len() - 1];
        self.new.add_rule(
            self.copies[state],
            self.marker,
            carrying_blank,
            self.marker,
            Right,
        );
    }

    /// Lets the new start write the marker over the first symbol of the input, and shift that.
    fn add_first_shift(&mut self, carrying: &[u32]) {
        for (&first_symbol, &to) in iter::zip(&self.cells, carrying) {
            self.new
                .add_rule(self.begin, first_symbol, to, self.marker, Right);
        }
        let old_start = self.copies[START as usize];
        self.new
            .add_rule(self.begin, self.old.blank, old_start, self.marker, Right);
    }

    /// Lets an old accepting state go on to the cleanup, on any symbol.
    fn add_way_to_cleanup(&mut self, state: usize) -> Result<(), Refusal> {
        for &cell in self.cells.iter().chain([&self.old.blank, &self.marker]) {
            self.new
                .add_rule(self.copies[state], cell, self.rewind, cell, Stay);
        }
        self.new.check_size(self.limits)
    }

    /// Adds the rules that erase the marker and the written blanks, and then accept.
    fn add_cleanup(&mut self) {
        let blank = self.old.blank;
        for &cell in self.cells.iter().chain([&blank]) {
            self.new
                .add_rule(self.rewind, cell, self.rewind, cell, Left);
        }
        self.new
            .add_rule(self.rewind, self.marker, self.erase, blank, Right);
        for &cell in &self.cells {
            let write = if cell == self.written_blank {
                blank
            } else {
                cell
            };
            self.new
                .add_rule(self.erase, cell, self.erase, write, Right);
        }
        self.new
            .add_rule(self.erase, blank, self.accept, blank, Stay);
    }
}
