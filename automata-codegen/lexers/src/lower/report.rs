//! Ties and rules that never win, gathered over all modes so that each is reported once.

use automata_codegen_common::diagnostic::{Diagnostics, listed, quoted};
use automata_core_regular::lexer::{Contest, RuleId};
use automata_core_regular::ordered::{Map, Set};

use super::rule::{Contender, RuleCompiler};
use super::tie_advice::Advice;
use crate::spec::{self, RuleIndex};

/// What the contests of a lexer's modes have found.
#[derive(Default)]
pub(super) struct Findings {
    /// For each pair of rules that tie, a text on which they do.
    ties: Map<[RuleIndex; 2], Vec<u8>>,
    /// For each rule that wins nothing in some contest, the rules that win its texts there.
    hidden_by: Map<RuleIndex, Set<RuleIndex>>,
    /// The rules that win something in some contest.
    winners: Set<RuleIndex>,
}

impl Findings {
    /// Adds the findings of a contest between `contenders`.
    pub(super) fn add(&mut self, contest: &Contest, contenders: &[&Contender]) {
        let index_of = |id: RuleId| contenders[id.index()].index;
        for tie in contest.ties() {
            self.ties.get_or(tie.rules.map(index_of), tie.witness);
        }
        let mut wins = vec![true; contenders.len()];
        for hidden in contest.hidden() {
            wins[hidden.rule.index()] = false;
            let hidden_by = self.hidden_by.slot(index_of(hidden.rule));
            hidden_by.extend(hidden.by.into_iter().map(index_of));
        }
        for (contender, wins) in contenders.iter().zip(wins) {
            if wins {
                self.winners.insert(contender.index);
            }
        }
    }

    pub(super) fn report_ties(&self, compiler: &RuleCompiler, diagnostics: &mut Diagnostics) {
        // Studying a tie compiles its rules again. Rules can tie in thousands of pairs, and nobody
        // reads that far.
        const MOST_STUDIED: usize = 200;
        let spec = compiler.spec;
        for (count, (rules, witness)) in self.ties.entries().iter().enumerate() {
            let earlier = spec.rule(rules[0]);
            let later = spec.rule(rules[1]);
            let message = format!(
                "{} and {} both match {}",
                spec.describe(earlier),
                spec.describe(later),
                quoted(witness)
            );
            let advice = if count < MOST_STUDIED {
                Advice::for_tie(compiler, [earlier, later], witness)
            } else {
                Advice::general(earlier)
            };
            diagnostics
                .error(earlier.text.span, message)
                .and(later.text.span)
                .note(advice.cause)
                .help(advice.fix);
        }
    }

    /// Warns of each rule that wins nothing in any mode.
    pub(super) fn report_hidden(&self, spec: &spec::Lexer, diagnostics: &mut Diagnostics) {
        for (index, hidden_by) in self.hidden_by.entries() {
            let rule = spec.rule(*index);
            if self.winners.contains(index) || rule.is_implicit {
                continue;
            }
            let winners = || hidden_by.iter().map(|&winner| spec.rule(winner));
            let names = listed(winners().map(|winner| spec.describe(winner)));
            let name = spec.describe(rule);
            let message = format!("{name} never wins: all that it matches goes to {names}");
            let priority = winners().map(|winner| winner.priority).max().unwrap_or(0) + 1;
            let help = format!("remove the rule, or give it `priority = {priority}`");
            diagnostics.warning(rule.text.span, message).help(help);
        }
    }
}
