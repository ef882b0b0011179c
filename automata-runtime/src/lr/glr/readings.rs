//! All the readings of the input since a fork.

use core::mem;

use super::forest::{Forest, Tree, TreeId};
use super::graph::{Graph, NodeId, Stacks, Top};
use super::level::{Level, Recorder};
use super::preference::Judge;
use super::stretch::{self, End};
use super::walk::{Move, Tie, Walk};
use crate::lr::list::List;
use crate::lr::tables::{Tables, Target, Terminal};

/// Nodes, edges and trees have numbers of 32 bits, and one more level must not use those up.
const MOST_TREES: u64 = 1 << 30;

/// A tree takes memory until its fork ends, so it counts as this many more steps.
const STEPS_PER_TREE: u64 = 2;

/// The stack of one reading.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    /// The highest slot of the trunk that it has not reduced.
    pub(crate) bottom: usize,
}

/// The stacks and trees on a trunk, which is passed to each method and must not change.
pub(crate) struct Readings<T: Tables> {
    graph: Graph<T>,
    forest: Forest<T>,
    judge: Judge<T>,
    level: Level<T>,
    tops: List<T::Vec<Top>>,
}

impl<T: Tables> Default for Readings<T> {
    fn default() -> Self {
        Self {
            graph: Graph::default(),
            forest: Forest::default(),
            judge: Judge::default(),
            level: Level::default(),
            tops: List::default(),
        }
    }
}

impl<T: Tables> Clone for Readings<T> {
    fn clone(&self) -> Self {
        // Between two terminals, a level holds nothing else.
        let mut level = Level::default();
        level.steps = self.level.steps;
        Self {
            graph: self.graph.clone(),
            forest: self.forest.clone(),
            judge: self.judge.clone(),
            level,
            tops: self.tops.duplicate(),
        }
    }
}

impl<T: Tables> Readings<T> {
    /// Starts afresh, with `trunk` as the only stack.
    #[inline]
    pub(crate) fn begin(&mut self, trunk: &[u32]) {
        self.graph.clear();
        self.forest.clear();
        self.judge.truncate(0);
        self.tops.clear();
        self.tops.push(Top::of_trunk(trunk));
    }

    /// Feeds `terminal` to all readings. Returns `false`, with nothing changed, if none takes it.
    #[inline(always)]
    pub(crate) fn feed(&mut self, trunk: &[u32], terminal: Terminal) -> bool {
        let nodes = self.graph.len();
        let trees = self.forest.size();
        let mut stopped = None;
        if let [Top::Symbol(symbol)] = &mut *self.tops {
            match stretch::feed(&mut self.graph, &mut self.forest, trunk, *symbol, terminal) {
                End::Shifted(shifted) => {
                    *symbol = shifted;
                    return true;
                }
                End::Stopped(symbol) => stopped = Some(Top::Symbol(symbol)),
            }
        }
        if self.run_level(trunk, stopped, terminal) {
            return true;
        }
        self.graph.truncate(nodes);
        self.forest.truncate(trees);
        self.judge.truncate(self.forest.len());
        false
    }

    /// Runs a level from `only_top`, or else from all tops. Returns whether any reading is left.
    #[inline(never)]
    fn run_level(&mut self, trunk: &[u32], only_top: Option<Top>, terminal: Terminal) -> bool {
        let tops = match &only_top {
            Some(top) => core::slice::from_ref(top),
            None => &self.tops,
        };
        let earlier_trees = self.forest.len();
        let mut planter = Planter {
            forest: &mut self.forest,
            judge: &mut self.judge,
        };
        let stacks = self.graph.on(trunk);
        self.level.run(stacks, tops, Some(terminal), &mut planter);
        self.level.steps += STEPS_PER_TREE * (self.forest.len() - earlier_trees) as u64;
        if self.level.tops.is_empty() {
            self.level.clear();
            return false;
        }
        self.close_level(trunk);
        true
    }

    #[inline(always)]
    fn close_level(&mut self, trunk: &[u32]) {
        self.judge.end_level(&mut self.forest);
        self.level.close(&mut self.graph, trunk);
        mem::swap(&mut self.tops, &mut self.level.tops);
    }

