//! The product construction, and the Boolean operations that it gives.
//!
//! Idea: run two DFAs side by side. A side that has no move stays dead while the other goes on.
//! Cost: at most the product of the two sizes; only pairs that the start reaches are built.

use super::{Dfa, Edge, Label, StateId};
use crate::kernel::intern::Interner;
use crate::kernel::{Budget, Exceeded};

const DEAD: u32 = u32::MAX;

/// Runs `left` and `right` together; `combine` labels each pair. A word that both reject is rejected.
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
    while dfa.state_count() < pairs.len() {
        let pair = pairs.get(dfa.state_count() as u32);
        let (left_label, mut left_edges) = side(left, pair[0]);
        let (right_label, mut right_edges) = side(right, pair[1]);
        let mut symbol = 0;
        while !left_edges.is_empty() || !right_edges.is_empty() {
            let (left_to, left_last) = stretch(left_edges, symbol);
            let (right_to, right_last) = stretch(right_edges, symbol);
            let last = left_last.min(right_last);
            if left_to != DEAD || right_to != DEAD {
                dfa.push_edge(Edge::new(
                    symbol,
                    last,
                    StateId(pairs.intern(&[left_to, right_to]).0),
                ));
            }
            left_edges = beyond(left_edges, last);
            right_edges = beyond(right_edges, last);
            symbol = last.saturating_add(1);
        }
        let rejected = left_label.is_none() && right_label.is_none();
        dfa.finish_state(if rejected {
            None
        } else {
            combine(left_label, right_label)
        });
        budget.check(pairs.len(), dfa.edges.len())?;
    }
    Ok(dfa)
}

fn side(dfa: &Dfa, state: u32) -> (Option<Label>, &[Edge]) {
    if state == DEAD {
        (None, &[])
    } else {
        (dfa.label(StateId(state)), dfa.edges(StateId(state)))
    }
}

/// Where `symbol` leads, and the last symbol that is sure to lead there too.
fn stretch(edges: &[Edge], symbol: u32) -> (u32, u32) {
    match edges {
        [] => (DEAD, u32::MAX),
        [edge, ..] if symbol < edge.first.0 => (DEAD, edge.first.0 - 1),
        [edge, ..] => (edge.to.0, edge.last.0),
    }
}

fn beyond(edges: &[Edge], symbol: u32) -> &[Edge] {
    match edges {
        [edge, rest @ ..] if edge.last.0 <= symbol => rest,
        _ => edges,
    }
}

/// The words that either accepts.
///
/// # Errors
/// If the product outgrows `budget`.
pub fn union(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Dfa, Exceeded> {
    product(left, right, budget, Option::or)
}

/// The words that both accept.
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
    let any = symbols
        .checked_sub(1)
        .map(|last| Edge::new(0, last, Dfa::START));
    difference(&Dfa::from_states([(Some(Label::ACCEPT), any)]), dfa, budget)
}
