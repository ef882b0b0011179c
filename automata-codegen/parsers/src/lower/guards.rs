//! Tells the tables which productions are guards.

use automata_core_grammars::lr::Guard;
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::{Grammar, Production};
use crate::spec;

/// For each production, the guard that it is, if it is one.
pub(crate) fn guards(grammar: &Grammar, used: &[spec::Guard]) -> Vec<Option<Guard>> {
    let guard_of = |production: &Production| {
        let rule = grammar.rule_of(production);
        Some(used.iter().find(|it| it.rule == rule)?.guard)
    };
    grammar.productions.iter().map(guard_of).collect_vec()
}
