//! The LR(0) automaton (Knuth, 1965).
//!
//! Idea: the subset construction, on items. Invariant: kernels are sorted, so equal ones get one number.
//! Cost: linear in the closures of all states.

use super::items::{COMPLETE, Items, State};
use crate::kernel::intern::Interner;
use crate::kernel::ordered::sort_by_key;
use crate::kernel::{Budget, Exceeded};

pub(super) fn automaton(items: &Items, budget: Budget) -> Result<Vec<State>, Exceeded> {
    let mut kernels = Interner::new();
    items.starts().for_each(|item| _ = kernels.intern(&[item]));
    let symbols = items.width as usize + items.grammar.nonterminals;
    let mut advanced = vec![Vec::new(); symbols].into_boxed_slice();
    let (mut states, mut pending, mut used, mut steps) = (Vec::new(), Vec::new(), Vec::new(), 0);
    while states.len() < kernels.len() {
        let kernel: Box<[_]> = kernels.get(states.len() as u32).into();
        let mut reductions = Vec::new();
        pending.extend_from_slice(&kernel);
        while let Some(item) = pending.pop() {
            steps += 1;
            let symbol = items.after_dot[item as usize];
            if symbol == COMPLETE {
                reductions.push(items.production[item as usize] as usize);
                continue;
            }
            if advanced[symbol as usize].is_empty() {
                used.push(symbol);
                if symbol >= items.width {
                    let productions = items.by_head[(symbol - items.width) as usize].iter().rev();
                    pending.extend(productions.map(|&production| items.first_item[production]));
                }
            }
            advanced[symbol as usize].push(item + 1);
        }
        used.sort_unstable();
        sort_by_key(&mut reductions, |&production| production);
        let target = |symbol: u32| {
            let kernel = &mut advanced[symbol as usize];
            kernel.sort_unstable();
            let (target, _) = kernels.intern(kernel);
            kernel.clear();
            (symbol, target)
        };
        let moves = used.drain(..).map(target).collect();
        states.push(State {
            kernel,
            moves,
            reductions: reductions.into(),
        });
        budget.check(kernels.len(), steps)?;
    }
    Ok(states)
}
