//! The input alphabet of a machine that is being read.

use automata_core::words::{Alphabet, Range, Symbol};

use super::name::Name;
use crate::error::cited;

/// What a move of a finite machine reads. `Epsilon` sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reading {
    Epsilon,
    /// Any one symbol of the range.
    Symbols(Range),
}

impl Reading {
    pub(crate) fn one(symbol: Symbol) -> Self {
        Self::Symbols((symbol, symbol))
    }
}

/// An alphabet that grows with each symbol that a rule uses, unless `alphabet:` declared it.
#[derive(Default)]
pub(crate) struct InputSymbols {
    pub(crate) alphabet: Alphabet,
    pub(crate) is_declared: bool,
}

impl InputSymbols {
    /// The symbol called `name`.
    pub(crate) fn symbol(&mut self, name: &str) -> Result<Symbol, String> {
        match self.alphabet.symbol(name) {
            Some(symbol) => Ok(symbol),
            None if self.is_declared => Err(format!("{} is not in the alphabet", cited(name))),
            None => Ok(self.alphabet.add(name)),
        }
    }

    /// What a move reads if its label is `name`, which may be a symbol, a class or `ε`.
    pub(crate) fn readings(&mut self, name: &Name) -> Result<Vec<Reading>, String> {
        if let Some(class) = name.class()? {
            let members = self.members(name, class)?;
            Ok(members.into_iter().map(Reading::Symbols).collect())
        } else if name.is_epsilon() {
            Ok(vec![Reading::Epsilon])
        } else {
            Ok(vec![Reading::one(self.symbol(&name.text)?)])
        }
    }

    /// The symbols that a class stands for. `[^a]` means the rest of a declared alphabet.
    fn members(&mut self, name: &Name, class: Vec<Range>) -> Result<Vec<Range>, String> {
        if !self.is_declared {
            for &range in &class {
                self.alphabet.add_range(range);
            }
            Ok(class)
        } else if name.text.starts_with("[^") {
            Ok(self.intersection(&class))
        } else if class.iter().all(|&range| self.alphabet.covers(range)) {
            Ok(class)
        } else {
            let class = cited(&name.text);
            Err(format!("{class} has members that are not in the alphabet"))
        }
    }

    fn intersection(&self, class: &[Range]) -> Vec<Range> {
        let mut shared = Vec::new();
        for &(class_first, class_last) in class {
            for (declared_first, declared_last) in self.alphabet.ranges() {
                let first = class_first.max(declared_first);
                let last = class_last.min(declared_last);
                if first <= last {
                    shared.push((first, last));
                }
            }
        }
        shared
    }
}
