//! Ties and hidden rules, gathered over all modes and worded once.

use automata_core::lexer::{Contest, RuleId};
use automata_core::ordered::{Map, Set};

use crate::spec;
use automata_codegen_common::diagnostic::{Diagnostics, listed, quoted};

/// Rules are given by their position in the spec.
#[derive(Default)]
pub(super) struct Findings {
    ties: Map<[usize; 2], Vec<u8>>,
    hidden_by: Map<usize, Set<usize>>,
    winners: Set<usize>,
}

impl Findings {
    /// Adds those of a contest between the rules at `positions`.
    pub(super) fn add(&mut self, contest: &Contest, positions: &[usize]) {
        let position = |id: RuleId| positions[id.index()];
        for tie in contest.ties() {
            self.ties.get_or(tie.rules.map(position), tie.witness);
        }
        let mut is_hidden = vec![false; positions.len()];
        for hidden in contest.hidden() {
            is_hidden[hidden.rule.index()] = true;
            self.hidden_by
                .slot(position(hidden.rule))
                .extend(hidden.by.into_iter().map(position));
        }
        self.winners.extend(
            positions
                .iter()
                .zip(is_hidden)
                .filter(|(_, hidden)| !hidden)
                .map(|(&position, _)| position),
        );
    }

    /// Unless the contests were `complete`, a rule that was left out might have changed who wins.
    pub(super) fn report(self, spec: &spec::Lexer, complete: bool, diagnostics: &mut Diagnostics) {
        let name = |position: usize| spec.describe(&spec.rules[position]);
        for ([first, second], witness) in self.ties.into_entries() {
            let (earlier, later) = (&spec.rules[first], &spec.rules[second]);
            diagnostics
                .error(
                    earlier.text.span,
                    format!("{} and {} both match {}", name(first), name(second), quoted(&witness)),
                )
                .and(later.text.span)
                .note(
                    "they have the same priority, and neither matches a strict subset of what the other does",
                )
                .help(format!("give the one that should win `priority = {}`", earlier.priority + 1));
        }
        for (position, by) in self.hidden_by.into_entries() {
            let rule = &spec.rules[position];
            if complete && !self.winners.contains(&position) && !rule.is_implicit {
                let highest = by
                    .iter()
                    .map(|&other| spec.rules[other].priority)
                    .max()
                    .unwrap_or(0);
                let hiders = listed(by.iter().copied().map(name));
                diagnostics
                    .warning(
                        rule.text.span,
                        format!(
                            "{} never wins: all that it matches goes to {hiders}",
                            name(position)
                        ),
                    )
                    .help(format!(
                        "remove the rule, or give it `priority = {}`",
                        highest + 1
                    ));
            }
        }
    }
}
