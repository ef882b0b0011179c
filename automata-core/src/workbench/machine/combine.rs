//! Closure operations on any machines. They work on finite automata where all operands are regular,
//! and else on context-free grammars.

use super::Machine;
use crate::workbench::finite::Homomorphism;
use crate::workbench::work::{Limits, Refusal};

/// The closure operations.
///
/// Each returns a finite automaton if its operands are regular, and else a grammar. It fails if an
/// operand is not context-free, or not regular where the operation needs that, or if the result
/// outgrows a limit.
impl Machine {
    /// Returns a machine for the words that either machine accepts.
    pub fn union(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        if self.is_regular() && other.is_regular() {
            let first = self.compact_automaton(limits)?;
            let second = other.compact_automaton(limits)?;
            return Ok(first.union(&second).into());
        }
        Ok(self.grammar(limits)?.union(&other.grammar(limits)?).into())
    }

    /// Returns a machine for a word of this one followed by a word of `other`.
    pub fn concatenation(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        if self.is_regular() && other.is_regular() {
            let first = self.compact_automaton(limits)?;
            let second = other.compact_automaton(limits)?;
            return Ok(first.concatenation(&second).into());
        }
        let first = self.grammar(limits)?;
        let second = other.grammar(limits)?;
        Ok(first.concatenation(&second).into())
    }

    /// Returns a machine for any number of its words, one after another.
    pub fn star(&self, limits: Limits) -> Result<Self, Refusal> {
        if self.is_regular() {
            return Ok(self.compact_automaton(limits)?.star().into());
        }
        Ok(self.grammar(limits)?.star().into())
    }

    /// Returns a machine for its words read backwards.
    pub fn reversal(&self, limits: Limits) -> Result<Self, Refusal> {
        if self.is_regular() {
            return Ok(self.compact_automaton(limits)?.reversal().into());
        }
        Ok(self.grammar(limits)?.reversal().into())
    }

    /// Returns a machine for the words that both machines accept. One of them must be regular.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        if !self.is_regular() {
            let grammar = self.grammar(limits)?;
            let automaton = other.compact_automaton(limits)?;
            return Ok(grammar.intersection(&automaton, limits)?.into());
        }
        if !other.is_regular() {
            return other.intersection(self, limits);
        }
        let first = self.compact_automaton(limits)?;
        let second = other.compact_automaton(limits)?;
        Ok(first.intersection(&second, limits)?.into())
    }

    /// Returns a machine for those of its words that `other` rejects. `other` must be regular.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let excluded = other.compact_automaton(limits)?;
        if self.is_regular() {
            let automaton = self.compact_automaton(limits)?;
            return Ok(automaton.difference(&excluded, limits)?.into());
        }
        let grammar = self.grammar(limits)?;
        let allowed = excluded.over(self.alphabet()).complement(limits)?;
        Ok(grammar.intersection(&allowed, limits)?.into())
    }

    /// Returns a machine for the words over its alphabet that it rejects. It must be regular.
    pub fn complement(&self, limits: Limits) -> Result<Self, Refusal> {
        Ok(self.compact_automaton(limits)?.complement(limits)?.into())
    }

    /// Returns a machine for what is left of its words when a word of `other` is taken off their
    /// end. Both must be regular.
    pub fn quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let words = self.compact_automaton(limits)?;
        let suffixes = other.compact_automaton(limits)?;
        Ok(words.quotient(&suffixes, limits)?.into())
    }

    /// Returns a machine for what is left of its words when a word of `other` is taken off their
    /// start. Both must be regular.
    pub fn left_quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let words = self.compact_automaton(limits)?;
        let prefixes = other.compact_automaton(limits)?;
        Ok(words.left_quotient(&prefixes, limits)?.into())
    }

    /// Returns a machine for the images of its words under `map`.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        if self.is_regular() {
            return Ok(self.compact_automaton(limits)?.image(map, limits)?.into());
        }
        Ok(self.grammar(limits)?.image(map, limits)?.into())
    }

    /// Returns a machine for the words whose images under `map` it accepts. It must be regular.
    pub fn preimage(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        Ok(self
            .compact_automaton(limits)?
            .preimage(map, limits)?
            .into())
    }

    /// Returns a grammar for its words, with each symbol that is named in `languages` replaced by
    /// any word of the machine beside that name. The result is a grammar even for regular operands.
    pub fn substitution(
        &self,
        languages: &[(&str, &Self)],
        limits: Limits,
    ) -> Result<Self, Refusal> {
        let mut grammars = Vec::new();
        for &(name, machine) in languages {
            grammars.push((name, machine.grammar(limits)?));
        }
        let borrowed = Vec::from_iter(grammars.iter().map(|(name, grammar)| (*name, grammar)));
        Ok(self.grammar(limits)?.substitution(&borrowed).into())
    }
}
