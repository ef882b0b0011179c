//! Propagation of sets along a relation: the `digraph` algorithm of DeRemer and Pennello (1982).
//!
//! Idea: each node has a set, and is to get the members of every set that it reaches. The nodes of
//! a strongly connected component all end up with the same set, so Tarjan's search for components
//! can collect it in the component's first node, and hand it to the others at the end.
//!
//! Invariant: when a component is closed, the sets of its nodes are final.
//!
//! Cost: one union for each edge and at most one for each node.

/// The `low` of a node that the search has not reached.
const UNVISITED: usize = 0;
/// The `low` of a node whose component is closed. It is larger than every depth.
const CLOSED: usize = usize::MAX;

/// A node on the path of the depth-first search.
struct Visit<'a> {
    node: usize,
    /// Its position among the open nodes, counted from 1.
    depth: usize,
    /// The edges that remain to be followed.
    edges: &'a [u32],
}

/// Gives each node's set the members of all the sets that it reaches along `edges`.
///
/// The sets are the caller's: `unite(into, from)` must add the set of `from` to that of `into`.
/// The two nodes always differ.
pub fn propagate(edges: &[Vec<u32>], unite: &mut dyn FnMut(usize, usize)) {
    // For each node, the least depth of an open node that it is known to reach.
    let mut low = vec![UNVISITED; edges.len()].into_boxed_slice();
    // The visited nodes whose component is not closed yet.
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in 0..edges.len() {
        if low[root] == UNVISITED {
            path.push(enter(root, edges, &mut open, &mut low));
        }
        while let Some(visit) = path.last_mut() {
            let node = visit.node;
            let [next, rest @ ..] = visit.edges else {
                if low[node] == visit.depth {
                    for member in open.drain(visit.depth - 1..) {
                        low[member] = CLOSED;
                        if member != node {
                            unite(member, node);
                        }
                    }
                }
                path.pop();
                continue;
            };
            let next = *next as usize;
            if low[next] == UNVISITED {
                // The edge stays in place, and is looked at again when the search returns.
                path.push(enter(next, edges, &mut open, &mut low));
                continue;
            }
            visit.edges = rest;
            low[node] = low[node].min(low[next]);
            if next != node {
                unite(node, next);
            }
        }
    }
}

fn enter<'a>(
    node: usize,
    edges: &'a [Vec<u32>],
    open: &mut Vec<usize>,
    low: &mut [usize],
) -> Visit<'a> {
    open.push(node);
    low[node] = open.len();
    Visit {
        node,
        depth: open.len(),
        edges: &edges[node],
    }
}