    /// Makes the reductions that follow the last terminal whatever comes next.
    pub(crate) fn make_forced_reductions(&mut self, trunk: &[u32]) {
        let mut planter = Planter {
            forest: &mut self.forest,
            judge: &mut self.judge,
        };
        let stacks = self.graph.on(trunk);
        self.level.run(stacks, &self.tops, None, &mut planter);
        self.close_level(trunk);
    }

    /// Drops all readings, and goes on from `tops`.
    pub(crate) fn resume_at(&mut self, tops: &[Top]) {
        self.tops.set(tops);
    }

    /// The number of nodes above the trunk.
    #[inline(always)]
    pub(crate) fn node_count(&self) -> u32 {
        self.graph.len() as u32
    }

    /// Counts steps that the caller has taken on behalf of a fork.
    pub(crate) fn add_steps(&mut self, steps: u64) {
        self.level.steps += steps;
    }

    /// How many steps the general algorithm has taken, in all forks so far.
    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.level.steps
    }

    /// Whether the forest is too large to go on with.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        (self.forest.len() + self.graph.len()) as u64 > MOST_TREES
    }

    /// Whether every stack has more than `limit` symbols.
    #[inline]
    pub(crate) fn are_all_deeper_than(&self, trunk: &[u32], limit: usize) -> bool {
        self.tops.iter().all(|top| {
            // A symbol that a forced reduction takes never gets a slot of its own.
            let is_entered =
                matches!(top, Top::Symbol(symbol) if matches!(symbol.target, Target::Enter(_)));
            let depth = self.graph.node(trunk, top.node()).depth as usize;
            depth + usize::from(is_entered) > limit
        })
    }

    pub(crate) fn stacks<'a>(&'a self, trunk: &'a [u32]) -> Stacks<'a> {
        self.graph.on(trunk)
    }

    pub(crate) fn tops(&self) -> &[Top] {
        &self.tops
    }

    /// Whether only one stack is left.
    #[inline(always)]
    pub(crate) fn is_decided(&self, trunk: &[u32]) -> bool {
        match *self.tops {
            [top] => !self.graph.node(trunk, top.node()).is_branched,
            _ => false,
        }
    }

    /// Sets `walk` to go through the trees of the only stack.
    #[inline]
    pub(crate) fn begin_walk(&self, trunk: &[u32], walk: &mut Walk<T>) -> Path {
        walk.clear();
        let top = self.tops[0];
        if let Top::Symbol(symbol) = top {
            walk.prepend(symbol.tree);
        }
        let mut node = top.node();
        while node.0 as usize >= trunk.len() {
            let edge = self.graph.node(trunk, node).edge;
            walk.prepend(edge.tree);
            node = edge.below;
        }
        Path {
            bottom: node.0 as usize,
        }
    }

    /// The first tie on `path`, whose `walk` has just been begun.
    #[inline]
    pub(crate) fn first_tie(&self, path: Path, walk: &Walk<T>) -> Option<Tie> {
        if !self.forest.has_ties() {
            return None;
        }
        walk.first_tie(&self.forest, path.bottom + 1)
    }

    #[inline(always)]
    pub(crate) fn next_move(&self, walk: &mut Walk<T>) -> Option<Move> {
        walk.next(&self.forest)
    }
}

/// Adds the trees of a level to the forest.
struct Planter<'a, T: Tables> {
    forest: &'a mut Forest<T>,
    judge: &'a mut Judge<T>,
}

impl<T: Tables> Recorder for Planter<'_, T> {
    const IS_PROBE: bool = false;

    #[inline(always)]
    fn next_id(&self) -> TreeId {
        TreeId(self.forest.len() as u32)
    }

    #[inline(always)]
    fn add_part(&mut self, tree: Tree) -> TreeId {
        self.forest.add(tree)
    }

    #[inline(always)]
    fn add_symbol(&mut self, tree: Tree, _: NodeId, _: Target) -> Option<TreeId> {
        Some(self.forest.add(tree))
    }

    #[inline(always)]
    fn add_rival(&mut self, id: TreeId, tree: Tree) {
        self.judge.add_rival(self.forest, id, tree);
    }
}
