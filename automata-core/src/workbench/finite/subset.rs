//! The kernel's subset construction with names and its table, and the completion of a DFA.

use super::automaton::Automaton;
use super::builder::Builder;
use super::epsilon::Closures;
use crate::kernel::intern::Interner;
use crate::kernel::regular::{StateId, whole_subsets};
use crate::workbench::words::Range;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An equivalent DFA, with a state for each set of states that some word leads to.
    ///
    /// An automaton that is deterministic already stays as it is.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states.
    pub fn determinized(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.is_deterministic() {
            return Ok(self.clone());
        }
        let (dfa, subsets) = whole_subsets(&self.nfa, limits.budget())?;
        let result = Self::lettered(&self.alphabet, &dfa);
        if steps.is_on() {
            if self.has_epsilon_moves() {
                self.report_closures(steps);
            }
            self.report_subsets(&result, &subsets, steps);
        }
        Ok(result)
    }

    pub(super) fn report_closures(&self, steps: &mut Steps) {
        let mut closures = Closures::new(self);
        let row = |state| vec![self.row_name(state), self.set_name(closures.of([state]))];
        steps.heading("ε-closures");
        steps.table(["state", "ε-closure"], self.nfa.states().map(row));
    }

    /// `subsets` has the members of each state of `dfa`.
    fn report_subsets(&self, dfa: &Self, subsets: &Interner, steps: &mut Steps) {
        let members = |state: StateId| {
            let numbers = subsets.get(state.0).iter();
            self.set_name(numbers.copied().map(StateId))
        };
        let columns = self.columns();
        let rows = dfa.nfa.states().map(|state| {
            let mut row = vec![dfa.row_name(state), members(state)];
            for &(symbol, _) in &columns {
                row.push(match dfa.targets(state, symbol).next() {
                    Some(target) => format!("{} = {}", members(target), dfa.name(target)),
                    None => "∅".to_owned(),
                });
            }
            row
        });
        steps.heading("Subset construction");
        steps.table(self.header(&["state", "set"], &columns), rows);
    }

    /// The same automaton, in which every missing move leads to a new dead state.
    ///
    /// # Errors
    /// If the new moves outgrow the limit of size.
    pub fn completed(&self, limits: Limits) -> Result<Self, Refusal> {
        let columns = self.columns();
        let missing_moves = self.missing_moves(&columns, limits)?;

        // The builder is empty, so the included states keep their numbers.
        let mut builder = Builder::default();
        let ends = builder.include(self);
        if !missing_moves.is_empty() {
            let dead = builder.fresh("dead");
            for (state, column) in missing_moves {
                builder.edge(state, column, dead);
            }
            for column in columns {
                builder.edge(dead, column, dead);
            }
        }
        Ok(builder.build_with(ends))
    }

    fn missing_moves(
        &self,
        columns: &[Range],
        limits: Limits,
    ) -> Result<Vec<(StateId, Range)>, Refusal> {
        let mut missing = Vec::new();
        for state in self.nfa.states() {
            // The edges and the columns are both sorted, so one pass over each is enough.
            let mut edges = self.nfa.edges(state).iter().peekable();
            let mut highest_read = None;
            for &(first, last) in columns {
                while let Some(edge) = edges.next_if(|edge| edge.first <= first) {
                    highest_read = highest_read.max(Some(edge.last));
                }
                if highest_read.is_none_or(|highest| highest < first) {
                    missing.push((state, (first, last)));
                }
            }
            limits.check_size("the complete DFA", missing.len())?;
        }
        Ok(missing)
    }
}
