//! Finding the rules of a Turing machine that apply to what its heads see.
//!
//! Idea: each state's rules are sorted by what the first head reads. A binary search finds those
//! that name the symbol under that head, and the wildcards come after all others.

use super::{Read, TuringMachine};
use crate::workbench::words::Symbol;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    first_read: Read,
    /// The position of the rule in the machine.
    rule: usize,
}

impl Entry {
    fn is_wildcard(&self) -> bool {
        !matches!(self.first_read, Read::Is(_))
    }
}

/// A machine with its rules indexed by state.
pub(super) struct RuleIndex<'a> {
    pub(super) machine: &'a TuringMachine,
    is_accepting: Vec<bool>,
    by_state: Vec<Vec<Entry>>,
}

impl<'a> RuleIndex<'a> {
    pub(super) fn new(machine: &'a TuringMachine) -> Self {
        let mut by_state = vec![Vec::new(); machine.states.len()];
        for (position, rule) in machine.rules.iter().enumerate() {
            by_state[rule.from as usize].push(Entry {
                first_read: rule.actions[0].read,
                rule: position,
            });
        }
        for entries in &mut by_state {
            entries.sort_unstable();
            // A rule that is written twice is no choice.
            entries.dedup_by(|one, other| machine.rules[one.rule] == machine.rules[other.rule]);
        }
        Self {
            machine,
            is_accepting: machine.accepting_states(),
            by_state,
        }
    }

    pub(super) fn is_accepting(&self, state: u32) -> bool {
        self.is_accepting[state as usize]
    }

    /// Returns the positions in the machine of the rules of `state`.
    pub(super) fn rules_of(&self, state: u32) -> impl ExactSizeIterator<Item = usize> {
        self.by_state[state as usize].iter().map(|entry| entry.rule)
    }

    /// Counts the rules whose first head reads a wildcard. Every search in their state tries them.
    pub(super) fn wildcard_count(&self) -> usize {
        let entries = self.by_state.iter().flatten();
        entries.filter(|entry| entry.is_wildcard()).count()
    }

    /// Fills `found` with the least vague rules of `state` that fit `seen`. Returns how many rules
    /// it had to try.
    #[inline]
    pub(super) fn find(&self, state: u32, seen: &[Symbol], found: &mut Vec<usize>) -> usize {
        let rules = &self.machine.rules;
        let entries = &self.by_state[state as usize];
        let exact_read = Read::Is(seen[0]);
        let first_exact = entries.partition_point(|entry| entry.first_read < exact_read);
        let exact = entries[first_exact..].iter();
        let exact = exact.take_while(|entry| entry.first_read == exact_read);
        let wildcards = entries.iter().rev().take_while(|entry| entry.is_wildcard());

        found.clear();
        let mut tried = 0;
        for entry in exact.chain(wildcards) {
            tried += 1;
            if rules[entry.rule].fits(seen) {
                found.push(entry.rule);
            }
        }
        if found.len() > 1 {
            let least = found.iter().map(|&rule| rules[rule].vagueness()).min();
            found.retain(|&rule| Some(rules[rule].vagueness()) == least);
        }
        tried
    }
}
