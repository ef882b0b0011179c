//! Writing out the wildcards of a Turing machine's rules, and the test for determinism.
//!
//! Idea: a rule stands for one plain rule for each *reading*: each combination of symbols under the
//! heads that it fits. A less vague rule hides a vaguer one on the readings that they share.
//! Invariant: rules are taken from the least vague on, so the first to claim a reading has the
//! vagueness that applies there.
//! Cost: exponential in the number of heads, hence the limit.

use std::collections::{BTreeMap, HashMap};
use std::iter;

use super::{Action, RULE_SIZE, Read, Rule, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal};

/// An action counts as one symbol against the limit of size once a rule has this many of them.
const MANY_HEADS: usize = 8;

impl TuringMachine {
    /// Decides whether no two different rules ever apply at once.
    ///
    /// # Errors
    /// If writing out its wildcards outgrows the limit of size.
    pub fn is_deterministic(&self, limits: Limits) -> Result<bool, Refusal> {
        let plain = self.without_wildcards(limits)?;
        let mut first_rules = BTreeMap::new();
        for rule in plain.live_rules() {
            let reading: Vec<Read> = rule.actions.iter().map(|action| action.read).collect();
            let first_rule = *first_rules.entry((rule.from, reading)).or_insert(rule);
            if first_rule != rule {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Returns the machine with each wildcard written out. It behaves the same on every input that
    /// is made of its own symbols.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn without_wildcards(&self, limits: Limits) -> Result<Self, Refusal> {
        let mut by_vagueness: Vec<&Rule> = self.rules.iter().collect();
        by_vagueness.sort_by_key(|rule| rule.vagueness());

        let mut rules = Vec::new();
        let mut size = 0;
        // For each state and reading, the vagueness of the rules that apply.
        let mut claims = HashMap::new();
        for rule in by_vagueness {
            let vagueness = rule.vagueness();
            for reading in self.readings(rule, &mut size, limits)? {
                let plain = specialized(rule, &reading);
                let claim = *claims.entry((rule.from, reading)).or_insert(vagueness);
                if claim == vagueness {
                    rules.push(plain);
                }
            }
        }
        Ok(Self {
            rules,
            ..self.clone()
        })
    }

    /// Returns the readings that `rule` fits, and adds what they take to `size`.
    fn readings(
        &self,
        rule: &Rule,
        size: &mut usize,
        limits: Limits,
    ) -> Result<Vec<Word>, Refusal> {
        let mut readings = vec![Word::new()];
        for (head, action) in rule.actions.iter().enumerate() {
            let fitting = self.symbols_fitting(action.read);
            let count = readings.len() * fitting.len();
            // A wildcard on a late head also copies the actions of all the heads before it.
            let copied = count.saturating_sub(readings.len()) * (head / MANY_HEADS * MANY_HEADS);
            *size += RULE_SIZE * count + copied;
            limits.check_size("the machine without wildcards", *size)?;
            readings = each_extension(&readings, &fitting);
        }
        Ok(readings)
    }

    fn symbols_fitting(&self, read: Read) -> Word {
        if let Read::Is(symbol) = read {
            return vec![symbol];
        }
        let all = self.symbols.symbols();
        all.filter(|&symbol| read.fits(symbol)).collect()
    }
}

/// Returns each of `words` followed by each of `symbols`.
pub(super) fn each_extension(words: &[Word], symbols: &[Symbol]) -> Vec<Word> {
    let mut extensions = Vec::new();
    for word in words {
        for &symbol in symbols {
            extensions.push([word.as_slice(), &[symbol]].concat());
        }
    }
    extensions
}

/// Returns the plain rule that does what `rule` does when the heads see `reading`.
fn specialized(rule: &Rule, reading: &[Symbol]) -> Rule {
    let actions = iter::zip(&rule.actions, reading).map(|(action, &seen)| Action {
        read: Read::Is(seen),
        write: Some(action.write.unwrap_or(seen)),
        direction: action.direction,
    });
    Rule {
        from: rule.from,
        to: rule.to,
        actions: actions.collect(),
    }
}
