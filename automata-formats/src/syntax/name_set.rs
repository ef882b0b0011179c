//! Names that a text without spaces is cut into.

use std::collections::{BTreeSet, HashSet};

/// A set of names, which finds the longest that a text begins with.
#[derive(Clone, Default)]
pub(crate) struct NameSet {
    names: HashSet<String>,
    lengths: BTreeSet<usize>,
}

impl NameSet {
    pub(crate) fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The length of the longest name that `text` begins with, and that is shorter than `limit`.
    pub(crate) fn longest_in(&self, text: &str, limit: usize) -> Option<usize> {
        let mut lengths = self.lengths.range(1..limit.max(1)).rev().copied();
        lengths.find(|&length| text.get(..length).is_some_and(|it| self.contains(it)))
    }
}

impl<S: Into<String>> FromIterator<S> for NameSet {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let names: HashSet<String> = names.into_iter().map(Into::into).collect();
        let lengths = names.iter().map(String::len).collect();
        Self { names, lengths }
    }
}
