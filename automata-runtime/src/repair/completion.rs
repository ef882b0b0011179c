//! The shortest sequence of terminals that completes a parse, by the search A*.
//!
//! Each terminal is fed to the real tables, so a completion respects precedence, guards and forks.
//! [`Simulator::distance`] guides the search. It is nearly always exact, and then the search never
//! turns back. Where precedence forbids the shortest way, the distance counts double, so that the
//! search takes the next best way and does not try all others first.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::distance::UNREACHABLE;
use super::indentation::Look;
use super::simulator::Simulator;
use super::stacks::{Finding, Tips};
use crate::lr::{Tables, Terminal};

/// A completion may weigh this much,
const FREE_WEIGHT: u64 = 1 << 12;
/// and this much more for each symbol on the stack. Shortest sentences can be exponentially long.
const WEIGHT_PER_SYMBOL: u64 = 64;

/// The search may look at this many parses that are not on the shortest way,
const FREE_DETOURS: u64 = 256;
/// and at this many more for each terminal of that way.
const DETOURS_PER_TERMINAL: u64 = 4;

/// If one of this many symbols on top of the stack begins a line,
const SYMBOLS_FOR_MISFITS: usize = 32;
/// misfits are looked for in the constructs that this many terminals close.
const TERMINALS_FOR_MISFITS: usize = 16;

/// The parse after some terminals.
struct Prefix {
    tips: Tips,
    /// The position of the prefix without the last terminal, and that terminal.
    parent: Option<(usize, Terminal)>,
    length: usize,
    weight: u32,
    distance: u32,
    /// How many of the terminals have been tried after it.
    tried: usize,
}

struct Search<'s, 'a, T: Tables> {
    simulator: &'s mut Simulator<'a, T>,
    prefixes: Vec<Prefix>,
    /// The positions of the prefixes that have terminals left to try, by their priority.
    queue: BinaryHeap<(Reverse<u64>, Reverse<usize>)>,
    seen: BTreeSet<u64>,
}

/// The terminals that complete `tips`, or the first `most` of them.
pub(super) fn complete<T: Tables>(
    simulator: &mut Simulator<'_, T>,
    tips: Tips,
    most: usize,
) -> Option<Vec<Terminal>> {
    let distance = u64::from(simulator.distance(tips));
    let top = simulator.stacks.nodes(tips).next();
    let depth = top.map_or(0, |node| simulator.stacks.slot(node).depth);
    if distance > FREE_WEIGHT + WEIGHT_PER_SYMBOL * u64::from(depth) {
        return None;
    }
    let mut search = Search {
        simulator,
        prefixes: Vec::new(),
        queue: BinaryHeap::new(),
        seen: BTreeSet::new(),
    };
    search.add(tips, None);
    let visits = FREE_DETOURS + (1 + DETOURS_PER_TERMINAL) * distance.min(most as u64);
    search.run(visits, most)
}

/// The misfits that would show if the constructs that are open in `tips` were closed.
pub(super) fn open_misfits<T: Tables>(
    simulator: &mut Simulator<'_, T>,
    mut tips: Tips,
) -> Vec<Finding> {
    if !simulator.stacks.has_line_on_top(tips, SYMBOLS_FOR_MISFITS) {
        return Vec::new();
    }
    let closing = complete(simulator, tips, TERMINALS_FOR_MISFITS).unwrap_or_default();
    simulator.stacks.clear_findings();
    for terminal in closing.into_iter().chain([T::end()]) {
        match simulator.stacks.feed(tips, terminal, Look::default()) {
            Some(fed) => tips = fed,
            None => break,
        }
    }
    core::mem::take(&mut simulator.stacks.findings)
}

impl<T: Tables> Search<'_, '_, T> {
    fn run(&mut self, visits: u64, most: usize) -> Option<Vec<Terminal>> {
        for _ in 0..visits {
            let (_, Reverse(index)) = self.queue.pop()?;
            let prefix = &self.prefixes[index];
            if prefix.length == most || self.simulator.stacks.allows(prefix.tips, T::end()) {
                return Some(self.terminals_of(index));
            }
            self.extend(index);
        }
        None
    }

    /// Tries terminals after a prefix, up to the first that is on the shortest way.
    fn extend(&mut self, index: usize) {
        let terminals = self.simulator.terminals;
        while let Some(&terminal) = terminals.insertable.get(self.prefixes[index].tried) {
            self.prefixes[index].tried += 1;
            let Prefix { tips, distance, .. } = self.prefixes[index];
            if let Some(fed) = self.simulator.stacks.feed(tips, terminal, Look::default())
                && let Some(left) = self.add(fed, Some((index, terminal)))
                && left.saturating_add(terminals.weight(terminal)) <= distance
            {
                self.enqueue(index);
                return;
            }
        }
    }

    /// Adds a prefix and returns its distance, unless it is known or leads nowhere.
    fn add(&mut self, tips: Tips, parent: Option<(usize, Terminal)>) -> Option<u32> {
        if !self.seen.insert(self.simulator.stacks.hash(tips)) {
            return None;
        }
        let distance = self.simulator.distance(tips);
        if distance == UNREACHABLE {
            return None;
        }
        let mut prefix = Prefix {
            tips,
            parent,
            length: 0,
            weight: 0,
            distance,
            tried: 0,
        };
        if let Some((index, terminal)) = parent {
            prefix.length = self.prefixes[index].length + 1;
            prefix.weight = self.prefixes[index].weight + self.simulator.terminals.weight(terminal);
        }
        self.prefixes.push(prefix);
        self.enqueue(self.prefixes.len() - 1);
        Some(distance)
    }

    fn enqueue(&mut self, index: usize) {
        let prefix = &self.prefixes[index];
        let priority = u64::from(prefix.weight) + 2 * u64::from(prefix.distance);
        self.queue.push((Reverse(priority), Reverse(index)));
    }

    fn terminals_of(&self, index: usize) -> Vec<Terminal> {
        let parent = |&(index, _): &(usize, Terminal)| self.prefixes[index].parent;
        let links = core::iter::successors(self.prefixes[index].parent, parent);
        let mut terminals: Vec<_> = links.map(|(_, terminal)| terminal).collect();
        terminals.reverse();
        terminals
    }
}
