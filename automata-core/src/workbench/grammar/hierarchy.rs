//! Where a grammar stands in Chomsky's hierarchy (1959), by the form of its rules.

use super::{Grammar, Item, Rule, START};

/// A grammar's type, and why it is of no stricter one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// 3 is regular, 2 context-free, 1 context-sensitive and 0 unrestricted.
    pub level: u8,
    /// The type in words, such as `right-linear`.
    pub name: &'static str,
    /// The rule that decides it, with what is wrong with that. A regular grammar has none.
    pub reason: Option<String>,
}

fn has_nonterminal(items: &[Item]) -> bool {
    items
        .iter()
        .any(|item| matches!(item, Item::Nonterminal(_)))
}

pub(super) fn is_right_linear(body: &[Item]) -> bool {
    body.split_last()
        .is_none_or(|(_, front)| !has_nonterminal(front))
}

pub(super) fn is_left_linear(body: &[Item]) -> bool {
    body.split_first()
        .is_none_or(|(_, back)| !has_nonterminal(back))
}

impl Grammar {
    /// The strictest type that its rules allow. Context-sensitive means that no rule shortens a form.
    pub fn classify(&self) -> Classification {
        let first = |is_fine: &dyn Fn(&Rule) -> bool| {
            self.rules
                .iter()
                .find(|rule| !is_fine(rule))
                .map(|rule| self.show_rule(rule))
        };
        let start = [Item::Nonterminal(START)];
        let start_recurs = self.rules.iter().any(|rule| rule.right.contains(&start[0]));
        let (level, name, reason) = if let Some(wide) = first(&|rule| rule.left.len() == 1) {
            match first(&|rule| {
                rule.left.len() <= rule.right.len() || (rule.left == start && !start_recurs)
            }) {
                Some(rule) => (
                    0,
                    "unrestricted",
                    Some(format!(
                        "`{rule}` shortens a form, and `{wide}` replaces more than one symbol"
                    )),
                ),
                None => (
                    1,
                    "context-sensitive",
                    Some(format!("`{wide}` replaces more than one symbol")),
                ),
            }
        } else if let Some(rule) =
            first(&|rule| is_right_linear(&rule.right) || is_left_linear(&rule.right))
        {
            (
                2,
                "context-free",
                Some(format!("`{rule}` is neither right-linear nor left-linear")),
            )
        } else {
            match (
                first(&|rule| is_right_linear(&rule.right)),
                first(&|rule| is_left_linear(&rule.right)),
            ) {
                (None, _) => (3, "right-linear", None),
                (_, None) => (3, "left-linear", None),
                (Some(left), Some(right)) => (
                    2,
                    "context-free",
                    Some(format!(
                        "`{left}` is left-linear, but `{right}` is right-linear"
                    )),
                ),
            }
        };
        Classification {
            level,
            name,
            reason,
        }
    }
}
