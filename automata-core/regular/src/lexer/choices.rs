//! Matches whose winner depends on what a parser expects.

use super::rule::{Rule, RuleId};
use crate::ordered::Map;
use crate::regular::Label;

/// A question for the parser, and the label that each answer leads to.
///
/// Such a label is an outcome, or that of another choice. It is `None` if no rule is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Choice {
    /// The [`Rule::when_expected`] of the rule that is asked about.
    pub kind: u32,
    /// The label if the parser could take that kind of token.
    pub expected: Option<Label>,
    /// The label if it could not.
    pub otherwise: Option<Label>,
}

/// The choices of a lexer. Its DFA refers to one by a label that lies past all outcomes.
#[derive(Clone, Debug)]
pub struct Choices {
    first_label: u32,
    list: Vec<Choice>,
    labels: Map<Choice, Label>,
}

/// Who wins a text, for each answer that the parser can give.
#[derive(Debug)]
pub(super) enum Pick {
    Winner(Option<RuleId>),
    Ask {
        rule: RuleId,
        expected: Box<Pick>,
        otherwise: Box<Pick>,
    },
}

impl Pick {
    /// The winner if every rule takes part.
    pub(super) fn without_parser(&self) -> Option<RuleId> {
        match self {
            Self::Winner(winner) => *winner,
            Self::Ask { expected, .. } => expected.without_parser(),
        }
    }
}

impl Choices {
    /// An empty list. Its labels will count up from `first_label`, which must be past all outcomes.
    pub fn from_label(first_label: u32) -> Self {
        Self {
            first_label,
            list: Vec::new(),
            labels: Map::new(),
        }
    }

    /// The choices, in the order of their labels.
    pub fn list(&self) -> &[Choice] {
        &self.list
    }

    /// The label for `pick`, given that the rules which are `left_out` are never expected.
    pub(super) fn add(
        &mut self,
        pick: &Pick,
        rules: &[&Rule],
        left_out: &[RuleId],
    ) -> Option<Label> {
        let (rule, expected, otherwise) = match pick {
            Pick::Winner(winner) => return winner.map(|winner| rules[winner.index()].outcome),
            Pick::Ask {
                rule,
                expected,
                otherwise,
            } => (rule, expected, otherwise),
        };
        let otherwise = self.add(otherwise, rules, left_out);
        if left_out.contains(rule) {
            return otherwise;
        }
        let expected = self.add(expected, rules, left_out);
        if expected == otherwise {
            return expected;
        }
        let kind = rules[rule.index()].when_expected;
        let choice = Choice {
            kind: kind.expect("only a rule with `when_expected` is asked about"),
            expected,
            otherwise,
        };
        let next = Label(self.first_label + self.list.len() as u32);
        let label = *self.labels.get_or(choice, next);
        if label == next {
            self.list.push(choice);
        }
        Some(label)
    }
}
