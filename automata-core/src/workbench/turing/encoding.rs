//! A machine and its input in binary, after Hopcroft and Ullman (1979), for the universal machine.
//!
//! Everything is numbered from 1. State 1 is the start, state 2 accepts, and symbol 1 is the blank.
//! The directions L, R and S are 1, 2 and 3. The number n is written as n zeros and a one. A rule
//! is five numbers and a further one: its state, the symbol read, the next state, the symbol
//! written and the direction. After the rules come a one and the symbols of the input.

use std::iter;

use super::{Direction, START, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

const START_NUMBER: usize = 1;
const ACCEPT_NUMBER: usize = 2;
const BLANK_NUMBER: usize = 1;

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
        if let Some(foreign) = self.first_foreign_symbol(word) {
            let name = self.alphabet().name(foreign);
            let reason = format!("`{name}` is not in the machine's alphabet");
            return Err(Refusal::because(reason));
        }
        let (machine, input) = self.with_tape_symbols_for(word);
        let machine = machine.standard_form(limits)?;
        if !machine.is_deterministic(limits)? {
            return Err(Refusal::because("only a deterministic machine has a code"));
        }

        let numbering = Numbering::of(&machine);
        numbering.write_tables(steps);
        let mut numbers = numbering.rules();
        numbers.push(END);
        numbers.extend(input.into_iter().map(|symbol| numbering.symbol(symbol)));

        limits.check_size("the code", numbers.iter().map(|number| number + 1).sum())?;
        Ok(numbers
            .iter()
            .map(|&number| "0".repeat(number) + "1")
            .collect())
    }
}

struct Numbering<'a> {
    machine: &'a TuringMachine,
    /// The number of each state. All accepting states share one.
    states: Vec<usize>,
    /// The symbols other than the blank, in sorted order.
    non_blanks: Word,
}

impl<'a> Numbering<'a> {
    fn of(machine: &'a TuringMachine) -> Self {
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
        let symbols = machine.symbols.symbols();
        Self {
            machine,
            states,
            non_blanks: symbols.filter(|&symbol| symbol != machine.blank).collect(),
        }
    }

    fn symbol(&self, symbol: Symbol) -> usize {
        if symbol == self.machine.blank {
            return BLANK_NUMBER;
        }
        BLANK_NUMBER + 1 + self.non_blanks.partition_point(|&other| other < symbol)
    }

    fn direction(direction: Direction) -> usize {
        direction as usize + 1
    }

    /// Returns the numbers of all rules.
    fn rules(&self) -> Vec<usize> {
        let mut numbers = Vec::new();
        if self.states[START as usize] == ACCEPT_NUMBER {
            // The code has no way to say that the start accepts, so it accepts after one idle step.
            let stay = Self::direction(Direction::Stay);
            for symbol in BLANK_NUMBER..=BLANK_NUMBER + self.non_blanks.len() {
                numbers.extend([START_NUMBER, symbol, ACCEPT_NUMBER, symbol, stay, END]);
            }
            return numbers;
        }
        for rule in self.machine.live_rules() {
            let action = rule.plain_action(0);
            numbers.extend([
                self.states[rule.from as usize],
                self.symbol(action.read),
                self.states[rule.to as usize],
                self.symbol(action.write),
                Self::direction(action.direction),
                END,
            ]);
        }
        numbers
    }

    fn write_tables(&self, steps: &mut Steps) {
        let states = iter::zip(self.machine.states.iter(), &self.states);
        let rows = states.map(|(name, number)| vec![name.clone(), number.to_string()]);
        steps.table(["state", "number"], rows);

        let symbols = iter::once(&self.machine.blank).chain(&self.non_blanks);
        let rows = symbols.map(|&symbol| {
            let name = self.machine.symbols.name(symbol);
            vec![name.into(), self.symbol(symbol).to_string()]
        });
        steps.table(["symbol", "number"], rows);
    }
}
