//! The search for a place in the graph from which parsing can go on with `error`.
//!
//! Idea: go down all stacks together, one position of the input at a time. The first position with
//! nodes that take `error` and then the next terminal is the place, and all those nodes are kept.
//! So an error inside a fork does not decide it.
//!
//! Cost: a search that succeeds is paid for by the nodes that recovery drops. One that fails leaves
//! a mark on each node that it has passed, and no later search for that terminal goes by a mark.

use core::marker::PhantomData;

use super::graph::{NodeId, Stacks, Top};
use crate::lr::list::List;
use crate::lr::tables::{Tables, Terminal};

pub(crate) struct Retreat<T: Tables> {
    /// The nodes that the search has come to but not yet passed, in ascending order.
    frontier: List<T::Vec<NodeId>>,
    passed: List<T::Vec<NodeId>>,
    /// The nodes of the latest position that shift `error`.
    candidates: List<T::Vec<Top>>,
    /// The highest slot of the trunk that the search has come to.
    highest_slot: Option<usize>,
    dead_ends: DeadEnds<T>,
}

impl<T: Tables> Default for Retreat<T> {
    fn default() -> Self {
        Self {
            frontier: List::default(),
            passed: List::default(),
            candidates: List::default(),
            highest_slot: None,
            dead_ends: DeadEnds {
                bits: List::default(),
                tables: PhantomData,
            },
        }
    }
}

impl<T: Tables> Retreat<T> {
    /// Forgets the marks, since the graph is a new one.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.dead_ends.bits.clear();
    }

    /// Begins a search for `terminal` at `tops`. Returns `false` if it has failed there before.
    pub(crate) fn begin(&mut self, stacks: Stacks<'_>, tops: &[Top], terminal: Terminal) -> bool {
        self.frontier.clear();
        self.passed.clear();
        self.highest_slot = None;
        for top in tops {
            self.come_to(stacks, top.node(), terminal);
        }
        !self.frontier.is_empty()
    }

    /// The highest node that has not been passed, unless only the trunk is left.
    pub(crate) fn next_node(&self) -> Option<NodeId> {
        self.frontier.last().copied()
    }

    /// Passes all nodes from `lowest` up. Those that shift `error` become the candidates.
    pub(crate) fn pass(
        &mut self,
        stacks: Stacks<'_>,
        lowest: NodeId,
        error: Terminal,
        terminal: Terminal,
    ) {
        self.candidates.clear();
        let first = self.passed.len();
        while let Some(id) = self.next_node().filter(|&id| id >= lowest) {
            self.frontier.pop();
            self.passed.push(id);
            if T::shift_target(stacks.node(id).state, error).is_some() {
                self.candidates.push(Top::Node(id));
            }
            for edge in stacks.edges_of(id) {
                // Empty symbols may lead round in a circle.
                if edge.below < lowest || !self.passed[first..].contains(&edge.below) {
                    self.come_to(stacks, edge.below, terminal);
                }
            }
        }
    }

    pub(crate) fn candidates(&self) -> &[Top] {
        &self.candidates
    }

    pub(crate) fn highest_slot(&self) -> Option<usize> {
        self.highest_slot
    }

    /// Notes that the search for `terminal` has found no place, not even on the trunk.
    pub(crate) fn fail(&mut self, stacks: Stacks<'_>, terminal: Terminal) {
        for node in self.passed.iter() {
            let index = node.0 as usize - stacks.trunk.len();
            self.dead_ends.insert(index, terminal);
        }
    }

    fn come_to(&mut self, stacks: Stacks<'_>, node: NodeId, terminal: Terminal) {
        let Some(index) = (node.0 as usize).checked_sub(stacks.trunk.len()) else {
            self.highest_slot = self.highest_slot.max(Some(node.0 as usize));
            return;
        };
        if !self.dead_ends.contains(index, terminal)
            && let Err(position) = self.frontier.binary_search(&node)
        {
            self.frontier.push(node);
            self.frontier[position..].rotate_right(1);
        }
    }
}

/// For each node above the trunk, the terminals that have no place in it or below it.
struct DeadEnds<T: Tables> {
    bits: List<T::Numbers>,
    tables: PhantomData<fn() -> T>,
}

impl<T: Tables> DeadEnds<T> {
    /// The index of a number in `bits`, and the mask of one of its bits.
    fn locate(node: usize, terminal: Terminal) -> (usize, u32) {
        let row = node * T::columns().div_ceil(u32::BITS) as usize;
        let index = row + (terminal.0 / u32::BITS) as usize;
        (index, 1 << (terminal.0 % u32::BITS))
    }

    fn contains(&self, node: usize, terminal: Terminal) -> bool {
        let (index, mask) = Self::locate(node, terminal);
        self.bits.get(index).is_some_and(|bits| bits & mask != 0)
    }

    fn insert(&mut self, node: usize, terminal: Terminal) {
        let (index, mask) = Self::locate(node, terminal);
        self.bits.pad(index + 1, 0);
        self.bits[index] |= mask;
    }
}
