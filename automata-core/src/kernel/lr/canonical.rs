//! The canonical LR(1) automaton (Knuth, 1965), written as the textbook has it.
//!
//! It shares nothing with the faster constructions, so that it can be their oracle.

use std::collections::HashMap;

use super::items::{COMPLETE, Item, Items, Lookaheads, State};
use crate::kernel::ordered::Map;
use crate::kernel::{BitSet, Budget, Exceeded};

type ItemSet = Map<Item, BitSet>;

pub(super) fn automaton(
    items: &Items,
    budget: Budget,
) -> Result<(Vec<State>, Lookaheads), Exceeded> {
    let mut kernels: Vec<ItemSet> = items
        .starts()
        .map(|item| {
            let mut kernel = ItemSet::new();
            kernel.get_or(item, items.no_terminals());
            kernel
        })
        .collect();
    let mut numbers = HashMap::new();
    let (mut states, mut lookaheads, mut steps) = (Vec::new(), Vec::new(), 0);
    while let Some(kernel) = kernels.get(states.len()).cloned() {
        let (mut successors, mut complete) = (Map::<u32, ItemSet>::new(), Vec::new());
        for (item, set) in closure(items, kernel.clone()).into_entries() {
            steps += 1;
            match items.after_dot[item as usize] {
                COMPLETE => complete.push((items.production[item as usize] as usize, set)),
                symbol => _ = successors.slot(symbol).get_or(item + 1, set),
            }
        }
        let mut number = |kernel: ItemSet| {
            *numbers.entry(kernel.clone()).or_insert_with(|| {
                kernels.push(kernel);
                kernels.len() as u32 - 1
            })
        };
        let moves = successors
            .into_entries()
            .into_iter()
            .map(|(symbol, kernel)| (symbol, number(kernel)))
            .collect();
        let (reductions, sets): (Vec<_>, _) = complete.into_iter().unzip();
        states.push(State {
            kernel: kernel.entries().iter().map(|&(item, _)| item).collect(),
            moves,
            reductions: reductions.into(),
        });
        lookaheads.push(sets);
        budget.check(kernels.len(), steps)?;
    }
    Ok((states, lookaheads))
}

fn closure(items: &Items, mut set: ItemSet) -> ItemSet {
    let mut pending: Vec<_> = set.entries().iter().map(|&(item, _)| item).collect();
    while let Some(item) = pending.pop() {
        let symbol = items.after_dot[item as usize];
        if symbol == COMPLETE || symbol < items.width {
            continue;
        }
        let mut follows = items.no_terminals();
        if items.first.add_to(&mut follows, items.rest(item + 1)) {
            follows.add_all(set.get_or(item, items.no_terminals()));
        }
        for &production in &items.by_head[(symbol - items.width) as usize] {
            let inner = items.first_item[production];
            let is_new = set.get(&inner).is_none();
            if set.get_or(inner, items.no_terminals()).add_all(&follows) || is_new {
                pending.push(inner);
            }
        }
    }
    set
}
