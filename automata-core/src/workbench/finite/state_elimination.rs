//! From an automaton to an expression by state elimination (Brzozowski and McCluskey, 1963).
//!
//! Idea: remove a state, and let each path through it become a move labelled `in loop* out`.
//! Invariant: the words from the new start to the new end are the language.
//! Cost: the expression can be exponential in the number of states, hence the limit.

use super::automaton::Automaton;
use super::generalized::Generalized;
use crate::kernel::regular::StateId;
use crate::workbench::expression::Regex;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An expression for its language, found by removing one state after another.
    ///
    /// # Errors
    /// If the expression outgrows the limit of size.
    pub fn to_regex(&self, limits: Limits, steps: &mut Steps) -> Result<Regex, Refusal> {
        let mut generalized = Generalized::of(self, limits)?;
        let mut all_moves = Vec::new();
        for from in std::iter::once(generalized.start).chain(self.nfa.states()) {
            all_moves.extend(generalized.moves(from).keys().map(|&to| (from, to)));
        }
        steps.heading("State elimination: add a new start and a new end");
        self.report_moves(&generalized, &all_moves, steps);

        while let Some(state) = generalized.next_to_remove(None) {
            generalized.remove_loop(state)?;
            let changed_moves = generalized.bypass(state)?;
            steps.heading(&format!("Remove {}", self.name(state)));
            self.report_moves(&generalized, &changed_moves, steps);
        }
        Ok(Regex {
            alphabet: self.alphabet.clone(),
            expression: generalized.result(),
        })
    }

    fn report_moves(
        &self,
        generalized: &Generalized,
        moves: &[(StateId, StateId)],
        steps: &mut Steps,
    ) {
        let name = |state: StateId| {
            if state == generalized.start {
                "(start)".to_owned()
            } else if state == generalized.end {
                "(end)".to_owned()
            } else {
                self.name(state).to_owned()
            }
        };
        let rows = moves.iter().map(|&(from, to)| {
            let label = &generalized.moves(from)[&to];
            vec![name(from), name(to), label.text(&self.alphabet)]
        });
        steps.table(["from", "to", "reads"], rows);
    }
}
