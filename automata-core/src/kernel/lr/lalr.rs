//! LALR(1) lookaheads (DeRemer and Pennello, 1982).
//!
//! Idea: find what follows each goto. It *reads* the terminals that can be shifted next, perhaps after empty
//! nonterminals, and *includes* what follows a goto whose production it can end. A reduction *looks back* to
//! the gotos that it can lead to. This holds for any automaton whose states split LR(0) ones.
//! Cost: linear in the size of those relations.

use super::items::{Items, Lookaheads, State};
use crate::kernel::bit_set::propagate;
use crate::kernel::context_free::Symbol;

pub(super) fn lookaheads(items: &Items, states: &[State]) -> Lookaheads {
    // A goto's number is its state's offset plus its position among the moves.
    let (mut offsets, mut gotos) = (Vec::new(), Vec::new());
    for (from, state) in states.iter().enumerate() {
        let first = state.find(items.width);
        offsets.push(gotos.len().wrapping_sub(first));
        gotos.extend(
            state.moves[first..]
                .iter()
                .map(|&(symbol, to)| (from, symbol - items.width, to as usize)),
        );
    }
    let number = |state: usize, position: usize| offsets[state].wrapping_add(position);

    let shifted: Vec<_> = states.iter().map(|state| state.shifted(items)).collect();
    let mut follows: Vec<_> = gotos
        .iter()
        .map(|&(_, _, to)| shifted[to].clone())
        .collect();
    let reads = |&(_, _, to): &(usize, u32, usize)| {
        let is_empty = |&at: &usize| {
            items
                .first
                .is_nullable(&[Symbol::Nonterminal(states[to].moves[at].0 - items.width)])
        };
        (states[to].find(items.width)..states[to].moves.len())
            .filter(is_empty)
            .map(|at| number(to, at) as u32)
            .collect()
    };
    propagate(&mut follows, &gotos.iter().map(reads).collect::<Vec<_>>());

    let nullable_from = |body: &[Symbol]| {
        body.iter()
            .rposition(|&symbol| !items.first.is_nullable(&[symbol]))
            .unwrap_or(0)
    };
    let tails: Box<[_]> = items
        .grammar
        .productions
        .iter()
        .map(|rule| (nullable_from(&rule.body), rule.body.len()))
        .collect();
    let (mut includes, mut looks_back) = (vec![Vec::new(); gotos.len()], Vec::new());
    for (goto, &(from, head, _)) in (0..).zip(&gotos) {
        for &production in &items.by_head[head as usize] {
            let ((tail, length), mut state, mut dot) = (tails[production], from, 0);
            while dot < length {
                let symbol = items.after_dot[items.first_item[production] as usize + dot];
                let position = states[state].find(symbol);
                if dot >= tail && symbol >= items.width {
                    includes[number(state, position)].push(goto);
                }
                (state, dot) = (states[state].moves[position].1 as usize, dot + 1);
            }
            looks_back.push((state, production, goto as usize));
        }
    }
    propagate(&mut follows, &includes);

    let mut lookaheads: Lookaheads = states
        .iter()
        .map(|state| vec![items.no_terminals(); state.reductions.len()])
        .collect();
    for (state, production, goto) in looks_back {
        let position = states[state]
            .reductions
            .partition_point(|&other| other < production);
        lookaheads[state][position].add_all(&follows[goto]);
    }
    lookaheads
}
