//! How far a stack is from the end of a sentence, if precedence and guards are ignored.
//!
//! Idea: every kernel item of the top state can be completed. That pops its symbols and pushes its
//! head, and then the same holds again. So the distance is a shortest path in a graph whose points
//! are a node and a nonterminal on it.
//!
//! Cost: each point is solved once, so a stack takes time in proportion to its depth.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::stacks::{Stacks, Tips};
use crate::lr::{NodeId, Nonterminal, State, Tables, Target, Tip};
use crate::parser::read_number;

/// The distance of a stack that nothing completes.
pub(super) const UNREACHABLE: u32 = u32::MAX;

/// If one question finds more new points than this, the stack is deep.
const FEW_POINTS: usize = 128;

/// A node, with the number of a nonterminal that has just been pushed on it.
type Point = (NodeId, u32);

/// A way to complete one item.
#[derive(Clone, Copy)]
struct Exit {
    weight: u32,
    /// Where it leads, unless the input may end there.
    point: Option<Point>,
}

/// The distances that have been worked out. Their nodes are pinned.
pub(super) struct Distances {
    /// Whether tokens with values need placeholders.
    is_restricted: bool,
    known: BTreeMap<Point, u32>,
}

impl Distances {
    #[inline]
    pub(super) fn new(is_restricted: bool) -> Self {
        Self {
            is_restricted,
            known: BTreeMap::new(),
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.known.clear();
    }

    /// The least weight of the terminals that complete a stack of `tips`.
    pub(super) fn of<T: Tables>(&mut self, stacks: &mut Stacks<'_, T>, tips: Tips) -> u32 {
        let mut exits = Vec::new();
        for tip in stacks.tips(&tips) {
            self.add_exits(stacks, tip.below, tip.target, &mut exits);
        }
        stacks.pin();
        self.solve(stacks, &exits);
        self.shortest(&exits)
    }

    #[inline]
    fn shortest(&self, exits: &[Exit]) -> u32 {
        let length = |exit: &Exit| {
            let rest = exit.point.map_or(0, |point| self.known[&point]);
            exit.weight.saturating_add(rest)
        };
        exits.iter().map(length).min().unwrap_or(UNREACHABLE)
    }

    /// Works out the distance of each point that `first_exits` lead to.
    fn solve<T: Tables>(&mut self, stacks: &mut Stacks<'_, T>, first_exits: &[Exit]) {
        let mut exits = first_exits.to_vec();
        let mut points = Vec::new();
        let mut next = 0;
        while let Some(&exit) = exits.get(next) {
            next += 1;
            if let Some(point @ (node, head)) = exit.point
                && !self.known.contains_key(&point)
            {
                self.known.insert(point, UNREACHABLE);
                let start = exits.len();
                let target = T::goto(stacks.slot(node).state, Nonterminal(head));
                self.add_exits(stacks, node, target, &mut exits);
                points.push((point, start..exits.len()));
            }
        }
        stacks.steps += 2 * exits.len() as u64;
        stacks.deep_steps += points.len().saturating_sub(FEW_POINTS) as u64;

        // Exits never lead up, so only the points on one node can depend on each other.
        points.reverse();
        points.sort_by_key(|&((node, _), _)| node);
        for on_one_node in points.chunk_by(|one, other| one.0.0 == other.0.0) {
            let mut has_changed = true;
            while has_changed {
                has_changed = false;
                for (point, own_exits) in on_one_node {
                    let distance = self.shortest(&exits[own_exits.clone()]);
                    has_changed |= self.known.insert(*point, distance) != Some(distance);
                }
            }
        }
    }

    /// Adds the exits after a symbol that leads from `below` to `target`. In a fork, they follow
    /// the first edge of each node.
    fn add_exits<T: Tables>(
        &self,
        stacks: &Stacks<'_, T>,
        below: NodeId,
        target: Target,
        exits: &mut Vec<Exit>,
    ) {
        let point = |head: u32, length: u32| {
            debug_assert!(
                below != Tip::NO_NODE,
                "the first state completes only the start symbol"
            );
            let node = (1..length).fold(below, |node, _| stacks.slot(node).below);
            (node, head)
        };
        match target {
            Target::Reduce(production) => {
                let shape = T::shape(production);
                let point = Some(point(shape.head.0, shape.length));
                exits.push(Exit { weight: 0, point });
            }
            Target::Enter(state) => {
                for [head, dot, any_weight, restricted_weight] in items::<T>(state) {
                    let weight = if self.is_restricted {
                        restricted_weight
                    } else {
                        any_weight
                    };
                    if let Some(weight) = weight.checked_sub(1) {
                        let point = head.checked_sub(1).map(|head| point(head, dot));
                        exits.push(Exit { weight, point });
                    }
                }
            }
        }
    }
}

/// The items of `state`, as [`RepairTables::exits`](crate::lr::RepairTables::exits) has them.
fn items<T: Tables>(state: State) -> impl Iterator<Item = [u32; 4]> {
    let tables = T::repair_tables();
    let offset = tables
        .offsets
        .get(4 * state.0 as usize..)
        .and_then(<[u8]>::first_chunk);
    // Without tables, it seems that the input could end anywhere.
    let mut bytes = match offset {
        Some(&offset) => &tables.exits[u32::from_le_bytes(offset) as usize..],
        None => &[1, 0, 0, 1, 1],
    };
    let count = read_number(&mut bytes);
    (0..count).map(move |_| core::array::from_fn(|_| read_number(&mut bytes)))
}
