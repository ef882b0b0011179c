//! The graph-structured stack.
//!
//! A node is a state at one place in the input. An edge leads from it to a node below, and stands
//! for the symbol between the two. Each path down to the start state is the stack of one reading.
//!
//! The slots of the trunk are the first nodes. They are not copied, so a fork costs the same at any
//! depth.

use super::forest::TreeId;
use crate::lr::list::List;
use crate::lr::tables::{State, Tables, Target, Terminal};

/// A slot of the trunk, or a node that is numbered after those in the order of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(pub(crate) u32);

/// An edge that is not the first of its node.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeId(pub(super) u32);

impl EdgeId {
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline(always)]
    pub(super) fn is_some(self) -> bool {
        self.0 != Self::NONE.0
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) below: NodeId,
    /// How the symbol was derived.
    pub(super) tree: TreeId,
    /// The next edge from the same node.
    pub(super) next: EdgeId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) state: State,
    /// Its first edge, which leads to an earlier node. Most nodes have no other.
    pub(super) edge: Edge,
    /// No stack that ends in this node has fewer symbols.
    pub(super) depth: u32,
    /// Whether more than one stack ends in this node.
    pub(super) is_branched: bool,
}

/// Where some readings stand between two terminals.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Top {
    /// In a node.
    Node(NodeId),
    /// After a symbol that has no node yet. Most are reduced before they need one.
    Symbol(Symbol),
}

/// A symbol that has just been shifted or made by a reduction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbol {
    pub(in crate::lr) below: NodeId,
    /// Where it leads from there.
    pub(in crate::lr) target: Target,
    pub(super) tree: TreeId,
}

impl Top {
    /// The top after a symbol whose derivation does not matter.
    #[inline]
    pub(crate) fn after(below: NodeId, target: Target) -> Self {
        Self::Symbol(Symbol {
            below,
            target,
            tree: TreeId::TOKEN,
        })
    }

    /// Whether these readings are after a symbol, and shift `terminal` with no reduction first.
    #[inline(always)]
    pub(super) fn takes_at_once<T: Tables>(self, terminal: Terminal) -> bool {
        match self {
            Self::Symbol(Symbol {
                target: Target::Enter(state),
                ..
            }) => T::shift_target(state, terminal).is_some(),
            _ => false,
        }
    }

    /// The top of `trunk`.
    #[inline(always)]
    pub(crate) fn of_trunk(trunk: &[u32]) -> Self {
        Self::Node(NodeId(trunk.len() as u32 - 1))
    }

    /// The highest node of these readings.
    #[inline(always)]
    pub(super) fn node(self) -> NodeId {
        match self {
            Self::Node(node) => node,
            Self::Symbol(symbol) => symbol.below,
        }
    }
}

/// A view of the trunk and of the graph on it.
#[derive(Clone, Copy)]
pub(crate) struct Stacks<'a> {
    pub(super) trunk: &'a [u32],
    nodes: &'a [Node],
    pub(super) edges: &'a [Edge],
}

impl<'a> Stacks<'a> {
    /// The one stack that has these states.
    #[inline]
    pub(crate) fn of_trunk(trunk: &'a [u32]) -> Self {
        Self {
            trunk,
            nodes: &[],
            edges: &[],
        }
    }

    #[inline(always)]
    pub(super) fn node_count(&self) -> u32 {
        (self.trunk.len() + self.nodes.len()) as u32
    }

    #[inline(always)]
    pub(super) fn node(&self, id: NodeId) -> Node {
        if id.0 as usize >= self.trunk.len() {
            self.nodes[id.0 as usize - self.trunk.len()]
        } else {
            slot(self.trunk, id)
        }
    }

    #[inline]
    pub(crate) fn state(&self, id: NodeId) -> State {
        self.node(id).state
    }

    /// The nodes that the edges of `id` lead to. That of the first edge comes first.
    #[inline]
    pub(crate) fn below(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.edges_of(id).map(|edge| edge.below)
    }

    #[inline]
    pub(super) fn edges_of(&self, id: NodeId) -> impl Iterator<Item = Edge> {
        let next = |edge: &Edge| self.edges.get(edge.next.0 as usize).copied();
        core::iter::successors(Some(self.node(id).edge), next)
    }
}

/// A slot of the trunk as a node. Nothing is ever popped in slot 0, so its edge may lead nowhere.
#[inline(always)]
fn slot(trunk: &[u32], id: NodeId) -> Node {
    Node {
        state: State(trunk[id.0 as usize]),
        edge: Edge {
            below: NodeId(id.0.wrapping_sub(1)),
            tree: TreeId::STACKED,
            next: EdgeId::NONE,
        },
        depth: id.0,
        is_branched: false,
    }
}

/// The nodes above the trunk. Once a node is here, it never changes.
pub(super) struct Graph<T: Tables> {
    nodes: List<T::Vec<Node>>,
    edges: List<T::Vec<Edge>>,
}

impl<T: Tables> Default for Graph<T> {
    fn default() -> Self {
        Self {
            nodes: List::default(),
            edges: List::default(),
        }
    }
}

impl<T: Tables> Clone for Graph<T> {
    fn clone(&self) -> Self {
        Self {
            nodes: self.nodes.duplicate(),
            edges: self.edges.duplicate(),
        }
    }
}

impl<T: Tables> Graph<T> {
    /// The number of nodes above the trunk.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub(super) fn on<'a>(&'a self, trunk: &'a [u32]) -> Stacks<'a> {
        Stacks {
            trunk,
            nodes: &self.nodes,
            edges: &self.edges,
        }
    }

    #[inline(always)]
    pub(super) fn node(&self, trunk: &[u32], id: NodeId) -> Node {
        if id.0 as usize >= trunk.len() {
            self.nodes.at(id.0 as usize - trunk.len())
        } else {
            slot(trunk, id)
        }
    }

    /// Adds a node in `state` whose only edge is `symbol`.
    #[inline(always)]
    pub(super) fn add(&mut self, trunk: &[u32], state: State, symbol: Symbol) -> NodeId {
        let id = NodeId((trunk.len() + self.nodes.len()) as u32);
        let below = self.node(trunk, symbol.below);
        self.nodes.push(Node {
            state,
            edge: Edge {
                below: symbol.below,
                tree: symbol.tree,
                next: EdgeId::NONE,
            },
            depth: below.depth + 1,
            is_branched: below.is_branched,
        });
        id
    }

    /// Adds the next node of a level, whose further edges have been added already.
    #[inline]
    pub(super) fn add_with_edges(&mut self, trunk: &[u32], state: State, first: Edge) {
        let id = NodeId((trunk.len() + self.nodes.len()) as u32);
        let below = self.node(trunk, first.below);
        let mut depth = below.depth + 1;
        let mut next = first.next;
        while next.is_some() {
            let edge = self.edges.at(next.0 as usize);
            // An empty symbol may lead to a later node of the level, whose depth is not known yet.
            depth = if edge.below.0 < id.0 {
                depth.min(self.node(trunk, edge.below).depth + 1)
            } else {
                0
            };
            next = edge.next;
        }
        self.nodes.push(Node {
            state,
            edge: first,
            depth,
            is_branched: below.is_branched || first.next.is_some(),
        });
    }

    #[inline]
    pub(super) fn add_edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    /// Keeps the first `length` nodes. The others must have no further edges.
    pub(super) fn truncate(&mut self, length: usize) {
        self.nodes.truncate(length);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.edges.clear();
    }
}
