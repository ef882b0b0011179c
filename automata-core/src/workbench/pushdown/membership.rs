//! Membership for a machine with one stack, by a graph of stacks (Lang, 1974; Tomita, 1985).
//!
//! Idea: what a machine does above a stack symbol depends only on where and in which state it pushed that. So
//! all such pushes share one node, which lists the nodes that it can lie on. ε-moves that push for ever only
//! make a cycle.
//! Cost: linear for a deterministic machine, and cubic at worst.

use std::collections::HashMap;

use super::Pda;
use crate::kernel::intern::Interner;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Refusal};

#[derive(Clone, Copy)]
enum Step {
    Read(Symbol),
    Pop(Symbol),
    Push(Symbol),
    Skip,
}

/// The machine with each move cut into single steps.
pub(crate) struct Membership {
    steps: Vec<Vec<(Step, u32)>>,
    start: u32,
    ends: Vec<bool>,
    needs_empty_stack: bool,
}

/// The node under every stack.
const EMPTY: u32 = 0;

impl Membership {
    pub(crate) fn new(pda: &Pda) -> Self {
        let start = pda.states.len() as u32;
        let mut steps = vec![Vec::new(); pda.states.len() + 1];
        let moves = pda.moves.iter().map(|by| {
            (
                by.from,
                by.read,
                &by.stacks[0].0[..],
                &by.stacks[0].1,
                by.to,
            )
        });
        for (mut from, read, pop, push, to) in
            moves.chain([(start, None, &[][..], &pda.stacks[0], 0)])
        {
            let pops = read
                .map(Step::Read)
                .into_iter()
                .chain(pop.iter().copied().map(Step::Pop));
            for step in pops.chain(push.iter().rev().copied().map(Step::Push)) {
                let next = steps.len() as u32;
                steps[std::mem::replace(&mut from, next) as usize].push((step, next));
                steps.push(Vec::new());
            }
            steps[from as usize].push((Step::Skip, to));
        }
        Self {
            steps,
            start,
            ends: pda.ends(),
            needs_empty_stack: pda.accepting.is_none(),
        }
    }

    pub(crate) fn accepts(&self, word: &[Symbol], fuel: &mut Fuel) -> Result<bool, Refusal> {
        // Each node's symbol, and the nodes under it.
        let mut nodes = vec![(None, Vec::new())];
        // At this position: the states with their top nodes, and by state the node pushed and where popping it led.
        let (mut current, mut pushed, mut popped) = (
            Interner::new(),
            HashMap::new(),
            HashMap::<u32, Vec<u32>>::new(),
        );
        let (mut next, mut links) = (vec![[self.start, EMPTY]], 0);
        for at in 0..=word.len() {
            current.clear();
            pushed.clear();
            popped.clear();
            next.drain(..).for_each(|pair| _ = current.intern(&pair));
            let (first_new, mut done) = (nodes.len() as u32, 0);
            while (done as usize) < current.len() {
                let (state, top) = (current.get(done)[0], current.get(done)[1]);
                done += 1;
                if at == word.len()
                    && self.ends.get(state as usize) == Some(&true)
                    && (top == EMPTY || !self.needs_empty_stack)
                {
                    return Ok(true);
                }
                fuel.spend(1 + self.steps[state as usize].len() / 2)?;
                for &(step, to) in &self.steps[state as usize] {
                    match step {
                        Step::Skip => _ = current.intern(&[to, top]),
                        Step::Read(symbol) => {
                            next.extend((word.get(at) == Some(&symbol)).then_some([to, top]))
                        }
                        Step::Pop(symbol) if nodes[top as usize].0 == Some(symbol) => {
                            fuel.spend(nodes[top as usize].1.len())?;
                            nodes[top as usize]
                                .1
                                .iter()
                                .for_each(|&under| _ = current.intern(&[to, under]));
                            if top >= first_new {
                                popped.entry(top).or_default().push(to);
                            }
                        }
                        Step::Pop(_) => {}
                        Step::Push(symbol) => {
                            let node = *pushed.entry(to).or_insert(nodes.len() as u32);
                            nodes.resize(
                                nodes.len().max(node as usize + 1),
                                (Some(symbol), Vec::new()),
                            );
                            nodes[node as usize].1.push(top);
                            links += 1;
                            fuel.hold(links + 4 * nodes.len())?;
                            current.intern(&[to, node]);
                            popped
                                .get(&node)
                                .into_iter()
                                .flatten()
                                .for_each(|&after| _ = current.intern(&[after, top]));
                        }
                    }
                }
            }
        }
        Ok(false)
    }
}
