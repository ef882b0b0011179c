//! The subset construction of [`crate::kernel::regular`], with names and its table.

use super::epsilon::Closures;
use super::{Automaton, Builder, letters};
use crate::kernel::regular::{StateId, whole_subsets};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An equivalent DFA, with a state for each set of states that some word leads to. A DFA stays as it is.
    ///
    /// # Errors
    /// If it outgrows the limit of states.
    pub fn determinized(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if self.is_deterministic() {
            return Ok(self.clone());
        }
        let (dfa, sets) = whole_subsets(&self.nfa, limits.budget())?;
        let result = Self::from_dfa(self.alphabet.clone(), letters(dfa.state_count()), &dfa);
        if steps.is_on() {
            if self.has_epsilon_moves() {
                let mut closures = Closures::new(self);
                steps.heading("ε-closures");
                let rows = self
                    .nfa
                    .states()
                    .map(|state| vec![self.row_name(state), self.set_name(closures.of([state]))]);
                steps.table(["state", "ε-closure"], rows);
            }
            steps.heading("Subset construction");
            let (columns, members) = (self.columns(), |state: StateId| {
                self.set_name(sets.get(state.0).iter().copied().map(StateId))
            });
            let rows = dfa.states().map(|state| {
                let cell = |to| format!("{} = {}", members(to), result.name(to));
                let cells = columns
                    .iter()
                    .map(|column| dfa.step(state, column.0).map_or("∅".into(), cell));
                [result.row_name(state), members(state)]
                    .into_iter()
                    .chain(cells)
                    .collect()
            });
            let labels = columns.iter().map(|&column| self.alphabet.label(column));
            steps.table(
                ["state".into(), "set".into()].into_iter().chain(labels),
                rows,
            );
        }
        Ok(result)
    }

    /// The same automaton, in which every missing move leads to a new dead state.
    ///
    /// # Errors
    /// If its moves outgrow the limit of size.
    pub fn completed(&self, limits: Limits) -> Result<Self, Refusal> {
        let (columns, mut builder) = (self.columns(), Builder::default());
        let (starts, accepting) = builder.include(self);
        let (mut dead, mut added) = (None, 0);
        for state in self.nfa.states() {
            for &column in columns
                .iter()
                .filter(|column| self.targets(state, column.0).next().is_none())
            {
                let dead = *dead.get_or_insert_with(|| builder.fresh("dead"));
                builder.edge(state, column, dead);
                added += 1;
            }
            limits.check_size("the complete DFA", added)?;
        }
        dead.into_iter().for_each(|dead| {
            columns
                .iter()
                .for_each(|&column| builder.edge(dead, column, dead))
        });
        starts.into_iter().for_each(|start| builder.start(start));
        builder.accepting = accepting;
        Ok(builder.build())
    }
}
