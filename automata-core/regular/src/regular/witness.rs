//! Shortest words, which decide emptiness, inclusion and equivalence and show why.
//!
//! Idea: a breadth-first search reaches each state by a shortest word. Cost: linear in the edges.

use super::dfa::Dfa;
use super::edge::{StateId, Symbol};
use super::product::{difference, product};
use crate::{Budget, Exceeded};

/// A shortest word that `dfa` accepts, or `None` if its language is empty.
///
/// Of several that are equally short, it is the first in the order of the symbols.
pub fn shortest_word(dfa: &Dfa) -> Option<Vec<Symbol>> {
    let words = ShortestWords::of(dfa);
    let mut nearest_first = words.order.iter().copied();
    let accepting = nearest_first.find(|&state| dfa.label(state).is_some())?;
    Some(words.word(accepting))
}

/// A shortest word that `inner` accepts and `outer` does not.
///
/// It is `None` if the language of `outer` includes that of `inner`.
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
        if left == right { None } else { left.or(right) }
    })?;
    Ok(shortest_word(&differing))
}

/// A tree of shortest words, one for each state that the start reaches.
pub struct ShortestWords {
    /// The states, nearest first.
    pub order: Vec<StateId>,
    /// For each state but the start, the last move of its word: from which state, on which symbol.
    parents: Vec<Option<(StateId, Symbol)>>,
}

impl ShortestWords {
    /// The tree of `dfa`.
    pub fn of(dfa: &Dfa) -> Self {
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

    /// The moves that lead from the start to `state`, each as its source and its symbol.
    pub fn path(&self, mut state: StateId) -> Vec<(StateId, Symbol)> {
        let mut path = Vec::new();
        while let Some((parent, symbol)) = self.parents[state.index()] {
            path.push((parent, symbol));
            state = parent;
        }
        path.reverse();
        path
    }

    /// A shortest word that leads to `state`.
    pub fn word(&self, state: StateId) -> Vec<Symbol> {
        self.path(state)
            .into_iter()
            .map(|(_, symbol)| symbol)
            .collect()
    }
}
