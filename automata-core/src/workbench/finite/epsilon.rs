//! ε-closure, and the elimination of ε-moves.
//!
//! Idea: a state takes over the moves and the acceptance of every state in its closure.
//! Cost: up to the number of states times the number of moves.

use super::automaton::Automaton;
use super::builder::Builder;
use crate::kernel::regular::StateId;
use crate::workbench::work::{Limits, Refusal, Steps};

/// Finds ε-closures. Each takes time for its own size, and not for that of the automaton.
pub(super) struct Closures<'a> {
    automaton: &'a Automaton,
    /// For each state, the last round that met it. A new round thus clears all marks at once.
    met_in_round: Vec<usize>,
    round: usize,
}

impl<'a> Closures<'a> {
    pub(super) fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            met_in_round: vec![0; automaton.states.len()],
            round: 0,
        }
    }

    /// The states that ε-moves lead to from `seeds`, those included, in breadth-first order.
    pub(super) fn of(&mut self, seeds: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        self.round += 1;
        let mut members = Vec::new();
        for seed in seeds {
            self.add(seed, &mut members);
        }
        let mut next = 0;
        while let Some(&state) = members.get(next) {
            for &target in self.automaton.nfa.epsilons(state) {
                self.add(target, &mut members);
            }
            next += 1;
        }
        members
    }

    fn add(&mut self, state: StateId, members: &mut Vec<StateId>) {
        if self.met_in_round[state.index()] != self.round {
            self.met_in_round[state.index()] = self.round;
            members.push(state);
        }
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

    /// An equivalent NFA with no ε-moves. States that only ε-moves led to are left out.
    ///
    /// # Errors
    /// If its moves outgrow the limit of size, or the closures that of steps.
    pub fn without_epsilon(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        if !self.has_epsilon_moves() {
            return Ok(self.clone());
        }
        let mut copy = PartialCopy {
            builder: Builder::over(&self.alphabet),
            originals: Vec::new(),
        };
        for &start in self.nfa.starts() {
            let start = copy.state_for(start, self);
            copy.builder.start(start);
        }

        let mut closures = Closures::new(self);
        let mut fuel = limits.fuel();
        let mut move_count = 0;
        let mut from = StateId(0);
        while let Some(&original) = copy.originals.get(from.index()) {
            for member in closures.of([original]) {
                fuel.spend(1 + self.nfa.epsilons(member).len())?;
                for edge in self.nfa.edges(member) {
                    let to = copy.state_for(edge.to, self);
                    copy.builder.edge(from, (edge.first, edge.last), to);
                    move_count += 1;
                }
                if self.is_accepting(member) {
                    copy.builder.accept(from);
                }
            }
            limits.check_size("the NFA without ε-moves", move_count)?;
            from.0 += 1;
        }

        let result = copy.builder.build();
        if steps.is_on() {
            self.report_removal(&result, &copy.originals, steps);
        }
        Ok(result)
    }

    fn report_removal(&self, result: &Self, originals: &[StateId], steps: &mut Steps) {
        let columns = result.columns();
        let mut closures = Closures::new(self);
        let rows = result.nfa.states().map(|state| {
            let closure = closures.of([originals[state.index()]]);
            let mut row = vec![result.row_name(state), self.set_name(closure)];
            row.extend(result.target_cells(state, &columns));
            row
        });
        steps.heading(
            "Remove ε-moves: a state moves and accepts as any state of its ε-closure does",
        );
        steps.table(self.header(&["state", "ε-closure"], &columns), rows);
    }
}

/// The states of an automaton that have been reached so far, under new numbers.
struct PartialCopy {
    builder: Builder,
    /// For each new state, the one that it copies. This is also the queue of states to do.
    originals: Vec<StateId>,
}

impl PartialCopy {
    fn state_for(&mut self, original: StateId, automaton: &Automaton) -> StateId {
        let state = self.builder.state(automaton.name(original));
        if state.index() == self.originals.len() {
            self.originals.push(original);
        }
        state
    }
}
