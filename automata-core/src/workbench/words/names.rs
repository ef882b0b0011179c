//! Distinct names, numbered in the order in which they came.

use std::collections::HashMap;
use std::ops::Deref;

/// The names of states or nonterminals. It derefs to a slice of them.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    numbers: HashMap<String, u32>,
    /// How often each hint has been taken, so that a fresh name is found at once.
    clashes: HashMap<String, usize>,
}

impl Names {
    /// The number of `name`, which is added if it is new.
    pub fn add(&mut self, name: &str) -> u32 {
        self.number(name).unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.names.len() as u32);
            self.names.push(name.into());
            self.names.len() as u32 - 1
        })
    }

    /// The number of `name`, if it is there.
    pub fn number(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// Adds a name that is not there yet: `hint`, or else `hint'`, `hint''`, `hint_3` and so on.
    pub fn fresh(&mut self, hint: &str) -> u32 {
        let mut name = hint.to_owned();
        while self.numbers.contains_key(&name) {
            let count = self
                .clashes
                .entry(hint.into())
                .and_modify(|count| *count += 1)
                .or_insert(1);
            name = if *count < 3 {
                format!("{hint}{}", "'".repeat(*count))
            } else {
                format!("{hint}_{count}")
            };
        }
        self.add(&name)
    }
}

impl Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.names
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

impl Eq for Names {}

impl From<Names> for Vec<String> {
    fn from(names: Names) -> Self {
        names.names
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut all = Self::default();
        names
            .into_iter()
            .for_each(|name| _ = all.add(name.as_ref()));
        all
    }
}
