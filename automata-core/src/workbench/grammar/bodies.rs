//! The bodies of rules as transformations handle them: grouped by head, and counted against the
//! limit of size as they are made.

use std::collections::HashSet;
use std::hash::Hash;

use super::Item;
use crate::workbench::work::{Limits, Refusal};

/// The right side of a context-free rule.
pub(super) type Body = Vec<Item>;

/// For each nonterminal, the bodies of its rules.
pub(super) type Bodies = Vec<Vec<Body>>;

/// Removes repeated values, and keeps the first of each in its place.
pub(super) fn distinct<T: Hash + Eq>(values: Vec<T>) -> Vec<T> {
    let mut seen = HashSet::new();
    let is_first: Vec<bool> = values.iter().map(|value| seen.insert(value)).collect();
    values
        .into_iter()
        .zip(is_first)
        .filter_map(|(value, is_first)| is_first.then_some(value))
        .collect()
}

/// Counts the symbols of the rules that a transformation makes, and refuses once they outgrow the
/// limit of size.
pub(super) struct SizeMeter {
    /// What is being built, for the refusal.
    what: &'static str,
    limits: Limits,
    size: usize,
}

impl SizeMeter {
    pub(super) fn new(what: &'static str, limits: Limits) -> Self {
        Self {
            what,
            limits,
            size: 0,
        }
    }

    pub(super) fn count(&mut self, symbols: usize) -> Result<(), Refusal> {
        self.size += symbols;
        self.limits.check_size(self.what, self.size)
    }

    /// Makes the body `front back`, and counts it together with its head.
    pub(super) fn body(&mut self, front: &[Item], back: &[Item]) -> Result<Body, Refusal> {
        self.count(1 + front.len() + back.len())?;
        Ok([front, back].concat())
    }
}
