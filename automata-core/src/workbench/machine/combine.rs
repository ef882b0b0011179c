//! Closure operations on any machines: on automata where the operands are regular, and else on grammars.

use super::Machine;
use crate::workbench::finite::{Automaton, Homomorphism};
use crate::workbench::grammar::ContextFree;
use crate::workbench::work::{Limits, Refusal, Steps};

type Combined = Result<Machine, Refusal>;

/// Each fails if an operand is beyond the languages that are closed under it, or the result outgrows a limit.
impl Machine {
    fn grammar(&self, limits: Limits) -> Result<ContextFree, Refusal> {
        self.context_free(limits, &mut Steps::off())
    }

    fn unary(
        &self,
        limits: Limits,
        regular: fn(&Automaton) -> Automaton,
        other: fn(&ContextFree) -> ContextFree,
    ) -> Combined {
        Ok(if self.is_regular() {
            regular(&*self.any_automaton(limits)?).into()
        } else {
            other(&self.grammar(limits)?).into()
        })
    }

    fn binary(
        &self,
        second: &Self,
        limits: Limits,
        regular: fn(&Automaton, &Automaton) -> Automaton,
        other: fn(&ContextFree, &ContextFree) -> ContextFree,
    ) -> Combined {
        if self.is_regular() && second.is_regular() {
            return Ok(regular(
                &*self.any_automaton(limits)?,
                &*second.any_automaton(limits)?,
            )
            .into());
        }
        Ok(other(&self.grammar(limits)?, &second.grammar(limits)?).into())
    }

    /// The words of either.
    pub fn union(&self, other: &Self, limits: Limits) -> Combined {
        self.binary(other, limits, Automaton::union, ContextFree::union)
    }

    /// A word of this, then one of `other`.
    pub fn concatenation(&self, other: &Self, limits: Limits) -> Combined {
        self.binary(
            other,
            limits,
            Automaton::concatenation,
            ContextFree::concatenation,
        )
    }

    /// Any number of its words.
    pub fn star(&self, limits: Limits) -> Combined {
        self.unary(limits, Automaton::star, ContextFree::star)
    }

    /// Its words backwards.
    pub fn reversal(&self, limits: Limits) -> Combined {
        self.unary(limits, Automaton::reversal, ContextFree::reversal)
    }

    /// The words of both. One of them must be regular.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Combined {
        match (self.is_regular(), other.is_regular()) {
            (true, true) => self
                .any_automaton(limits)?
                .intersection(&*other.any_automaton(limits)?, limits)
                .map(Self::from),
            (true, false) => other.intersection(self, limits),
            _ => self
                .grammar(limits)?
                .intersection(&*other.any_automaton(limits)?, limits)
                .map(Self::from),
        }
    }

    /// Its words that `other`, which must be regular, lacks.
    pub fn difference(&self, other: &Self, limits: Limits) -> Combined {
        let other = other.any_automaton(limits)?;
        if self.is_regular() {
            return self
                .any_automaton(limits)?
                .difference(&other, limits)
                .map(Self::from);
        }
        self.grammar(limits)?
            .intersection(&other.over(self.alphabet()).complement(limits)?, limits)
            .map(Self::from)
    }

    /// The words over its alphabet that it lacks. It must be regular.
    pub fn complement(&self, limits: Limits) -> Combined {
        self.any_automaton(limits)?
            .complement(limits)
            .map(Self::from)
    }

    /// What is left of its words when one of `other` is taken off their end. Both must be regular.
    pub fn quotient(&self, other: &Self, limits: Limits) -> Combined {
        self.any_automaton(limits)?
            .quotient(&*other.any_automaton(limits)?, limits)
            .map(Self::from)
    }

    /// As [`Machine::quotient`], off their start.
    pub fn left_quotient(&self, other: &Self, limits: Limits) -> Combined {
        self.any_automaton(limits)?
            .left_quotient(&*other.any_automaton(limits)?, limits)
            .map(Self::from)
    }

    /// The images of its words.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Combined {
        if self.is_regular() {
            self.any_automaton(limits)?
                .image(map, limits)
                .map(Self::from)
        } else {
            self.grammar(limits)?.image(map, limits).map(Self::from)
        }
    }

    /// The words whose images it has. It must be regular.
    pub fn preimage(&self, map: &Homomorphism, limits: Limits) -> Combined {
        self.any_automaton(limits)?
            .preimage(map, limits)
            .map(Self::from)
    }

    /// Its words, with each symbol that is named in `languages` replaced by any word of that language.
    pub fn substitution(&self, languages: &[(&str, &Self)], limits: Limits) -> Combined {
        let grammars = languages
            .iter()
            .map(|(_, machine)| machine.grammar(limits))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(self
            .grammar(limits)?
            .substitution(
                &languages
                    .iter()
                    .map(|(name, _)| *name)
                    .zip(&grammars)
                    .collect::<Vec<_>>(),
            )
            .into())
    }
}
