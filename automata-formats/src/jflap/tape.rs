//! What JFLAP's Turing machines take for special, and where their wildcards work.
//!
//! JFLAP has two simulators. If two transitions of some state can fit the same symbols, it runs
//! the nondeterministic one, to which `~` and `!a` are plain text. Otherwise it runs the
//! deterministic one, which knows `~`, but knows `!a` only if there is one tape. Neither prefers
//! an exact transition to a wildcard, as our machines do.

use std::collections::BTreeSet;

use automata_core::turing::{Read, Rule, TuringMachine};

/// How the blank may be written, besides as nothing.
pub(super) const BLANK: &str = "□";

/// Reads any symbol, or writes the symbol that was read.
pub(super) const ANY: &str = "~";

/// Reads any symbol but the one that follows.
pub(super) const NOT: char = '!';

/// In `a,b}w`, stores the symbol that was read in the variable `w`.
pub(super) const ASSIGN: char = '}';

/// Whether a character has a meaning of its own, so that it cannot be a tape symbol.
pub(super) fn is_special(letter: char) -> bool {
    letter == NOT || letter == ASSIGN || ANY.starts_with(letter) || BLANK.starts_with(letter)
}

/// Whether some rule has a wildcard, not counting the states that no other state leads to.
pub(super) fn uses_wildcards(machine: &TuringMachine) -> bool {
    let mut is_entered = vec![false; machine.states.len()];
    is_entered[0] = true;
    for rule in machine.rules.iter().filter(|rule| rule.from != rule.to) {
        is_entered[rule.to as usize] = true;
    }
    let mut rules = machine.rules.iter();
    rules.any(|rule| is_entered[rule.from as usize] && rule.has_wildcard())
}

/// Whether JFLAP's simulators would take the machine's wildcards as wildcards.
pub(super) fn wildcards_work(machine: &TuringMachine) -> bool {
    let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    let has_negation = actions.any(|action| matches!(action.read, Read::Not(_)));
    let negates_on_several_tapes = has_negation && machine.heads > 1;
    !negates_on_several_tapes && !has_overlap(machine)
}

/// Whether two different rules of one state can fit the same symbols.
pub(super) fn has_overlap(machine: &TuringMachine) -> bool {
    let mut by_state: Vec<&Rule> = machine.rules.iter().collect();
    by_state.sort_by_cached_key(|rule| (rule.from, reads(rule)));
    // JFLAP keeps only one of two equal transitions.
    by_state.dedup();
    by_state
        .chunk_by(|one, other| one.from == other.from)
        .any(has_overlap_in_state)
}

fn has_overlap_in_state(rules: &[&Rule]) -> bool {
    // A state may have thousands of exact rules, so those are not compared in pairs.
    let mut exact_reads = BTreeSet::new();
    for (index, rule) in rules.iter().enumerate() {
        let is_exact = rule
            .actions
            .iter()
            .all(|action| matches!(action.read, Read::Is(_)));
        let overlaps = if is_exact {
            !exact_reads.insert(reads(rule))
        } else {
            let mut others = rules[..index].iter().chain(&rules[index + 1..]);
            others.any(|other| can_both_fit(rule, other))
        };
        if overlaps {
            return true;
        }
    }
    false
}

fn reads(rule: &Rule) -> Vec<Read> {
    rule.actions.iter().map(|action| action.read).collect()
}

fn can_both_fit(one: &Rule, other: &Rule) -> bool {
    let mut heads = one.actions.iter().zip(&other.actions);
    heads.all(|(one, other)| match (one.read, other.read) {
        (Read::Is(one), Read::Is(other)) => one == other,
        (Read::Is(wanted), Read::Not(unwanted)) | (Read::Not(unwanted), Read::Is(wanted)) => {
            wanted != unwanted
        }
        _ => true,
    })
}
