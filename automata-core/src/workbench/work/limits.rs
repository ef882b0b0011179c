//! Bounds on work that can blow up or never end.

use std::fmt;

use crate::kernel::{Budget, Exceeded};

/// How far a construction or a search may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The states of a finite automaton or an LR table. Default: 2,000,000.
    pub states: usize,
    /// The symbols in all the rules of a grammar or machine, or in an expression. Default: 2,000,000.
    pub size: usize,
    /// The steps of a run, or as much work in a search. Default: 100,000,000.
    ///
    /// Membership in a context-free language may take a hundred times as many.
    pub steps: u64,
    /// The longest words that a comparison or a search for ambiguity tries. Default: 24.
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
    pub(crate) fn budget(self) -> Budget {
        Budget::states(self.states)
    }

    pub(crate) fn fuel(self) -> Fuel {
        Fuel {
            left: self.steps,
            limit: self.steps,
        }
    }

    /// For an algorithm that is sure to answer in polynomial time, and so is given far longer.
    pub(crate) fn ample_fuel(self) -> Fuel {
        Fuel {
            left: self.steps.saturating_mul(100),
            limit: self.steps,
        }
    }

    pub(crate) fn check_size(self, what: &'static str, size: usize) -> Result<(), Refusal> {
        if size > self.size {
            Err(Refusal::Size {
                what,
                limit: self.size,
            })
        } else {
            Ok(())
        }
    }
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// An automaton outgrew [`Limits::states`].
    States(Exceeded),
    /// Something outgrew [`Limits::size`].
    Size {
        /// What was being built.
        what: &'static str,
        /// The limit.
        limit: usize,
    },
    /// The work outgrew [`Limits::steps`], which was this.
    Steps(u64),
    /// The question does not apply to this machine, for this reason.
    Inapplicable(String),
}

impl Refusal {
    pub(crate) fn because(reason: impl Into<String>) -> Self {
        Self::Inapplicable(reason.into())
    }
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Self {
        Self::States(exceeded)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(exceeded) => exceeded.fmt(f),
            Self::Size { what, limit } => write!(f, "{what} outgrows the limit of {limit} symbols"),
            Self::Steps(limit) => write!(f, "the work outgrows the limit of {limit} steps"),
            Self::Inapplicable(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Refusal {}

/// The answer to whether a word is in a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is.
    Accept,
    /// It is not.
    Reject,
    /// The limit of steps came first.
    Undecided,
}

impl From<bool> for Verdict {
    fn from(accepted: bool) -> Self {
        if accepted { Self::Accept } else { Self::Reject }
    }
}

impl From<Result<bool, Refusal>> for Verdict {
    fn from(answer: Result<bool, Refusal>) -> Self {
        answer.map_or(Self::Undecided, Self::from)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Undecided => "undecided",
        })
    }
}

/// The steps that are left. Work is priced so that a step is some nanoseconds, and at most a few bytes.
#[derive(Clone, Debug)]
pub(crate) struct Fuel {
    pub(crate) left: u64,
    limit: u64,
}

impl Fuel {
    /// The price of allocating, or of an entry in a hash table.
    pub(crate) const ENTRY: usize = 20;

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Refusal> {
        let left = self.left.checked_sub(steps as u64);
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(Refusal::Steps(self.limit))
    }

    /// Runs out once an algorithm with ample fuel keeps more `items` than memory should hold.
    pub(crate) fn hold(&mut self, items: usize) -> Result<(), Refusal> {
        self.spend(if items as u64 > (self.limit / 4).max(1 << 20) {
            usize::MAX
        } else {
            0
        })
    }

    /// Lets `work` spend up to `most` of the steps.
    pub(crate) fn lend<T>(&mut self, most: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let lent = most.min(self.left);
        let mut loan = Self {
            left: lent,
            limit: self.limit,
        };
        let result = work(&mut loan);
        self.left -= lent - loan.left;
        result
    }
}
