//! From a list of rules to one DFA that says which rule wins each text.
//!
//! All rules run side by side in one subset construction, so each accepting state knows the *contenders*:
//! the rules that match the texts that lead there. Those sets answer everything else. One rule's language
//! lies inside another's exactly when it never contends without it.

mod contest;
mod findings;
mod look_ahead;
mod runaway;

pub use contest::{Contest, Decisions};
pub use findings::{Hidden, Tie};
pub use look_ahead::{followed_by, not_followed_by};
pub use runaway::Runaways;

use crate::kernel::regular::{Dfa, Label};

/// A rule's position in the list given to [`Contest::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

impl RuleId {
    /// The position, for indexing side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One way to make a token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The texts that it matches. The empty one is never taken.
    pub language: Dfa,
    /// What happens when it wins. Rules with one outcome cannot tie.
    pub outcome: Label,
    /// The higher one wins.
    pub priority: i64,
    /// Whether it was written as a fixed text, which wins when nothing else decides.
    pub is_literal: bool,
    /// The texts that may follow a match, up to the end of the input. `None` allows all.
    pub rest: Option<Dfa>,
    /// Whether it applies only at the start of a line, which makes it narrower than a rule that does not.
    pub at_line_start: bool,
    /// How many modes away it was declared. The nearer rule wins where neither is narrower.
    pub distance: u32,
}

impl Rule {
    /// A rule of priority 0 that is not a literal and has no conditions.
    pub fn new(language: Dfa, outcome: Label) -> Self {
        Self {
            language,
            outcome,
            priority: 0,
            is_literal: false,
            rest: None,
            at_line_start: false,
            distance: 0,
        }
    }
}
