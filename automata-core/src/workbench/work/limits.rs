//! Bounds on work that can blow up or never end.

use super::answers::Refusal;
use super::fuel::Fuel;
use crate::kernel::Budget;

/// How many times [`Limits::steps`] an algorithm gets if it is sure to answer in polynomial time.
const AMPLE_FACTOR: u64 = 100;

/// How far a construction or a search may go.
///
/// ```
/// use automata_core::machine::Machine;
/// use automata_core::work::{Limits, Refusal};
///
/// let mut limits = Limits::default();
/// limits.states = 1000;
///
/// // The minimal DFA of this expression has 65,536 states.
/// let machine = Machine::Regex("(a+b)*a(a+b)^15".parse()?);
/// assert!(matches!(machine.language(limits), Err(Refusal::States(_))));
/// # Ok::<(), automata_core::expression::SyntaxError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most states of a finite automaton or an LR table. The default is 2,000,000.
    pub states: usize,
    /// The most symbols in an expression, or in all the rules of a grammar or machine. The default
    /// is 2,000,000.
    pub size: usize,
    /// The most steps of a run, or as much work in a search. The default is 100,000,000.
    ///
    /// Membership in a context-free language may take a hundred times as many.
    pub steps: u64,
    /// The length of the longest words that a comparison or a search for ambiguity tries. The
    /// default is 24.
    pub length: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            states: 2_000_000,
            size: 2_000_000,
            steps: 100_000_000,
            length: 24,
        }
    }
}

impl Limits {
    /// The limit of states, in the form that the kernel's constructions take.
    pub(crate) fn budget(self) -> Budget {
        Budget::states(self.states)
    }

    /// The steps for one run or search.
    pub(crate) fn fuel(self) -> Fuel {
        Fuel::new(self.steps, self.steps)
    }

    /// The steps for an algorithm that is sure to answer in polynomial time, which gets far more.
    pub(crate) fn ample_fuel(self) -> Fuel {
        Fuel::new(self.steps.saturating_mul(AMPLE_FACTOR), self.steps)
    }

    /// Fails if `size` symbols are too many. `what` names the thing that is being built.
    pub(crate) fn check_size(self, what: &'static str, size: usize) -> Result<(), Refusal> {
        if size > self.size {
            let limit = self.size;
            return Err(Refusal::Size { what, limit });
        }
        Ok(())
    }
}
