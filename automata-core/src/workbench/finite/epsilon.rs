//! ε-closure, and the elimination of ε-moves.
//!
//! Idea: a state takes over the moves and the acceptance of every state in its closure.
//! Cost: up to the number of states times the number of moves.

use super::{Automaton, Builder};
use crate::kernel::regular::StateId;
use crate::workbench::work::{Limits, Refusal, Steps};

/// Finds one closure after another without clearing its marks.
pub(super) struct Closures<'a> {
    automaton: &'a Automaton,
    seen_in: Vec<usize>,
    round: usize,
}

impl<'a> Closures<'a> {
    pub(super) fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            seen_in: vec![0; automaton.states.len()],
            round: 0,
        }
    }

    pub(super) fn of(&mut self, seeds: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        self.round += 1;
        let mut is_new = |state: &StateId| {
            std::mem::replace(&mut self.seen_in[state.index()], self.round) != self.round
        };
        let (mut members, mut done) =
            (seeds.into_iter().filter(&mut is_new).collect::<Vec<_>>(), 0);
        while let Some(&state) = members.get(done) {
            members.extend(
                self.automaton
                    .nfa
                    .epsilons(state)
                    .iter()
                    .copied()
                    .filter(&mut is_new),
            );
            done += 1;
        }
        members
    }
}

impl Automaton {
    /// The states that ε-moves lead to from `state`, itself among them, in order.
    pub fn epsilon_closure(&self, state: StateId) -> Vec<StateId> {
        let mut closure = Closures::new(self).of([state]);
        closure.sort_unstable();
        closure
    }

    /// Whether it has an ε-move.
    pub fn has_epsilon_moves(&self) -> bool {
        self.nfa
            .states()
            .any(|state| !self.nfa.epsilons(state).is_empty())
    }

    /// An equivalent NFA with no ε-moves, and without the states that only those led to.
    ///
    /// # Errors
    /// If its moves outgrow the limit of size, or the closures that of steps.
    pub fn without_epsilon(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if !self.has_epsilon_moves() {
            return Ok(self.clone());
        }
        let (mut builder, mut closures, mut fuel) =
            (Builder::default(), Closures::new(self), limits.fuel());
        builder.alphabet = self.alphabet.clone();
        let (mut kept, mut size) = (self.nfa.starts().to_vec(), 0);
        for &start in &kept {
            let start = builder.state(self.name(start));
            builder.start(start);
        }
        let mut from = StateId(0);
        while let Some(&state) = kept.get(from.index()) {
            for member in closures.of([state]) {
                size += self.nfa.edges(member).len();
                fuel.spend(1 + self.nfa.epsilons(member).len())?;
                for edge in self.nfa.edges(member) {
                    let to = builder.state(self.name(edge.to));
                    kept.extend((to.index() == kept.len()).then_some(edge.to));
                    builder.edge(from, (edge.first, edge.last), to);
                }
                if self.is_accepting(member) {
                    builder.accept(from);
                }
            }
            limits.check_size("the NFA without ε-moves", size)?;
            from.0 += 1;
        }
        let result = builder.build();
        if steps.is_on() {
            steps.heading(
                "Remove ε-moves: a state moves and accepts as any state of its ε-closure does",
            );
            let columns = result.columns();
            let rows = result.nfa.states().zip(kept).map(|(state, old)| {
                let cells = columns
                    .iter()
                    .map(|column| result.set_name(result.targets(state, column.0)));
                [result.row_name(state), self.set_name(closures.of([old]))]
                    .into_iter()
                    .chain(cells)
                    .collect()
            });
            let labels = columns.iter().map(|&column| self.alphabet.label(column));
            steps.table(
                ["state".into(), "ε-closure".into()]
                    .into_iter()
                    .chain(labels),
                rows,
            );
        }
        Ok(result)
    }
}
