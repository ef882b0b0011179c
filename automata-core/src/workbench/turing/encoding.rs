//! A machine and its input in binary, after Hopcroft and Ullman (1979), for the universal machine.
//!
//! Everything is numbered from 1. State 1 is the start, state 2 accepts, and symbol 1 is the blank.
//! The directions L, R and S are 1, 2 and 3. The number n is written as n zeros and a one. A rule
//! is five numbers and a further one: its state, the symbol read, the next state, the symbol
//! written and the direction. After the rules come a one and the symbols of the input.

use std::collections::HashMap;
use std::iter;

use super::{Direction, Rule, START, TuringMachine};
use crate::workbench::words::{Names, Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

pub(super) const START_NUMBER: usize = 1;
pub(super) const ACCEPT_NUMBER: usize = 2;

/// The number 0 is written as just a one, which ends a rule and the list of rules.
const END: usize = 0;

impl TuringMachine {
    /// Returns the binary code of this machine with the input `word`, which the universal machine
    /// runs. `steps` gets the numbers of the states and of the symbols.
    ///
    /// # Errors
    /// If the machine is nondeterministic or cannot be converted to one tape, if the word has a
    /// symbol outside its input alphabet, or if the code outgrows the limit of size.
    pub fn encode(
        &self,
        word: &[Symbol],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<String, Refusal> {
        let (mut machine, input) = self.in_form_to_encode(word, limits)?;
        if !machine.is_deterministic(limits)? {
            return Err(Refusal::because("only a deterministic machine has a code"));
        }
        let non_blanks = machine.symbols.symbols().filter(|&it| it != machine.blank);
        let symbols = iter::once(machine.blank).chain(non_blanks).collect();
        machine.leave_accepting_start();
        let numbering = Numbering::new(&machine, state_numbers(&machine), symbols);
        numbering.write_tables(steps);

        let mut numbers = Vec::new();
        for rule in machine.live_rules() {
            numbers.extend(numbering.rule(rule));
            numbers.push(END);
        }
        numbers.push(END);
        numbers.extend(input.into_iter().map(|symbol| numbering.symbol(symbol)));

        limits.check_size("the code", numbers.iter().map(|number| number + 1).sum())?;
        Ok(numbers
            .iter()
            .map(|&number| "0".repeat(number) + "1")
            .collect())
    }

    /// Returns the machine with one tape and no wildcards, and `word` in its tape symbols.
    pub(super) fn in_form_to_encode(
        &self,
        word: &[Symbol],
        limits: Limits,
    ) -> Result<(Self, Word), Refusal> {
        if let Some(foreign) = self.first_foreign_symbol(word) {
            let name = self.alphabet().name(foreign);
            let reason = format!("`{name}` is not in the machine's alphabet");
            return Err(Refusal::because(reason));
        }
        let (machine, input) = self.with_tape_symbols_for(word);
        Ok((machine.standard_form(limits)?, input))
    }

    /// A code has no way to say that the start accepts. Such a machine is changed to one that
    /// accepts after one idle step.
    pub(super) fn leave_accepting_start(&mut self) {
        if !self.accepting.contains(&START) {
            return;
        }
        self.states = Names::from_iter([&self.states[START as usize]]);
        let accept = self.states.fresh("accept");
        self.accepting = vec![accept];
        self.rules.clear();
        let non_blanks = self.symbols.symbols().filter(|&it| it != self.blank);
        for symbol in Word::from_iter(iter::once(self.blank).chain(non_blanks)) {
            self.add_rule(START, symbol, accept, symbol, Direction::Stay);
        }
    }
}

/// The number of each state. All accepting states share one.
pub(super) fn state_numbers(machine: &TuringMachine) -> Vec<usize> {
    let mut states = Vec::new();
    let mut highest = ACCEPT_NUMBER;
    for (state, is_accepting) in (0..).zip(machine.accepting_states()) {
        if is_accepting {
            states.push(ACCEPT_NUMBER);
        } else if state == START {
            states.push(START_NUMBER);
        } else {
            highest += 1;
            states.push(highest);
        }
    }
    states
}

/// The numbers that a code gives to a machine's states and symbols.
pub(super) struct Numbering<'a> {
    machine: &'a TuringMachine,
    states: Vec<usize>,
    /// The symbols in the order of their numbers, from 1.
    symbols: Word,
    symbol_numbers: HashMap<Symbol, usize>,
}

impl<'a> Numbering<'a> {
    pub(super) fn new(machine: &'a TuringMachine, states: Vec<usize>, symbols: Word) -> Self {
        Self {
            machine,
            states,
            symbol_numbers: symbols.iter().copied().zip(1..).collect(),
            symbols,
        }
    }

    fn symbol(&self, symbol: Symbol) -> usize {
        self.symbol_numbers[&symbol]
    }

    /// Returns the five numbers of a rule.
    pub(super) fn rule(&self, rule: &Rule) -> [usize; 5] {
        let action = rule.plain_action(0);
        [
            self.states[rule.from as usize],
            self.symbol(action.read),
            self.states[rule.to as usize],
            self.symbol(action.write),
            action.direction as usize + 1,
        ]
    }

    pub(super) fn write_tables(&self, steps: &mut Steps) {
        let states = iter::zip(self.machine.states.iter(), &self.states);
        let rows = states.map(|(name, number)| vec![name.clone(), number.to_string()]);
        steps.table(["state", "number"], rows);

        let rows = self.symbols.iter().map(|&symbol| {
            let name = self.machine.symbols.name(symbol);
            vec![name.into(), self.symbol(symbol).to_string()]
        });
        steps.table(["symbol", "number"], rows);
    }
}
