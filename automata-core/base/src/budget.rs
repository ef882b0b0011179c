//! Limits on constructions that can blow up.

use std::fmt;

/// How large an automaton may grow before its construction gives up.
///
/// A few states can still stand for huge sets, so a budget also bounds the work, in proportion to
/// the number of states that it allows.
///
/// ```
/// use automata_core::Budget;
/// use automata_core::pattern::{Options, Pattern};
///
/// // Its DFA must remember the last eleven symbols, which takes 2,048 states.
/// let pattern = Pattern::parse("[ab]*a[ab]{10}", Options::default())?;
/// assert!(pattern.language(Budget::states(1000)).is_err());
/// assert!(pattern.language(Budget::default()).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    states: usize,
}

impl Budget {
    const DEFAULT_STATES: usize = 100_000;
    /// The work that is allowed for each state. A step handles one edge or one member of a set.
    const STEPS_PER_STATE: usize = 200;
    /// The highest limit that a budget can have. The edges of this many states can still be
    /// numbered with a `u32`.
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

    /// Fails if a construction has made too many `states`, or has taken too many `steps`.
    #[doc(hidden)]
    pub fn check(self, states: usize, steps: usize) -> Result<(), Exceeded> {
        // A low limit on states must not reject a small automaton that takes much work to find.
        let states_for_work = self.states.max(Self::DEFAULT_STATES);
        let allowed_steps = states_for_work.saturating_mul(Self::STEPS_PER_STATE);
        if states > self.states || steps > allowed_steps {
            return Err(Exceeded {
                limit: self.states,
                megabytes: None,
            });
        }
        Ok(())
    }
}

impl Default for Budget {
    /// Allows 100,000 states.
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
    /// The memory that the budget allowed, if that has run out and not the states.
    pub megabytes: Option<usize>,
}

impl Exceeded {
    /// The `megabytes` that come with a `limit` of states have run out.
    #[doc(hidden)]
    pub fn memory(limit: usize, megabytes: usize) -> Self {
        let megabytes = Some(megabytes);
        Self { limit, megabytes }
    }
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(megabytes) = self.megabytes {
            return write!(
                f,
                "the tables outgrow the {megabytes} MB that come with a limit of {} states",
                self.limit
            );
        }
        write!(
            f,
            "the automaton outgrows the limit of {} states",
            self.limit
        )
    }
}

impl std::error::Error for Exceeded {}
