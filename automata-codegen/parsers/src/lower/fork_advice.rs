//! Offers `glr` for a conflict that needs more look-ahead, or that no declaration can settle.

use automata_core_grammars::lr::Cause;
use automata_core_grammars::lr::advice::{Report, Verdict};

use super::parser::Parser;

/// The end of the help for `report`. It is empty unless forking is the way out.
pub(super) fn offer_glr(parser: &Parser, report: &Report) -> String {
    if !needs_fork(parser, report) {
        return String::new();
    }
    let culprit = parser.rule(report.culprit);
    let mut names = culprit.head.to_string();
    if let Some(rival) = report.rival.map(|it| parser.rule(it))
        && rival.head != culprit.head
    {
        names += &format!(", {}", rival.head);
    }
    let mut offer = if parser.precedences.may_fork.contains(&true) {
        format!("; or add `{names}` to `glr(…)`, to try both readings")
    } else {
        format!("; or add `glr({names})` to the module, to try both readings")
    };
    // If a few more tokens decide, at most one reading survives.
    if report.lookahead.is_none() {
        let prefer = culprit.spell_option("prefer = 1");
        offer += &format!(", with {prefer} on the rule that should win if both fit");
    }
    offer
}

fn needs_fork(parser: &Parser, report: &Report) -> bool {
    let productions = &parser.grammar.productions;
    match report.conflict.cause {
        _ if report.lookahead.is_some() => true,
        _ if matches!(report.verdict, Verdict::Apply(_)) => false,
        // A fork would only put these ambiguities off until run time.
        Cause::ReduceReduce(first, second) => productions[first] != productions[second],
        Cause::Operators(_) | Cause::NoOperator(_) => false,
        _ => true,
    }
}
