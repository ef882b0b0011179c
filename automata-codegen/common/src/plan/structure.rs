//! A graph of jumps as blocks and loops, since Rust has no `goto` (after Zakai's Relooper, 2011).
//!
//! Idea: put the strongly connected components in topological order. A component with a single way
//! in is written where that jump is. Any other is written after a block that holds all the jumps to
//! it, so that a `break` reaches it. A cycle is a `loop`, and its inside, without the jumps back to
//! its entries, is ordered in the same way. A cycle with several entries begins by choosing between
//! them on a variable, which each jump sets.
//! Invariant: the code of each node is written exactly once.
//! Cost: polynomial, with recursion as deep as the graph is large. The graph must be small.

use automata_core_base::ordered::Set;
use automata_core_base::vectors::CollectVec;

/// A node's position in the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

impl NodeId {
    /// The node at which the code begins. No jump leads to it.
    pub const START: Self = Self(0);
}

/// Structured control flow. A block or a loop is labelled with the first entry of its component.
#[derive(Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Flow {
    /// A node's own code, with the flow for each of its successors.
    Node { node: NodeId, successors: Vec<Flow> },
    /// `'label: { inside } after`
    Block {
        label: NodeId,
        inside: Box<Flow>,
        after: Box<Flow>,
    },
    /// `'label: loop { body }`
    Loop { label: NodeId, body: Box<Flow> },
    /// A choice on the variable, with a case for each entry of a cycle.
    Switch(Vec<(NodeId, Flow)>),
    /// Sets the variable to `entry`, if there is one, and leaves a block.
    Break {
        label: NodeId,
        entry: Option<NodeId>,
    },
    /// Sets the variable to `entry`, if there is one, and goes round a loop.
    Continue {
        label: NodeId,
        entry: Option<NodeId>,
    },
}

/// The successors of each node.
type Graph = [Vec<NodeId>];

impl Flow {
    /// Arranges the nodes of `graph`.
    pub fn of(graph: &Graph) -> Self {
        let members = (0..graph.len()).map(NodeId).collect_vec();
        Region::new(graph, &members, &[NodeId::START], None).flow()
    }

    /// How deeply the code nests.
    pub fn depth(&self) -> usize {
        let inner = match self {
            Self::Node { successors, .. } => successors.iter().map(Self::depth).max(),
            // What comes after a block is on the same level as the block.
            Self::Block { inside, after, .. } => Some(inside.depth().max(after.depth() - 1)),
            Self::Loop { body, .. } => Some(body.depth()),
            Self::Switch(cases) => cases.iter().map(|(_, flow)| flow.depth()).max(),
            Self::Break { .. } | Self::Continue { .. } => None,
        };
        1 + inner.unwrap_or(0)
    }
}

/// The whole graph, or the inside of a loop.
struct Region<'a> {
    graph: &'a Graph,
    entries: &'a [NodeId],
    outer: Option<&'a Region<'a>>,
    /// In topological order.
    components: Vec<Component>,
}

/// A strongly connected component of a region.
struct Component {
    members: Vec<NodeId>,
    /// The members that other components jump to, in order.
    entries: Set<NodeId>,
    /// How many such jumps there are.
    ways_in: usize,
    is_cycle: bool,
}

impl Component {
    /// `jumps` are those inside the region, whose nodes are `region`.
    fn new(members: Vec<NodeId>, region: &[NodeId], jumps: &Graph) -> Self {
        let mut entries = Set::new();
        let mut ways_in = 0;
        for from in region.iter().filter(|node| !members.contains(node)) {
            for &to in &jumps[from.0] {
                if members.contains(&to) {
                    entries.insert(to);
                    ways_in += 1;
                }
            }
        }
        let first = members[0];
        let is_cycle = members.len() > 1 || jumps[first.0].contains(&first);
        Self {
            members,
            entries,
            ways_in,
            is_cycle,
        }
    }

