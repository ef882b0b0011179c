//! Shortest words, which decide emptiness, inclusion and equivalence and show why.
//!
//! Idea: a breadth-first search reaches each state by a shortest word. Cost: linear in the edges.

use super::{Dfa, StateId, Symbol, difference, product};
use crate::kernel::{Budget, Exceeded};

/// The first accepted word in order of length and then of symbols, or `None` if the language is empty.
pub fn shortest_word(dfa: &Dfa) -> Option<Vec<Symbol>> {
    let words = ShortestWords::of(dfa);
    words
        .order
        .iter()
        .find(|&&state| dfa.label(state).is_some())
        .map(|&state| words.word(state))
}

/// A shortest word that `inner` accepts and `outer` does not, or `None` if `outer` includes `inner`.
///
/// # Errors
/// If their product outgrows `budget`.
pub fn counterexample_to_inclusion(
    inner: &Dfa,
    outer: &Dfa,
    budget: Budget,
) -> Result<Option<Vec<Symbol>>, Exceeded> {
    Ok(shortest_word(&difference(inner, outer, budget)?))
}

/// A shortest word that the two label differently, or `None` if they are equivalent.
///
/// # Errors
/// If their product outgrows `budget`.
pub fn shortest_difference(
    left: &Dfa,
    right: &Dfa,
    budget: Budget,
) -> Result<Option<Vec<Symbol>>, Exceeded> {
    let differing = product(left, right, budget, |left, right| {
        left.or(right).filter(|_| left != right)
    })?;
    Ok(shortest_word(&differing))
}

/// A tree of shortest words, one for each state that the start reaches.
pub(crate) struct ShortestWords {
    /// The states, nearest first.
    pub(crate) order: Vec<StateId>,
    parents: Vec<Option<(StateId, Symbol)>>,
}

impl ShortestWords {
    pub(crate) fn of(dfa: &Dfa) -> Self {
        let mut parents = vec![None; dfa.state_count()];
        let mut order = vec![Dfa::START];
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for edge in dfa.edges(state) {
                if edge.to != Dfa::START && parents[edge.to.index()].is_none() {
                    parents[edge.to.index()] = Some((state, edge.first));
                    order.push(edge.to);
                }
            }
            done += 1;
        }
        Self { order, parents }
    }

    /// The moves that lead to `state`, from the start on.
    pub(crate) fn path(&self, mut state: StateId) -> Vec<(StateId, Symbol)> {
        let mut path = Vec::new();
        while let Some((parent, symbol)) = self.parents[state.index()] {
            path.push((parent, symbol));
            state = parent;
        }
        path.reverse();
        path
    }

    pub(crate) fn word(&self, state: StateId) -> Vec<Symbol> {
        self.path(state)
            .into_iter()
            .map(|(_, symbol)| symbol)
            .collect()
    }
}
