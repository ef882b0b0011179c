//! The canonical LR(1) automaton (Knuth, 1965), written as the textbook has it.
//!
//! It shares nothing with the faster constructions, so that it can be their oracle.

use std::collections::BTreeMap;

use super::items::{COMPLETE, Item, Items, Lookaheads, State};
use crate::{BitSet, Budget, Exceeded};

type ItemSet = BTreeMap<Item, BitSet>;

pub(super) fn automaton(items: &Items, budget: Budget) -> Result<(Vec<State>, Lookaheads), Exceeded> {
    let mut kernels: Vec<ItemSet> =
        items.starts().map(|item| [(item, items.no_terminals())].into()).collect();
    let mut numbers = BTreeMap::new();
    let (mut states, mut lookaheads, mut steps) = (Vec::new(), Vec::new(), 0);
    while let Some(kernel) = kernels.get(states.len()).cloned() {
        let (mut successors, mut complete) = (BTreeMap::<u32, ItemSet>::new(), Vec::new());
        for (item, set) in closure(items, kernel.clone()) {
            steps += 1;
            match items.after_dot[item as usize] {
                COMPLETE => complete.push((items.production[item as usize] as usize, set)),
                symbol => _ = successors.entry(symbol).or_default().insert(item + 1, set),
            }
        }
        let mut number = |kernel: ItemSet| {
            *numbers.entry(kernel.clone()).or_insert_with(|| {
                kernels.push(kernel);
                kernels.len() as u32 - 1
            })
        };
        let moves = successors.into_iter().map(|(symbol, kernel)| (symbol, number(kernel))).collect();
        let (reductions, sets): (Vec<_>, _) = complete.into_iter().unzip();
        states.push(State { kernel: kernel.into_keys().collect(), moves, reductions: reductions.into() });
        lookaheads.push(sets);
        budget.check(kernels.len(), steps)?;
    }
    Ok((states, lookaheads))
}

fn closure(items: &Items, mut set: ItemSet) -> ItemSet {
    let mut pending: Vec<_> = set.keys().copied().collect();
    while let Some(item) = pending.pop() {
        let symbol = items.after_dot[item as usize];
        if symbol == COMPLETE || symbol < items.width {
            continue;
        }
        let mut follows = items.no_terminals();
        if items.first.add_to(&mut follows, items.rest(item + 1)) {
            follows.add_all(&set[&item]);
        }
        for &production in &items.by_head[(symbol - items.width) as usize] {
            let inner = items.first_item[production];
            let is_new = !set.contains_key(&inner);
            if set.entry(inner).or_insert_with(|| items.no_terminals()).add_all(&follows) || is_new {
                pending.push(inner);
            }
        }
    }
    set
}
