//! Compares two Turing machines by what they leave on their tapes.

use super::{Comparison, Machine, proof};
use crate::workbench::turing::{Outcome, Runner, TuringMachine};
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// The steps that it costs to start a machine on a word, and to read its tape.
const START_PRICE: usize = 10 * Fuel::ENTRY;

/// Each run gets the limit of steps divided by this, so that a loop leaves some for other words.
const SHARE_OF_ONE_WORD: u64 = 100;

/// What stands for a blank in an output, whatever the machine calls it.
const BLANK: &str = "_";

impl Machine {
    /// Checks whether this Turing machine has the [output](TuringMachine::output) of `reference`,
    /// on every word for which `reference` has one.
    ///
    /// Other words are not compared: two right machines that add numbers may do anything with an
    /// input that is not a sum.
    ///
    /// # Errors
    /// Unless both are Turing machines that read an input.
    pub fn compare_tapes(&self, reference: &Self, limits: Limits) -> Result<Comparison, Refusal> {
        let machine = self.with_output()?;
        let reference = reference.with_output()?;
        if proof::shows_same_tapes(machine, reference, limits) {
            return Ok(Comparison::Holds);
        }
        let mut alphabet = reference.likely_input();
        alphabet.add_all(&machine.likely_input());
        let [machine, reference] = [machine, reference].map(|machine| Function {
            machine,
            runner: Runner::new(machine),
            allowance: limits.steps / SHARE_OF_ONE_WORD,
        });

        let mut fuel = limits.fuel();
        let longest = if alphabet.is_empty() {
            0
        } else {
            limits.length
        };
        let mut bound = limits.length.saturating_add(1);
        for word in (0..=longest).flat_map(|length| alphabet.words(length)) {
            let agrees = reference
                .apply(&alphabet, &word, &mut fuel)
                .and_then(|expected| {
                    Some(
                        expected.is_none()
                            || machine.apply(&alphabet, &word, &mut fuel)? == expected,
                    )
                });
            match agrees {
                Some(true) => {}
                Some(false) => return Ok(Comparison::different(&alphabet, &word, None)),
                None => bound = bound.min(word.len()),
            }
            if fuel.left == 0 {
                return Ok(Comparison::HoldsBelow(bound.min(word.len())));
            }
        }
        Ok(Comparison::HoldsBelow(bound))
    }

    fn with_output(&self) -> Result<&TuringMachine, Refusal> {
        match self {
            Self::Turing(machine) if machine.print.is_none() => Ok(machine),
            _ => Err(self.is_not("a Turing machine that reads an input, to compare its tape")),
        }
    }
}

impl TuringMachine {
    /// Returns what a run has computed: the first tape without its outer blanks, with `_` for each
    /// inner blank and nothing between the symbols.
    ///
    /// A run has an output if it accepts. For a machine without accepting states, halting is
    /// enough.
    ///
    /// ```
    /// use automata_core::turing::TuringMachine;
    /// use automata_core::work::{Limits, Steps};
    ///
    /// let mut idle = TuringMachine::new("q", "B");
    /// idle.symbols.add("1");
    /// let outcome = idle.run(&idle.symbols.split("1B1B"), Limits::default(), &mut Steps::off());
    /// assert_eq!(idle.output(&outcome).as_deref(), Some("1_1"));
    /// ```
    pub fn output(&self, outcome: &Outcome) -> Option<String> {
        let has_output = match outcome.verdict {
            Verdict::Accept => true,
            Verdict::Reject => self.accepting.is_empty(),
            Verdict::Undecided => false,
        };
        let name = |&symbol: &Symbol| {
            if symbol == self.blank {
                BLANK.into()
            } else {
                self.symbols.name(symbol)
            }
        };
        let rows = outcome
            .tape
            .iter()
            .map(|row| String::from_iter(row.iter().map(name)));
        has_output.then(|| Vec::from_iter(rows).join("/"))
    }
}

/// A machine that is run for its output.
struct Function<'a> {
    machine: &'a TuringMachine,
    runner: Runner<'a>,
    /// The most steps for one word.
    allowance: u64,
}

impl Function<'_> {
    /// Returns `None` if the run does not end in time, and else its output, if it has one.
    fn apply(
        &self,
        alphabet: &Alphabet,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Option<Option<String>> {
        fuel.spend(START_PRICE + word.len()).ok()?;
        let word = self.machine.alphabet().import_word(alphabet, word);
        let run = |fuel: &mut Fuel| self.runner.run(&word, fuel, &mut Steps::off());
        let outcome = fuel.lend(self.allowance, run);
        (outcome.verdict != Verdict::Undecided).then(|| self.machine.output(&outcome))
    }
}
