//! The product construction, and the Boolean operations that it gives.
//!
//! Idea: run two DFAs side by side. A side that has no move stays dead while the other goes on.
//! Cost: at most the product of the two sizes; only pairs that the start reaches are built.

use super::dfa::Dfa;
use super::edge::{Edge, Label, StateId};
use crate::intern::Interner;
use crate::{Budget, Exceeded};

/// The state of a side that has had no move.
const DEAD: u32 = u32::MAX;

/// Runs `left` and `right` together, and labels each word with what `combine` makes of its labels.
///
/// A word that both reject is rejected without a call of `combine`. The result need not be minimal.
///
/// # Errors
/// If the product outgrows `budget`.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    budget: Budget,
    mut combine: impl FnMut(Option<Label>, Option<Label>) -> Option<Label>,
) -> Result<Dfa, Exceeded> {
    let mut pairs = Interner::new();
    pairs.intern(&[Dfa::START.0, Dfa::START.0]);
    let mut dfa = Dfa::under_construction();
    // Pairs are numbered as they are found, so those that have no state yet are the work to do.
    while dfa.state_count() < pairs.len() {
        let pair = pairs.get(dfa.state_count() as u32);
        let left_side = Side::of(left, pair[0]);
        let right_side = Side::of(right, pair[1]);
        let label = if left_side.label.is_none() && right_side.label.is_none() {
            None
        } else {
            combine(left_side.label, right_side.label)
        };
        add_edges(left_side, right_side, &mut pairs, &mut dfa);
        dfa.finish_state(label);
        budget.check(pairs.len(), dfa.edges.len())?;
    }
    Ok(dfa)
}

/// Sweeps over the symbols, and adds an edge for each range on which neither side's target changes.
fn add_edges(mut left: Side, mut right: Side, pairs: &mut Interner, dfa: &mut Dfa) {
    let mut first = 0;
    while !left.edges.is_empty() || !right.edges.is_empty() {
        let left_run = left.run_from(first);
        let right_run = right.run_from(first);
        let last = left_run.last.min(right_run.last);
        if left_run.to != DEAD || right_run.to != DEAD {
            let (to, _) = pairs.intern(&[left_run.to, right_run.to]);
            dfa.push_edge(Edge::new(first, last, StateId(to)));
        }
        left.pass(last);
        right.pass(last);
        first = last.saturating_add(1);
    }
}

/// One state of a pair, during the sweep.
struct Side<'a> {
    label: Option<Label>,
    /// The edges that the sweep has not passed yet.
    edges: &'a [Edge],
}

/// The symbols from the sweep's position up to `last` all lead to `to`.
struct Run {
    to: u32,
    last: u32,
}

impl<'a> Side<'a> {
    fn of(dfa: &'a Dfa, state: u32) -> Self {
        if state == DEAD {
            return Self {
                label: None,
                edges: &[],
            };
        }
        Self {
            label: dfa.label(StateId(state)),
            edges: dfa.edges(StateId(state)),
        }
    }

    fn run_from(&self, symbol: u32) -> Run {
        match self.edges {
            [] => Run {
                to: DEAD,
                last: u32::MAX,
            },
            [edge, ..] if symbol < edge.first.0 => Run {
                to: DEAD,
                last: edge.first.0 - 1,
            },
            [edge, ..] => Run {
                to: edge.to.0,
                last: edge.last.0,
            },
        }
    }

    /// Drops the next edge if it ends by `symbol`.
    fn pass(&mut self, symbol: u32) {
        if let [edge, rest @ ..] = self.edges
            && edge.last.0 <= symbol
        {
            self.edges = rest;
        }
    }
}

/// The words that either accepts. A word that both accept has its label from `left`.
///
/// # Errors
/// If the product outgrows `budget`.
pub fn union(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Exceeded> {
    product(left, right, budget, Option::or)
}

/// The words that both accept, with their labels from `left`.
///
/// # Errors
/// If the product outgrows `budget`.
pub fn intersection(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Exceeded> {
    product(left, right, budget, |left, right| right.and(left))
}

/// The words that `left` accepts and `right` does not.
///
/// # Errors
/// If the product outgrows `budget`.
pub fn difference(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Exceeded> {
    product(left, right, budget, |left, right| {
        left.filter(|_| right.is_none())
    })
}

/// The words over the symbols `0..symbols` that `dfa` rejects.
///
/// # Errors
/// If the result, which has one state more, outgrows `budget`.
pub fn complement(dfa: &Dfa, symbols: u32, budget: Budget) -> Result<Dfa, Exceeded> {
    let last_symbol = symbols.checked_sub(1);
    let self_loop = last_symbol.map(|last| Edge::new(0, last, Dfa::START));
    let all_words = Dfa::from_states([(Some(Label::ACCEPT), self_loop)]);
    difference(&all_words, dfa, budget)
}
