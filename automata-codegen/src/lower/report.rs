//! Ties and hidden rules, gathered over all modes and worded once.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::lexer::{Contest, RuleId};

use crate::diagnostic::{Diagnostics, listed, quoted};
use crate::spec;

/// Rules are given by their position in the spec.
#[derive(Default)]
pub(super) struct Findings {
    ties: BTreeMap<[usize; 2], Vec<u8>>,
    hidden_by: BTreeMap<usize, BTreeSet<usize>>,
    winners: BTreeSet<usize>,
}

impl Findings {
    /// Adds those of a contest between the rules at `positions`.
    pub(super) fn add(&mut self, contest: &Contest, positions: &[usize]) {
        let position = |id: RuleId| positions[id.index()];
        for tie in contest.ties() {
            self.ties.entry(tie.rules.map(position)).or_insert(tie.witness);
        }
        let mut winners: BTreeSet<_> = positions.iter().copied().collect();
        for hidden in contest.hidden() {
            winners.remove(&position(hidden.rule));
            self.hidden_by
                .entry(position(hidden.rule))
                .or_default()
                .extend(hidden.by.into_iter().map(position));
        }
        self.winners.append(&mut winners);
    }

    /// Unless the contests were `complete`, a rule that was left out might have changed who wins.
    pub(super) fn report(self, spec: &spec::Lexer, complete: bool, diagnostics: &mut Diagnostics) {
        let name = |position: usize| spec.describe(&spec.rules[position]);
        for ([first, second], witness) in self.ties {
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
        for (position, by) in self.hidden_by {
            let rule = &spec.rules[position];
            if complete && !self.winners.contains(&position) && !rule.is_implicit {
                let highest = by.iter().map(|&other| spec.rules[other].priority).max().unwrap_or(0);
                let hiders = listed(by.into_iter().map(name));
                diagnostics
                    .warning(
                        rule.text.span,
                        format!("{} never wins: all that it matches goes to {hiders}", name(position)),
                    )
                    .help(format!("remove the rule, or give it `priority = {}`", highest + 1));
            }
        }
    }
}
