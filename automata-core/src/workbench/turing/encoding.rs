//! Machines and their inputs in binary, after Hopcroft and Ullman (1979).
//!
//! States and symbols are numbered from 1: state 1 starts, state 2 accepts, and symbol 1 is the blank. The moves
//! L, R and S are 1, 2 and 3. The number n is written as n zeros and a one. A rule is its state, the symbol read,
//! the next state, the symbol written and the move, and then a one. After the rules come a one and the input.

use super::TuringMachine;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// The code of this machine with `word`, which the universal machine runs. `steps` gets the numbering.
    ///
    /// # Errors
    /// If it is nondeterministic or has no form with one tape, or the code outgrows the limit of size.
    pub fn encode(
        &self,
        word: &[Symbol],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<String, Refusal> {
        let mut known = self.clone();
        let word: Word = word
            .iter()
            .map(|&symbol| known.symbols.add(&self.alphabet().name(symbol)))
            .collect();
        if let Some(input) = &self.input
            && let Some(&foreign) = word
                .iter()
                .find(|&&symbol| !input.contains(input.import(&known.symbols, symbol)))
        {
            return Err(Refusal::because(format!(
                "`{}` is not in the machine's alphabet",
                known.symbols.name(foreign)
            )));
        }
        let machine = known.standard(limits)?;
        if !machine.is_deterministic(limits)? {
            return Err(Refusal::because("only a deterministic machine has a code"));
        }
        let symbols: Word = [machine.blank]
            .into_iter()
            .chain(
                machine
                    .symbols
                    .symbols()
                    .filter(|&symbol| symbol != machine.blank),
            )
            .collect();
        let symbol = |symbol| {
            if symbol == machine.blank {
                1
            } else {
                2 + symbols[1..].partition_point(|&other| other < symbol)
            }
        };
        let mut next = 2;
        let number = |state| match state {
            _ if machine.accepting.contains(&state) => 2,
            0 => 1,
            _ => {
                next += 1;
                next
            }
        };
        let states: Vec<usize> = (0..machine.states.len() as u32).map(number).collect();
        steps.table(
            ["state", "number"],
            machine
                .states
                .iter()
                .zip(&states)
                .map(|(name, number)| vec![name.clone(), number.to_string()]),
        );
        steps.table(
            ["symbol", "number"],
            symbols
                .iter()
                .map(|&one| vec![machine.symbols.name(one).into(), symbol(one).to_string()]),
        );

        let mut rules: Vec<_> = machine
            .rules
            .iter()
            .map(|rule| {
                let (read, write, direction) = rule.plain(0);
                [
                    states[rule.from as usize],
                    symbol(read),
                    states[rule.to as usize],
                    symbol(write),
                    direction as usize + 1,
                    0,
                ]
            })
            .filter(|rule| rule[0] != 2)
            .collect();
        if states[0] == 2 {
            rules = (1..=symbols.len())
                .map(|any| [1, any, 2, any, 3, 0])
                .collect();
        }
        let numbers = rules
            .into_iter()
            .flatten()
            .chain([0])
            .chain(word.into_iter().map(symbol));
        limits.check_size("the code", numbers.clone().map(|number| number + 1).sum())?;
        Ok(numbers.map(|number| "0".repeat(number) + "1").collect())
    }
}
