//! Limits on constructions that can blow up.

use std::fmt;

/// How large an automaton may grow before its construction gives up.
///
/// The number of states also bounds the work: few states can still stand for huge sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    states: usize,
}

impl Budget {
    const DEFAULT_STATES: usize = 100_000;
    const STEPS_PER_STATE: usize = 200;
    /// Leaves room in a `u32` for the edges of that many states.
    pub const MAX_STATES: usize = 10_000_000;

    /// Allows automata of up to `states` states, and never more than [`Budget::MAX_STATES`].
    pub fn states(states: usize) -> Self {
        Self {
            states: states.min(Self::MAX_STATES),
        }
    }

    /// The most states that are allowed.
    pub fn limit(self) -> usize {
        self.states
    }

    pub(crate) fn check(self, states: usize, steps: usize) -> Result<(), Exceeded> {
        let allowed_steps = self
            .states
            .max(Self::DEFAULT_STATES)
            .saturating_mul(Self::STEPS_PER_STATE);
        if states > self.states || steps > allowed_steps {
            return Err(Exceeded { limit: self.states });
        }
        Ok(())
    }
}

impl Default for Budget {
    /// 100,000 states.
    fn default() -> Self {
        Self::states(Self::DEFAULT_STATES)
    }
}

/// A construction outgrew its [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exceeded {
    /// The number of states that the budget allowed.
    pub limit: usize,
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the automaton outgrows the limit of {} states",
            self.limit
        )
    }
}

impl std::error::Error for Exceeded {}
