//! Running a Turing machine: as an acceptor, as an enumerator, or as a function of numbers.

use std::iter;

use super::computation::{Computation, Horizon, Listener, Stepper, Stop};
use super::configuration::Configuration;
use super::rule_index::RuleIndex;
use super::{LEFT_END, RIGHT_END, Shape, TuringMachine, branching, fast_path};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer. A machine on a bounded tape rejects if it loops.
    pub verdict: Verdict,
    /// The number of steps in the computation that the run ended on.
    pub steps: u64,
    /// The rows of the first tape, without its outer blanks. A blank tape has no row, a line has
    /// one, and a grid may have several.
    pub tape: Vec<Word>,
}

impl TuringMachine {
    /// Runs the machine on `word`. Where it has a choice, its computations are searched breadth
    /// first. `steps` gets each configuration of the computation that the run ends on.
    ///
    /// An enumerator starts on blank tapes instead, and accepts when it emits the word.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Outcome {
        Runner::new(self).run(word, &mut limits.fuel(), steps)
    }

    /// Returns the first `count` words that an enumerator emits, which are numbered by
    /// [`TuringMachine::symbols`]. The second value is `false` if a limit ended the list early.
    pub fn enumerate(&self, count: usize, limits: Limits) -> (Vec<Word>, bool) {
        let mut words = Vec::new();
        if count == 0 {
            return (words, true);
        }
        let mut listener = |word| {
            words.push(word);
            words.len() >= count
        };
        let mut fuel = limits.fuel();
        let runner = Runner::new(self);
        let ending = runner.simulate(Word::new(), &mut listener, &mut fuel, &mut Steps::off());
        (words, ending.accepts.is_ok())
    }

    /// Runs the machine on `arguments`, which are written in unary with the symbol `one`, and with
    /// `separator` between them. The second value is the number of `one`s left on the first tape.
    ///
    /// # Errors
    /// If the input outgrows the limit of size.
    pub fn compute(
        &self,
        arguments: &[usize],
        one: &str,
        separator: &str,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<(Outcome, usize), Refusal> {
        let size = arguments.iter().copied().fold(0, usize::saturating_add);
        limits.check_size("the input", size)?;

        let mut machine = self.clone();
        machine.input = None;
        let one = machine.symbols.add(one);
        let separator = machine.symbols.add(separator);
        let numerals: Vec<Word> = arguments.iter().map(|&count| vec![one; count]).collect();

        let outcome = machine.run(&numerals.join(&separator), limits, steps);
        let cells = outcome.tape.iter().flatten();
        let value = cells.filter(|&&cell| cell == one).count();
        Ok((outcome, value))
    }
}

/// A machine that is prepared for running on many words.
pub(crate) struct Runner<'a> {
    index: RuleIndex<'a>,
    /// The step at which a run takes the fast path, if the machine has one.
    fast_path_at: Option<u64>,
}

/// The end of a simulation.
struct Ending {
    accepts: Result<bool, Refusal>,
    /// The computation that accepts. If none does, this is the part before the first choice.
    computation: Computation,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(machine: &'a TuringMachine) -> Self {
        let index = RuleIndex::new(machine);
        Self {
            fast_path_at: fast_path::starting_step(&index),
            index,
        }
    }

    pub(crate) fn run(&self, word: &[Symbol], fuel: &mut Fuel, steps: &mut Steps) -> Outcome {
        let machine = self.index.machine;
        let cells = machine.symbols.import_word(machine.alphabet(), word);
        if machine.first_foreign_symbol(word).is_some() {
            return Outcome {
                verdict: Verdict::Reject,
                steps: 0,
                tape: vec![cells],
            };
        }
        let ending = if machine.print.is_some() {
            self.wait_for_emission(&cells, fuel, steps)
        } else {
            self.simulate(cells, &mut |_| false, fuel, steps)
        };
        Outcome {
            verdict: ending.accepts.into(),
            steps: ending.computation.length,
            tape: ending.computation.configuration.tapes[0].contents(machine.blank),
        }
    }

    /// Runs an enumerator until it emits `wanted`. If it halts before that, the word is rejected,
    /// even in an accepting state.
    fn wait_for_emission(&self, wanted: &[Symbol], fuel: &mut Fuel, steps: &mut Steps) -> Ending {
        let mut was_emitted = false;
        let mut listener = |word: Word| {
            was_emitted = word == wanted;
            was_emitted
        };
        let mut ending = self.simulate(Word::new(), &mut listener, fuel, steps);
        ending.accepts = ending.accepts.map(|accepts| accepts && was_emitted);
        ending
    }

    fn simulate(
        &self,
        mut cells: Word,
        listener: &mut Listener,
        fuel: &mut Fuel,
        steps: &mut Steps,
    ) -> Ending {
        let machine = self.index.machine;
        if machine.shape == Shape::Bounded {
            cells = iter::once(LEFT_END)
                .chain(cells)
                .chain([RIGHT_END])
                .collect();
        }
        let mut stepper = Stepper::new(&self.index, cells.len(), listener);
        let mut computation = Computation {
            configuration: Configuration::start(machine, cells),
            length: 0,
        };
        steps.line(|| computation.configuration.describe(machine));

        let horizon = Horizon::Unlimited {
            fast_path_at: self.fast_path_at,
        };
        let accepts = match stepper.advance(&mut computation, horizon, fuel, steps) {
            Ok(Stop::Paused) => {
                match branching::find_accepting(&mut stepper, &computation, fuel, steps) {
                    Ok(Some(accepting)) => {
                        computation = accepting;
                        Ok(true)
                    }
                    Ok(None) => Ok(false),
                    Err(refusal) => Err(refusal),
                }
            }
            stop => stop.map(|stop| stop == Stop::Accepted),
        };
        Ending {
            accepts,
            computation,
        }
    }
}
