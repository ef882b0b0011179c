//! The cycles of a minimal DFA: what makes a language infinite, and what the pumping lemma repeats.

use super::language::Language;
use crate::kernel::regular::{Dfa, shortest_word};
use crate::workbench::words::{Symbol, Word};

impl Language {
    /// Words `x`, `y` and `z` such that the language has every `x yⁱ z`, or `None` if it is finite.
    pub fn endless_family(&self) -> Option<[Word; 3]> {
        let reaches_cycle = self.states_that_reach_a_cycle();

        // A walk among those states can always go on, so it comes back to one of them.
        let mut visited_at = vec![None; self.dfa.state_count()];
        let mut word = Word::new();
        let mut state = Dfa::START;
        let cycle_start = loop {
            if let Some(position) = visited_at[state.index()] {
                break position;
            }
            visited_at[state.index()] = Some(word.len());
            let mut edges = self.dfa.edges(state).iter();
            let edge = edges.find(|edge| reaches_cycle[edge.to.index()])?;
            word.push(edge.first);
            state = edge.to;
        };

        // A minimal DFA has no dead state, so some word leads on to acceptance.
        let cycle = word.split_off(cycle_start);
        let ending = shortest_word(&self.dfa.starting_at(state))?;
        Some([word, cycle, ending])
    }

    /// Removes states with no moves left, and the moves into them, until only cycles hold the rest.
    fn states_that_reach_a_cycle(&self) -> Vec<bool> {
        let incoming = self.incoming_moves();
        let mut moves_left = Vec::new();
        let mut removable = Vec::new();
        for state in self.dfa.states() {
            moves_left.push(self.dfa.edges(state).len());
            if self.dfa.edges(state).is_empty() {
                removable.push(state);
            }
        }
        while let Some(state) = removable.pop() {
            for incoming in &incoming[state.index()] {
                moves_left[incoming.from.index()] -= 1;
                if moves_left[incoming.from.index()] == 0 {
                    removable.push(incoming.from);
                }
            }
        }
        moves_left.into_iter().map(|count| count > 0).collect()
    }

    /// Splits an accepted word into `x`, `y` and `z`, where `y` is the first cycle of its run.
    ///
    /// Returns `None` if the word is not accepted, or if its run repeats no state.
    pub fn pumping_split(&self, word: &[Symbol]) -> Option<[Word; 3]> {
        self.dfa.run(word.iter().copied())?;
        let mut visited_at = vec![None; self.dfa.state_count()];
        let mut state = Dfa::START;
        for (position, &symbol) in word.iter().enumerate() {
            visited_at[state.index()] = Some(position);
            state = self.dfa.step(state, symbol)?;
            if let Some(cycle_start) = visited_at[state.index()] {
                let (front, after) = word.split_at(position + 1);
                let (before, cycle) = front.split_at(cycle_start);
                return Some([before.to_vec(), cycle.to_vec(), after.to_vec()]);
            }
        }
        None
    }
}
