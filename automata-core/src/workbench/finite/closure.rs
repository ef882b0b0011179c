//! The regular operations and the Boolean ones, under which regular languages are closed.
//!
//! The alphabet of a result has the symbols of all its operands.

use super::automaton::Automaton;
use super::builder::{Builder, Ends};
use super::language::Language;
use crate::kernel::regular::{difference, intersection};
use crate::workbench::work::{Limits, Refusal};

impl Automaton {
    /// An automaton for the words that this one or `other` accepts.
    pub fn union(&self, other: &Self) -> Self {
        let mut builder = Builder::default();
        let left = builder.include(self);
        let right = builder.include(other);
        builder.build_with_one_start(Ends {
            starts: [left.starts, right.starts].concat(),
            accepting: [left.accepting, right.accepting].concat(),
        })
    }

    /// An automaton for a word of this one followed by a word of `other`.
    pub fn concatenation(&self, other: &Self) -> Self {
        let mut builder = Builder::default();
        let left = builder.include(self);
        let right = builder.include(other);
        builder.link(&left.accepting, &right.starts);
        builder.build_with_one_start(Ends {
            starts: left.starts,
            accepting: right.accepting,
        })
    }

    /// An automaton for any number of this one's words, one after another.
    pub fn star(&self) -> Self {
        let mut builder = Builder::default();
        let inner = builder.include(self);
        let between_words = builder.fresh("start");
        builder.link(&[between_words], &inner.starts);
        builder.link(&inner.accepting, &[between_words]);
        builder.start(between_words);
        builder.accept(between_words);
        builder.build()
    }

    /// An automaton for this one's words written backwards.
    pub fn reversal(&self) -> Self {
        let mut builder = Builder::default();
        let forwards = builder.include(self);
        builder.reverse();
        builder.build_with_one_start(Ends {
            starts: forwards.accepting,
            accepting: forwards.starts,
        })
    }

    /// An automaton for the words that both this one and `other` accept.
    ///
    /// # Errors
    /// If the product outgrows the limit of states.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        let product = intersection(&left.dfa, &right.dfa, limits.budget())?;
        Ok(Self::lettered(&left.alphabet, &product))
    }

    /// An automaton for the words that this one accepts and `other` does not.
    ///
    /// # Errors
    /// If the product outgrows the limit of states.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        let product = difference(&left.dfa, &right.dfa, limits.budget())?;
        Ok(Self::lettered(&left.alphabet, &product))
    }

    /// An automaton for the words over this one's alphabet that it rejects.
    ///
    /// # Errors
    /// If its DFA outgrows the limit of states.
    pub fn complement(&self, limits: Limits) -> Result<Self, Refusal> {
        let complement = self.language(limits)?.complement(limits)?;
        Ok(Self::lettered(&self.alphabet, &complement))
    }
}
