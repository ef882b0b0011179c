//! Merges the states of a tagged DFA that do the same.
//!
//! Idea: label each state with all that it does except where it goes. Ordinary minimization keeps
//! labels apart, and so it merges just the right states.

use regex_syntax::hir::Look;

use super::automaton::{State, Target};
use crate::intern::Interner;
use crate::regular::{self, Dfa, Edge, Label, Symbol};

pub(super) fn minimize(states: &[State]) -> Vec<State> {
    let mut behaviours = Interner::new();
    let mut examples = Vec::new();
    let mut rows = Vec::new();
    for state in states {
        let (label, is_new) = behaviours.intern(&behaviour(state));
        if is_new {
            examples.push(state);
        }
        rows.push((Some(Label(label)), edges(state)));
    }

    let minimal = regular::minimize(&Dfa::from_states(rows));
    let mut merged = Vec::new();
    for id in minimal.states() {
        let label = minimal.label(id).expect("every state has a label");
        let mut state = examples[label.0 as usize].clone();
        for (symbol, own) in state.moves.iter_mut().enumerate() {
            if let Some(own) = own
                && let Some(to) = minimal.step(id, Symbol(symbol as u32))
            {
                own.to = Target::State(to);
            }
        }
        merged.push(state);
    }
    merged
}

fn behaviour(state: &State) -> Vec<u32> {
    let mut key = vec![state.test.map_or(0, Look::as_repr)];
    for (symbol, own) in state.moves.iter().enumerate() {
        if let Some(own) = own {
            let accepts = own.to == Target::Accept;
            key.extend_from_slice(&[symbol as u32, own.program as u32, accepts.into()]);
        }
    }
    key
}

fn edges(state: &State) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (symbol, own) in state.moves.iter().enumerate() {
        if let Some(own) = own
            && let Target::State(to) = own.to
        {
            edges.push(Edge::new(symbol as u32, symbol as u32, to));
        }
    }
    edges
}
