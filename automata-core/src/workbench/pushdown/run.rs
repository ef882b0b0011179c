//! Running a pushdown automaton on a word, by the algorithm that fits its number of stacks.

use super::search::ShowStack;
use super::{ComputationSearch, GraphRecognizer, Pda};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps, Verdict};

/// The most steps that go into showing how far a word gets, once it is known to be rejected.
const STEPS_FOR_A_REJECTION: u64 = 1_000_000;

impl Pda {
    /// Decides whether the machine accepts `word`.
    ///
    /// A machine with one stack gives an answer even if its ε-moves can push for ever. With several
    /// stacks, the limit of steps may leave the word undecided.
    ///
    /// `steps` gets the instantaneous descriptions of a shortest accepting computation, or else of
    /// one that reads the most.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        let show_stack = |stack: &[Symbol]| self.stack_symbols.show(stack);
        self.decide(word, limits, &show_stack, steps).into()
    }

    pub(super) fn decide(
        &self,
        word: &[Symbol],
        limits: Limits,
        show_stack: ShowStack,
        steps: &mut Steps,
    ) -> Result<bool, Refusal> {
        let mut fuel = limits.fuel();
        if self.stacks.len() > 1 {
            return ComputationSearch::new(self).trace(self, word, show_stack, &mut fuel, steps);
        }
        let accepts = GraphRecognizer::new(self).accepts(word, &mut limits.ample_fuel())?;
        if steps.is_on() {
            // The graph of stacks keeps no single computation, so one is searched for.
            let allowance = if accepts {
                u64::MAX
            } else {
                STEPS_FOR_A_REJECTION
            };
            let found = fuel.lend(allowance, |fuel| {
                ComputationSearch::new(self).trace(self, word, show_stack, fuel, steps)
            });
            if accepts && found.is_err() {
                steps.line(|| "… the accepting computation lies beyond the limit of steps".into());
            }
        }
        Ok(accepts)
    }
}
