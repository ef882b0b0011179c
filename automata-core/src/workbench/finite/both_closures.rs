//! The elimination of ε-moves with a closure on both sides of each move.
//!
//! Idea: δ'(q, a) = ε-closure(δ(ε-closure(q), a)), and a state accepts if its closure has an
//! accepting state. Unlike `epsilon.rs`, this keeps every state, and makes more moves.
//! Cost: up to the square of the number of states for each symbol, hence the limit.

use super::automaton::Automaton;
use super::builder::Builder;
use super::epsilon::Closures;
use crate::kernel::regular::StateId;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An equivalent NFA with the same states and no ε-moves.
    pub(crate) fn without_epsilon_by_both_closures(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut builder = Builder::over(&self.alphabet);
        builder.states = self.states.iter().collect();
        for &start in self.nfa.starts() {
            builder.start(start);
        }

        let columns = self.columns();
        let mut closures = Closures::new(self);
        let mut fuel = limits.construction_fuel();
        let mut move_count = 0;
        let mut record = steps.rows();
        for state in self.nfa.states() {
            let before = closures.of([state]);
            if before.iter().any(|&member| self.is_accepting(member)) {
                builder.accept(state);
            }
            fuel.spend(self.move_count(&before).saturating_mul(columns.len() + 1))?;
            for &column in &columns {
                let targets = before.iter().flat_map(|&it| self.targets(it, column.0));
                let targets: Vec<StateId> = targets.collect();
                let after = closures.of(targets.iter().copied());
                fuel.spend(self.move_count(&after))?;
                move_count += after.len();
                limits.check_size("the NFA without ε-moves", move_count)?;
                for &target in &after {
                    builder.edge(state, column, target);
                }
                record.push(|| {
                    let mut row = vec![self.name(state).into(), self.alphabet.label(column)];
                    row.extend([&before, &targets, &after].map(|it| self.set_name(it.clone())));
                    row
                });
            }
        }

        self.report_closures(steps);
        steps.heading("Remove ε-moves: δ'(q, a) = ε-closure(δ(ε-closure(q), a))");
        let header = ["q", "a", "ε-closure(q)", "δ of that on a", "δ'(q, a)"];
        record.write(header, steps);
        let result = builder.build();
        result.report(
            "A state accepts if its ε-closure has an accepting state",
            steps,
        );
        Ok(result)
    }

    /// The work of looking at each of `states` and at each of their moves.
    fn move_count(&self, states: &[StateId]) -> usize {
        let own = |&state: &StateId| self.nfa.edges(state).len() + self.nfa.epsilons(state).len();
        states.len() + states.iter().map(own).sum::<usize>()
    }
}
