//! What a parser with forks must know of each production, to choose between readings.

use crate::grammar::{Grammar, NonterminalKind, Production, RuleId};

/// A line for each production. One string costs rustc far less than thousands of them.
pub(crate) fn rule_lines(grammar: &Grammar) -> String {
    let mut lines = String::new();
    for production in &grammar.productions {
        lines += &grammar.describe_for_user(production);
        lines.push('\n');
    }
    lines
}

/// The fields are those of the runtime's `Preference`.
pub(crate) struct Preference {
    pub(crate) own: i32,
    pub(crate) with_inlined: i64,
    pub(crate) passes_on: bool,
}

impl Preference {
    pub(crate) fn of(grammar: &Grammar, production: &Production) -> Self {
        let of_rule = |rule: RuleId| grammar[rule].preference.map_or(0, |it| it.value);
        let head = &grammar[production.head];
        let own = if head.is_helper() {
            0
        } else {
            of_rule(grammar.rule_of(production))
        };
        let mut with_inlined = i64::from(own);
        for &alternative in &production.inlined {
            with_inlined += i64::from(of_rule(grammar[alternative].rule));
        }
        // A list of one item must be judged as a longer one is, by the sum over its items.
        let is_list = head.kind == NonterminalKind::Repetition;
        Self {
            own,
            with_inlined,
            passes_on: production.symbols.len() == 1 && !is_list,
        }
    }

    /// Whether the production has one symbol, and adds nothing to that symbol's preference.
    pub(crate) fn is_neutral(&self) -> bool {
        self.passes_on && self.with_inlined == 0
    }
}
