//! Cheap proofs that two languages are equal, or that one includes another.
//!
//! Neither question is decidable beyond the regular languages, so a proof may not be found. Where
//! one is found, it is right. Three kinds are tried:
//!
//! - `renaming`: after simplification, the two have the same rules under other names.
//! - `bounded_stack`: two context-free languages are regular after all, and so are decided.
//! - `induction`: each rule of one context-free grammar can be followed in the other.

mod bounded_stack;
mod chart;
mod induction;
mod isomorphism;
mod renaming;
mod state_graph;

use super::Machine;
use crate::workbench::finite::Language;
use crate::workbench::grammar::ContextFree;
use crate::workbench::turing::TuringMachine;
use crate::workbench::work::Limits;
use induction::Prover;

/// Each kind of proof gets the limit of steps divided by this.
const SHARE_OF_STEPS: u64 = 20;

/// A lower limit of steps is meant for a search, so a proof always gets this many.
const MIN_STEPS: u64 = 2_000_000;

/// A grammar with more symbols in its rules is compared only by renaming.
const MAX_GRAMMAR_SIZE: usize = 5000;

/// Whether the machines are shown to accept the same words.
pub(super) fn shows_equality(first: &Machine, second: &Machine, limits: Limits) -> bool {
    let limits = for_proofs(limits);
    if renaming::have_same_language(first, second, limits) {
        return true;
    }
    Grammars::of(first, second, limits).is_some_and(|grammars| match grammars.languages() {
        Some([first, second]) => first.difference(&second, grammars.limits) == Ok(None),
        None => grammars.prover().shows_equality(),
    })
}

/// Whether `second` is shown to accept every word that `first` does.
pub(super) fn shows_inclusion(first: &Machine, second: &Machine, limits: Limits) -> bool {
    let limits = for_proofs(limits);
    if renaming::have_same_language(first, second, limits) {
        return true;
    }
    Grammars::of(first, second, limits).is_some_and(|grammars| match grammars.languages() {
        Some([first, second]) => first.excess(&second, grammars.limits) == Ok(None),
        None => grammars.prover().shows_inclusion(),
    })
}

/// Whether the machines are shown to give the same verdict and the same tape for every word.
pub(super) fn shows_same_tapes(
    first: &TuringMachine,
    second: &TuringMachine,
    limits: Limits,
) -> bool {
    renaming::have_same_tapes(first, second, for_proofs(limits))
}

fn for_proofs(limits: Limits) -> Limits {
    Limits {
        steps: (limits.steps / SHARE_OF_STEPS).max(MIN_STEPS),
        ..limits
    }
}

/// Small grammars for two context-free languages.
struct Grammars {
    first: ContextFree,
    second: ContextFree,
    limits: Limits,
}

impl Grammars {
    fn of(first: &Machine, second: &Machine, limits: Limits) -> Option<Self> {
        if !first.is_context_free() || !second.is_context_free() {
            return None;
        }
        let limits = Limits {
            size: limits.size.min(MAX_GRAMMAR_SIZE),
            states: limits.states.min(MAX_GRAMMAR_SIZE),
            ..limits
        };
        Some(Self {
            first: first.grammar(limits).ok()?,
            second: second.grammar(limits).ok()?,
            limits,
        })
    }

    /// Their languages, if both turn out to be regular.
    fn languages(&self) -> Option<[Language; 2]> {
        let first = bounded_stack::automaton(&self.first, self.limits)?;
        let second = bounded_stack::automaton(&self.second, self.limits)?;
        Language::pair(&first, &second, self.limits).ok()
    }

    fn prover(&self) -> Prover {
        Prover::new(&self.first, &self.second, self.limits)
    }
}
