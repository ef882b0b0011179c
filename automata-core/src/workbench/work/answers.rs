//! The answers that are not plain values: a refusal, and a verdict that may be undecided.

use std::fmt;

use crate::kernel::Exceeded;

/// Why a construction or a question has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// An automaton outgrew [`Limits::states`](super::Limits::states).
    States(Exceeded),
    /// Something outgrew [`Limits::size`](super::Limits::size).
    Size {
        /// What was being built.
        what: &'static str,
        /// The value of the limit.
        limit: usize,
    },
    /// The work outgrew [`Limits::steps`](super::Limits::steps), which had this value.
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
    /// The word is in the language.
    Accept,
    /// The word is not in the language.
    Reject,
    /// A limit was reached before the answer was known.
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
