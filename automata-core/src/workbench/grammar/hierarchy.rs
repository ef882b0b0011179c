//! Where a grammar stands in Chomsky's hierarchy (1959), judged by the shape of its rules.

use super::form::{is_left_linear, is_right_linear};
use super::{Grammar, Item, Rule, START};

/// A grammar's type, and why it is of no stricter type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// The type's number: 3 is regular, 2 context-free, 1 context-sensitive and 0 unrestricted.
    pub level: u8,
    /// The type in words, such as `right-linear`.
    pub name: &'static str,
    /// A sentence that names the rule which rules out the next stricter type. A regular grammar has
    /// none.
    pub reason: Option<String>,
}

impl Classification {
    fn regular(name: &'static str) -> Self {
        Self {
            level: 3,
            name,
            reason: None,
        }
    }

    fn not_regular(level: u8, name: &'static str, reason: String) -> Self {
        Self {
            level,
            name,
            reason: Some(reason),
        }
    }
}

impl Grammar {
    /// Finds the strictest type that its rules allow.
    ///
    /// A grammar counts as context-sensitive if no rule shortens a form, apart from `S -> ε` for a
    /// start symbol that is on no right side.
    pub fn classify(&self) -> Classification {
        match self.first_rule_failing(|rule| rule.head().is_some()) {
            Some(rule) => self.classify_with_context(rule),
            None => self.classify_context_free(),
        }
    }

    fn first_rule_failing(&self, test: impl Fn(&Rule) -> bool) -> Option<&Rule> {
        self.rules.iter().find(|rule| !test(rule))
    }

    /// Classifies a grammar of which `witness` shows that it is not context-free.
    fn classify_with_context(&self, witness: &Rule) -> Classification {
        let start = Item::Nonterminal(START);
        let start_may_vanish = !self.rules.iter().any(|rule| rule.right.contains(&start));
        let is_allowed = |rule: &Rule| {
            rule.left.len() <= rule.right.len() || (rule.left == [start] && start_may_vanish)
        };
        let reason = self.why_not_context_free(witness);
        let Some(shortening) = self.first_rule_failing(is_allowed) else {
            return Classification::not_regular(1, "context-sensitive", reason);
        };
        let shortening = self.show_rule(shortening);
        let reason = format!("`{shortening}` shortens a form, and {reason}");
        Classification::not_regular(0, "unrestricted", reason)
    }

    fn classify_context_free(&self) -> Classification {
        let Some(not_right) = self.first_rule_failing(|rule| is_right_linear(&rule.right)) else {
            return Classification::regular("right-linear");
        };
        let Some(not_left) = self.first_rule_failing(|rule| is_left_linear(&rule.right)) else {
            return Classification::regular("left-linear");
        };
        let is_either = |rule: &Rule| is_right_linear(&rule.right) || is_left_linear(&rule.right);
        let reason = match self.first_rule_failing(is_either) {
            Some(rule) => format!(
                "`{}` is neither right-linear nor left-linear",
                self.show_rule(rule)
            ),
            None => format!(
                "`{}` is left-linear, but `{}` is right-linear",
                self.show_rule(not_right),
                self.show_rule(not_left)
            ),
        };
        Classification::not_regular(2, "context-free", reason)
    }
}
