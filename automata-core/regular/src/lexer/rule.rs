//! One rule of a lexer, as an automaton.

use crate::pattern::Neighbours;
use crate::regular::{Dfa, Label};

/// A rule's position in the list given to [`Contest::new`](super::Contest::new).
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
    /// The texts that it matches. The empty text is never taken as a token.
    pub language: Dfa,
    /// What happens when it wins. Rules with the same outcome cannot tie.
    pub outcome: Label,
    /// Of two rules that match a text, the one with the higher priority wins.
    pub priority: i64,
    /// Whether it was written as a fixed text, which wins when nothing else decides.
    pub is_literal: bool,
    /// Its look-ahead: the texts that may follow a match, up to the end of the input. `None`
    /// allows all.
    pub rest: Option<Dfa>,
    /// Whether it applies only at the start of a line. That makes it narrower than a rule with the
    /// same language that applies anywhere.
    pub at_line_start: bool,
    /// What can come before its matches. As with `at_line_start`, a smaller set makes it narrower.
    pub preceded_by: Neighbours,
    /// The number of modes through which it was inherited. Where neither of two rules is
    /// narrower, the one with the lower distance wins.
    pub distance: u32,
    /// The kind of token that a parser must expect for the rule to take part, if there is one.
    pub when_expected: Option<u32>,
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
            preceded_by: Neighbours::ALL,
            distance: 0,
            when_expected: None,
        }
    }
}
