//! Distinct names, numbered in the order in which they were added.

use std::collections::HashMap;
use std::ops::Deref;

/// After this many primes, a fresh name gets a number instead.
const MOST_PRIMES: usize = 2;

/// The names of states or nonterminals. It derefs to a slice of them.
///
/// ```
/// use automata_core::words::Names;
///
/// let mut names = Names::default();
/// assert_eq!(names.add("S"), 0);
/// assert_eq!(names.add("S"), 0);
/// assert_eq!(names.fresh("S"), 1);
/// assert_eq!(names[1], "S'");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    numbers: HashMap<String, u32>,
    /// How many variants of each hint have been tried, so that `fresh` never tries one again.
    attempts: HashMap<String, usize>,
}

impl Names {
    /// Returns the number of `name`, and adds the name if it is new.
    pub fn add(&mut self, name: &str) -> u32 {
        if let Some(number) = self.number(name) {
            return number;
        }
        let number = self.names.len() as u32;
        self.numbers.insert(name.into(), number);
        self.names.push(name.into());
        number
    }

    /// The number of `name`, if it is there.
    pub fn number(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// Adds a name that is not there yet: `hint`, or else `hint'`, `hint''`, `hint_3` and so on.
    pub fn fresh(&mut self, hint: &str) -> u32 {
        let mut name = hint.to_owned();
        while self.numbers.contains_key(&name) {
            let attempt = self.attempts.entry(hint.into()).or_insert(0);
            *attempt += 1;
            name = variant_of(hint, *attempt);
        }
        self.add(&name)
    }
}

fn variant_of(hint: &str, attempt: usize) -> String {
    if attempt <= MOST_PRIMES {
        format!("{hint}{}", "'".repeat(attempt))
    } else {
        format!("{hint}_{attempt}")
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
        for name in names {
            all.add(name.as_ref());
        }
        all
    }
}
