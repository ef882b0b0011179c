//! The canonical LR(1) automaton (Knuth, 1965), written as the textbooks have it.
//!
//! Idea: the LR(0) construction, in which each item also carries the terminals that may follow its
//! production. Two states are the same only if these lookaheads are the same too.
//!
//! It shares no algorithm with the faster constructions, so that it can be their oracle in tests.
//!
//! Cost: up to exponentially many copies of each LR(0) state, hence the budget.

use std::collections::HashMap;
use std::rc::Rc;

use super::automaton::{Automaton, State, StateId, Transition};
use super::items::{Item, Items, SymbolId};
use crate::context_free::terminal_set::{Room, TerminalSet};
use crate::ordered::Map;
use crate::vectors::CollectVec;
use crate::{Budget, Exceeded};

/// Items with their lookaheads.
type ItemSet = Map<Item, TerminalSet>;

pub(super) fn automaton(items: &Items, budget: Budget) -> Result<Automaton, Exceeded> {
    let mut kernels = Vec::new();
    for &item in items.start_items() {
        let mut kernel = ItemSet::new();
        kernel.slot(item);
        kernels.push(Rc::new(kernel));
    }
    let mut numbers = HashMap::new();
    let mut states = Vec::new();
    let mut lookaheads = Vec::new();
    let mut steps = 0;
    // This counts what is kept. Each closure has to fit into what is left.
    let mut room = Room::within(budget);
    while let Some(kernel) = kernels.get(states.len()).cloned() {
        let mut successors = Map::<SymbolId, ItemSet>::new();
        let mut reductions = Vec::new();
        let mut sets = Vec::new();
        for (item, set) in closure(items, ItemSet::clone(&kernel), room.clone())?.into_entries() {
            steps += 1;
            if let Some(symbol) = items.after_dot(item) {
                successors.slot(symbol).get_or(item.advanced(), set);
            } else {
                room.take(set.size())?;
                reductions.push(items.production(item));
                sets.push(set);
            }
        }
        let mut transitions = Vec::new();
        for (symbol, successor) in successors.into_entries() {
            let successor = Rc::new(successor);
            let unused = StateId(kernels.len() as u32);
            let target = *numbers.entry(Rc::clone(&successor)).or_insert(unused);
            if target == unused {
                for (_, set) in successor.entries() {
                    room.take(set.size())?;
                }
                kernels.push(successor);
            }
            transitions.push(Transition { symbol, target });
        }
        let state = State {
            kernel: kernel.entries().iter().map(|&(item, _)| item).collect(),
            transitions: transitions.into(),
            reductions: reductions.into(),
        };
        room.take_bytes(state.bytes())?;
        states.push(state);
        lookaheads.push(sets);
        budget.check(kernels.len(), steps)?;
    }
    Ok(Automaton { states, lookaheads })
}

/// Adds the productions of each nonterminal after a dot, with what may follow it there.
fn closure(items: &Items, mut set: ItemSet, mut room: Room) -> Result<ItemSet, Exceeded> {
    let mut pending = set.entries().iter().map(|&(item, _)| item).collect_vec();
    while let Some(item) = pending.pop() {
        let productions = match items.after_dot(item) {
            Some(symbol) => items.productions_of(symbol),
            None => &[],
        };
        if productions.is_empty() {
            continue;
        }
        let mut follows = TerminalSet::default();
        let rest = items.rest(item.advanced());
        if items.first.add_to_sparse(&mut follows, rest) {
            follows.add_all(set.slot(item));
        }
        for &production in productions {
            let inner = items.first_item(production);
            let is_new = set.get(&inner).is_none();
            let has_grown = room.unite(set.slot(inner), &follows)?;
            if is_new || has_grown {
                pending.push(inner);
            }
        }
    }
    Ok(set)
}
