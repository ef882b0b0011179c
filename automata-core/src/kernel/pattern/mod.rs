//! Patterns in the syntax of the regex crate, compiled to automata over bytes.

mod anchors;
mod ascii_case;
mod groups;
mod parse;
mod thompson;
mod utf8;

use regex_syntax::hir::{Hir, HirKind};

pub use anchors::{Ending, Position};
pub use groups::{Part, SplitError};
pub use parse::{Case, NEST_LIMIT, Options, PatternError, Problem};

use crate::kernel::regular::{Dfa, Label, Preference, determinize, minimize, subsets};
use crate::kernel::{Budget, Exceeded};

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    hir: Hir,
}

impl Pattern {
    /// Reads a pattern.
    ///
    /// # Errors
    /// If it is malformed, or uses something that `options` does not allow.
    pub fn parse(text: &str, options: Options) -> Result<Self, PatternError> {
        parse::parse(text, options).map(|hir| Self { hir })
    }

    /// The pattern that matches `text`. Bytes that are not UTF-8 match only themselves.
    pub fn literal(text: &[u8], case: Case) -> Self {
        Self {
            hir: parse::literal(text, case),
        }
    }

    /// The minimal DFA of the texts that the pattern matches from end to end.
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn language(&self, budget: Budget) -> Result<Dfa, Exceeded> {
        let dfa = self.in_context(Position::Start, budget)?;
        Ok(minimize(&dfa.relabel(|label| {
            Ending::of(Some(label)).at_end.then_some(Label::ACCEPT)
        })))
    }

    /// The minimal DFA of the matches that begin at `position` of a longer text. Its labels are [`Ending`]s.
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn in_context(&self, position: Position, budget: Budget) -> Result<Dfa, Exceeded> {
        let mut nfa = thompson::construct(&self.hir, Ending::ANYWHERE, budget)?;
        if !self.hir.properties().look_set().is_empty() {
            nfa = anchors::resolve(&nfa, position);
        }
        let mut merge =
            |labels: &[Label]| Some(Label(labels.iter().fold(0, |all, label| all | label.0)));
        Ok(minimize(&subsets(
            &nfa,
            Preference::None,
            budget,
            &mut merge,
        )?))
    }

    /// A DFA of the texts that the pattern can take as a token, without dead states.
    ///
    /// This is its language, unless it has a lazy repetition: then a text counts only if the regex crate's
    /// match at its start would be all of it.
    ///
    /// # Errors
    /// If an automaton on the way outgrows `budget`.
    pub fn lexeme(&self, budget: Budget) -> Result<Dfa, Exceeded> {
        if !self.hir.properties().look_set().is_empty() {
            return self.language(budget);
        }
        let nfa = thompson::construct(&self.hir, Label::ACCEPT, budget)?;
        if is_lazy(&self.hir) {
            let dfa = subsets(&nfa, Preference::FirstMatch, budget, &mut |_| {
                Some(Label::ACCEPT)
            })?;
            return Ok(minimize(&dfa));
        }
        let dfa = determinize(&nfa, budget)?;
        Ok(if self.hir.properties().is_literal() {
            dfa
        } else {
            minimize(&dfa)
        })
    }

    /// Whether it has a `^`, so that [`Position`] matters.
    pub fn looks_behind(&self) -> bool {
        self.hir
            .properties()
            .look_set()
            .contains(regex_syntax::hir::Look::Start)
    }
}

fn is_lazy(hir: &Hir) -> bool {
    let mut pending = vec![hir];
    while let Some(hir) = pending.pop() {
        if matches!(hir.kind(), HirKind::Repetition(r) if !r.greedy && r.max != Some(r.min)) {
            return true;
        }
        pending.extend(hir.kind().subs());
    }
    false
}