    /// Whether it is written after a block, and not in the place of its only jump.
    fn is_shared(&self) -> bool {
        self.ways_in > 1
    }
}

impl<'a> Region<'a> {
    fn new(
        graph: &'a Graph,
        members: &[NodeId],
        entries: &'a [NodeId],
        outer: Option<&'a Region<'a>>,
    ) -> Self {
        // Without the jumps back to the entries, the cycle falls apart into smaller components.
        let mut jumps = vec![Vec::new(); graph.len()];
        for from in members {
            for to in &graph[from.0] {
                if members.contains(to) && !entries.contains(to) {
                    jumps[from.0].push(*to);
                }
            }
        }
        let components = strong_components(&jumps, entries)
            .into_iter()
            .map(|component| Component::new(component, members, &jumps))
            .collect_vec();
        Self {
            graph,
            entries,
            outer,
            components,
        }
    }

    fn flow(&self) -> Flow {
        let mut flow = if let [entry] = *self.entries {
            self.node(entry)
        } else {
            let cases = self.entries.iter().map(|&entry| (entry, self.node(entry)));
            Flow::Switch(cases.collect_vec())
        };
        // Each block encloses everything before it, and so every jump to its component.
        for component in &self.components {
            if component.is_shared() {
                flow = Flow::Block {
                    label: component.entries[0],
                    inside: Box::new(flow),
                    after: Box::new(self.component(component)),
                };
            }
        }
        flow
    }

    fn node(&self, node: NodeId) -> Flow {
        let successors = self.graph[node.0].iter().map(|&to| self.jump(to));
        Flow::Node {
            node,
            successors: successors.collect_vec(),
        }
    }

    fn component(&self, component: &Component) -> Flow {
        let Component {
            members, entries, ..
        } = component;
        if !component.is_cycle {
            return self.node(members[0]);
        }
        let inside = Region::new(self.graph, members, entries, Some(self));
        Flow::Loop {
            label: entries[0],
            body: Box::new(inside.flow()),
        }
    }

    /// The code that goes from a node of this region to `to`.
    fn jump(&self, to: NodeId) -> Flow {
        let entry_among = |entries: &[NodeId]| (entries.len() > 1).then_some(to);
        if self.entries.contains(&to) {
            return Flow::Continue {
                label: self.entries[0],
                entry: entry_among(self.entries),
            };
        }
        let mut components = self.components.iter();
        match components.find(|component| component.members.contains(&to)) {
            Some(target) if target.is_shared() => Flow::Break {
                label: target.entries[0],
                entry: entry_among(&target.entries),
            },
            Some(target) => self.component(target),
            None => {
                let outer = self.outer.expect("the outermost region holds every node");
                outer.jump(to)
            }
        }
    }
}

/// The strongly connected components that `roots` reach, in topological order (Kosaraju).
fn strong_components(graph: &Graph, roots: &[NodeId]) -> Vec<Vec<NodeId>> {
    let mut seen = vec![false; graph.len()];
    let mut finished = Vec::new();
    for &root in roots {
        visit(graph, root, &mut seen, &mut finished);
    }

    let mut reversed = vec![Vec::new(); graph.len()];
    for &from in &finished {
        for to in &graph[from.0] {
            reversed[to.0].push(from);
        }
    }

    seen.fill(false);
    let mut components = Vec::new();
    for &node in finished.iter().rev() {
        if !seen[node.0] {
            let mut members = Vec::new();
            visit(&reversed, node, &mut seen, &mut members);
            components.push(members);
        }
    }
    components
}

/// A depth-first search, which appends each node that was not yet `seen` after its successors.
fn visit(graph: &Graph, node: NodeId, seen: &mut [bool], finished: &mut Vec<NodeId>) {
    if seen[node.0] {
        return;
    }
    seen[node.0] = true;
    for &to in &graph[node.0] {
        visit(graph, to, seen, finished);
    }
    finished.push(node);
}
