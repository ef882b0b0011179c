//! A graph of jumps as blocks and loops, since Rust has no `goto` (after Zakai's Relooper, 2011).
//!
//! Idea: order the strongly connected components. One with a single way in is written where the jump is.
//! Any other follows a block that holds all its sources, so that a `break` reaches it. A cycle is a `loop`,
//! whose inside, without the jumps to its entries, is ordered in the same way. A cycle with several entries
//! chooses between them on a variable. No code is copied.

use automata_core::ordered::sort_by_key;

/// Control flow over numbered nodes. Blocks and loops take the number of their first entry.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    /// A node's own code, with the flow for each of its successors.
    Node { node: usize, successors: Vec<Flow> },
    /// `'label: { inside } after`
    Block {
        label: usize,
        inside: Box<Flow>,
        after: Box<Flow>,
    },
    /// `'label: loop { body }`
    Loop { label: usize, body: Box<Flow> },
    /// A choice on the variable.
    Switch(Vec<(usize, Flow)>),
    /// Leaves a block, having set the variable to `entry` if there is one.
    Break { label: usize, entry: Option<usize> },
    /// Goes round a loop, likewise.
    Continue { label: usize, entry: Option<usize> },
}

impl Flow {
    /// The flow of a graph that starts at node 0, which has no predecessor. The graph must be small.
    pub(super) fn of(successors: &[Vec<usize>]) -> Self {
        let members: Vec<_> = (0..successors.len()).collect();
        Region::new(successors, &members, &[0], None).flow()
    }

    pub(super) fn depth(&self) -> usize {
        1 + match self {
            Self::Node { successors, .. } => successors.iter().map(Self::depth).max().unwrap_or(0),
            Self::Block { inside, after, .. } => inside.depth().max(after.depth() - 1),
            Self::Loop { body, .. } => body.depth(),
            Self::Switch(cases) => cases
                .iter()
                .map(|(_, flow)| flow.depth())
                .max()
                .unwrap_or(0),
            Self::Break { .. } | Self::Continue { .. } => 0,
        }
    }
}

/// The whole graph, or the inside of a loop.
struct Region<'a> {
    graph: &'a [Vec<usize>],
    entries: &'a [usize],
    outer: Option<&'a Region<'a>>,
    /// Sources before their targets.
    components: Vec<Component>,
}

struct Component {
    members: Vec<usize>,
    entries: Vec<usize>,
    ways_in: usize,
    is_cycle: bool,
}

impl<'a> Region<'a> {
    fn new(
        graph: &'a [Vec<usize>],
        members: &[usize],
        entries: &'a [usize],
        outer: Option<&'a Region<'a>>,
    ) -> Self {
        let mut inner = vec![Vec::new(); graph.len()];
        for &node in members {
            inner[node] = graph[node]
                .iter()
                .copied()
                .filter(|to| members.contains(to) && !entries.contains(to))
                .collect();
        }
        let describe = |inside: Vec<usize>| {
            let outside = members.iter().filter(|node| !inside.contains(node));
            let mut entries: Vec<_> = outside
                .flat_map(|&node| &inner[node])
                .copied()
                .filter(|to| inside.contains(to))
                .collect();
            let ways_in = entries.len();
            sort_by_key(&mut entries, |&entry| entry);
            entries.dedup();
            let is_cycle = inside.len() > 1 || inner[inside[0]].contains(&inside[0]);
            Component {
                members: inside,
                entries,
                ways_in,
                is_cycle,
            }
        };
        let components = components(&inner, entries)
            .into_iter()
            .map(describe)
            .collect();
        Self {
            graph,
            entries,
            outer,
            components,
        }
    }

    fn flow(&self) -> Flow {
        let mut flow = match *self.entries {
            [entry] => self.node(entry),
            _ => Flow::Switch(
                self.entries
                    .iter()
                    .map(|&entry| (entry, self.node(entry)))
                    .collect(),
            ),
        };
        for shared in self
            .components
            .iter()
            .filter(|component| component.ways_in > 1)
        {
            flow = Flow::Block {
                label: shared.entries[0],
                inside: Box::new(flow),
                after: Box::new(self.component(shared)),
            };
        }
        flow
    }

    fn node(&self, node: usize) -> Flow {
        Flow::Node {
            node,
            successors: self.graph[node].iter().map(|&to| self.jump(to)).collect(),
        }
    }

    fn component(&self, component: &Component) -> Flow {
        if !component.is_cycle {
            return self.node(component.members[0]);
        }
        let body = Region::new(
            self.graph,
            &component.members,
            &component.entries,
            Some(self),
        )
        .flow();
        Flow::Loop {
            label: component.entries[0],
            body: Box::new(body),
        }
    }

    fn jump(&self, to: usize) -> Flow {
        let choice = |entries: &[usize]| (entries.len() > 1).then_some(to);
        if self.entries.contains(&to) {
            return Flow::Continue {
                label: self.entries[0],
                entry: choice(self.entries),
            };
        }
        match self
            .components
            .iter()
            .find(|component| component.members.contains(&to))
        {
            Some(target) if target.ways_in > 1 => Flow::Break {
                label: target.entries[0],
                entry: choice(&target.entries),
            },
            Some(target) => self.component(target),
            None => self
                .outer
                .expect("the outermost region holds every node")
                .jump(to),
        }
    }
}

/// The strongly connected components that `roots` reach, sources first (Kosaraju).
fn components(graph: &[Vec<usize>], roots: &[usize]) -> Vec<Vec<usize>> {
    fn visit(graph: &[Vec<usize>], node: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[node], true) {
            graph[node]
                .iter()
                .for_each(|&to| visit(graph, to, seen, finished));
            finished.push(node);
        }
    }
    let (mut seen, mut finished) = (vec![false; graph.len()], Vec::new());
    roots
        .iter()
        .for_each(|&root| visit(graph, root, &mut seen, &mut finished));
    let mut reversed = vec![Vec::new(); graph.len()];
    for &from in &finished {
        graph[from].iter().for_each(|&to| reversed[to].push(from));
    }
    seen.fill(false);
    let mut components = Vec::new();
    for &node in finished.iter().rev() {
        let mut members = Vec::new();
        visit(&reversed, node, &mut seen, &mut members);
        components.extend((!members.is_empty()).then_some(members));
    }
    components
}
