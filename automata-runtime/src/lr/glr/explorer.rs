//! Many parsers on one graph of stacks, with no trees made.
//!
//! Nodes never change, so a parser is just its [`Tip`]s, and copying it costs nothing. In place of
//! a tree, each symbol has a *note*, which is a number that its user chooses.

use alloc::vec::Vec;

use super::forest::{Tree, TreeId};
use super::graph::{Graph, NodeId, Symbol, Top};
use super::level::{Level, Recorder};
use crate::lr::tables::{State, Tables, Target, Terminal};

/// The last symbol of some stacks, which has no node yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip {
    /// The node below it. A stack with no symbols has [`Tip::NO_NODE`] here.
    pub(crate) below: NodeId,
    /// Where it leads from there.
    pub(crate) target: Target,
    pub(crate) note: u32,
}

impl Tip {
    pub(crate) const NO_NODE: NodeId = NodeId(u32::MAX);

    #[inline]
    fn symbol(self) -> Symbol {
        Symbol {
            below: self.below,
            target: self.target,
            tree: TreeId(self.note),
        }
    }

    #[inline]
    fn top(self) -> Top {
        if self.below == Self::NO_NODE {
            Top::Node(NodeId(0))
        } else {
            Top::Symbol(self.symbol())
        }
    }
}

/// A node, with its first edge.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(crate) state: State,
    pub(crate) below: NodeId,
    /// The note of the symbol between the two. On the trunk, it is 0.
    pub(crate) note: u32,
    pub(crate) depth: u32,
    pub(crate) has_other_edges: bool,
    /// Whether more than one stack ends in the node.
    pub(crate) is_branched: bool,
}

/// A graph on a trunk.
pub(crate) struct Explorer<'a, T: Tables> {
    trunk: &'a [u32],
    graph: Graph<T>,
    level: Level<T>,
    tops: Vec<Top>,
}

impl<'a, T: Tables> Explorer<'a, T> {
    pub(crate) fn new(trunk: &'a [u32]) -> Self {
        Self {
            trunk,
            graph: Graph::default(),
            level: Level::default(),
            tops: Vec::new(),
        }
    }

    /// The number that the next node gets.
    pub(crate) fn next_id(&self) -> NodeId {
        NodeId((self.trunk.len() + self.graph.len()) as u32)
    }

    /// Drops the nodes from `id` on.
    pub(crate) fn truncate(&mut self, id: NodeId) {
        self.graph.truncate(id.0 as usize - self.trunk.len());
    }

    #[inline(always)]
    pub(crate) fn slot(&self, id: NodeId) -> Slot {
        let node = self.graph.node(self.trunk, id);
        Slot {
            state: node.state,
            below: node.edge.below,
            note: note_of(node.edge.tree).unwrap_or(0),
            depth: node.depth,
            has_other_edges: node.edge.next.is_some(),
            is_branched: node.is_branched,
        }
    }

    /// The nodes that the edges of `id` lead to.
    pub(crate) fn below(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let stacks = self.graph.on(self.trunk);
        stacks.below(id).collect::<Vec<_>>().into_iter()
    }

    /// Gives `tip`, which leads to `state`, a node.
    #[inline]
    pub(crate) fn add(&mut self, tip: Tip, state: State) -> NodeId {
        self.graph.add(self.trunk, state, tip.symbol())
    }

    /// Feeds `terminal` to all `tips`, and appends the new ones to `shifted`. Their notes are 0.
    ///
    /// `join` makes a nonterminal's note from those of its first symbol and of the others, as far
    /// as it has any. Returns the number of steps that this took.
    pub(crate) fn feed(
        &mut self,
        tips: &[Tip],
        terminal: Terminal,
        join: impl Fn(Option<u32>, Option<u32>) -> u32,
        shifted: &mut Vec<Tip>,
    ) -> u64 {
        self.tops.clear();
        self.tops.extend(tips.iter().map(|tip| tip.top()));
        self.level.steps = 0;
        let stacks = self.graph.on(self.trunk);
        self.level
            .run(stacks, &self.tops, Some(terminal), &mut Notes(join));
        if self.level.tops.is_empty() {
            self.level.clear();
            return self.level.steps;
        }
        self.level.close(&mut self.graph, self.trunk);
        for &top in self.level.tops.iter() {
            let (below, target) = match top {
                Top::Symbol(symbol) => (symbol.below, symbol.target),
                // The input is accepted, so nothing will be fed to this tip.
                Top::Node(node) => (node, Target::Enter(self.slot(node).state)),
            };
            let note = 0;
            shifted.push(Tip {
                below,
                target,
                note,
            });
        }
        self.level.steps
    }
}

#[inline]
fn note_of(tree: TreeId) -> Option<u32> {
    match tree {
        TreeId::NOTHING => None,
        _ if tree.is_leaf() => Some(0),
        _ => Some(tree.0),
    }
}

/// Gives each symbol a note, by the function that it holds.
struct Notes<F>(F);

impl<F: Fn(Option<u32>, Option<u32>) -> u32> Recorder for Notes<F> {
    const IS_PROBE: bool = false;

    fn next_id(&self) -> TreeId {
        TreeId::STACKED
    }

    fn add_part(&mut self, tree: Tree) -> TreeId {
        TreeId(self.0(note_of(tree.first), note_of(tree.rest)))
    }

    fn add_symbol(&mut self, tree: Tree, _: NodeId, _: Target) -> Option<TreeId> {
        Some(self.add_part(tree))
    }

    fn add_rival(&mut self, _: TreeId, _: Tree) {}
}
