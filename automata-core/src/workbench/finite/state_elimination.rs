//! Automaton to expression by state elimination (Brzozowski and McCluskey, 1963).
//!
//! Idea: remove a state, and let each way through it become a move labelled `in loop* out`.
//! Invariant: the words from the new start to the new end are the language.
//! Cost: the expression can be exponential in the number of states, hence the limit.

use super::Automaton;
use super::generalized::Generalized;
use crate::workbench::expression::Regex;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An expression for its language, by removing one state after another.
    ///
    /// # Errors
    /// If the expression outgrows the limit of size.
    pub fn to_regex(&self, limits: Limits, steps: &mut Steps) -> Result<Regex, Refusal> {
        let mut automaton = Generalized::of(self, limits)?;
        let report = |automaton: &Generalized, moves: Vec<(usize, usize)>, steps: &mut Steps| {
            let new = |state| {
                if state == automaton.start {
                    "(start)"
                } else {
                    "(end)"
                }
            };
            let name = |state: usize| {
                self.states
                    .get(state)
                    .map_or(new(state), String::as_str)
                    .to_owned()
            };
            let row = |(from, to): (usize, usize)| {
                vec![
                    name(from),
                    name(to),
                    automaton.moves[from][&to].text(&self.alphabet),
                ]
            };
            steps.table(["from", "to", "reads"], moves.into_iter().map(row));
        };
        steps.heading("State elimination: add a new start and a new end");
        let sources = [automaton.start].into_iter().chain(0..automaton.start);
        report(
            &automaton,
            sources
                .flat_map(|from| automaton.moves[from].keys().map(move |&to| (from, to)))
                .collect(),
            steps,
        );
        while let Some(state) = automaton.cheapest(None) {
            automaton.unloop(state)?;
            let changed = automaton.bypass(state)?;
            steps.heading(&format!("Remove {}", self.states[state]));
            report(&automaton, changed, steps);
        }
        Ok(Regex {
            alphabet: self.alphabet.clone(),
            expression: automaton.result(),
        })
    }
}
