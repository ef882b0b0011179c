//! A class of characters as a small automaton over its UTF-8 bytes.
//!
//! Idea: the byte sequences of the class, sorted, form a trie. Building it from the leaves up, and
//! sharing the nodes that have the same edges, gives the minimal automaton (Daciuk and others,
//! 2000).

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::intern::Interner;
use crate::regular::{Edge, Nfa, StateId};
use crate::vectors::{CollectVec, PushAll};

/// The target of an edge that ends the character. It stands for whatever follows the class.
const EXIT: StateId = StateId(u32::MAX);

/// An acyclic automaton that reads one character of a class.
pub(super) struct Utf8Trie {
    /// The edges of each node. A node comes after all that it leads to, so the root is the last.
    nodes: Vec<Vec<Edge>>,
}

impl Utf8Trie {
    pub(super) fn of(class: &ClassUnicode) -> Self {
        let mut sequences = Vec::new();
        for range in class.iter() {
            sequences.push_all(Utf8Sequences::new(range.start(), range.end()));
        }
        let sequences = sequences.iter().map(Utf8Sequence::as_slice).collect_vec();
        let mut trie = Self { nodes: Vec::new() };
        trie.add_node(&sequences, 0, &mut Interner::new());
        trie
    }

    /// Adds the node for `sequences`, which agree on their first `depth` bytes.
    fn add_node(
        &mut self,
        sequences: &[&[Utf8Range]],
        depth: usize,
        known_nodes: &mut Interner,
    ) -> StateId {
        let mut edges: Vec<Edge> = Vec::new();
        // Two ranges at one depth are equal or disjoint, so their first bytes tell them apart.
        for alike in sequences.chunk_by(|a, b| a[depth].start == b[depth].start) {
            let to = if alike[0].len() == depth + 1 {
                EXIT
            } else {
                self.add_node(alike, depth + 1, known_nodes)
            };
            let Utf8Range { start, end } = alike[0][depth];
            match edges.last_mut() {
                Some(edge) if edge.to == to && edge.last.0 + 1 == u32::from(start) => {
                    edge.last = end.into();
                }
                _ => edges.push(Edge::new(start.into(), end.into(), to)),
            }
        }
        self.share(edges, known_nodes)
    }

    /// The node with these edges, which is added unless there is one.
    fn share(&mut self, edges: Vec<Edge>, known_nodes: &mut Interner) -> StateId {
        let mut key = Vec::with_capacity(edges.len() * 3);
        for edge in &edges {
            key.extend_from_slice(&[edge.first.0, edge.last.0, edge.to.0]);
        }
        let (id, is_new) = known_nodes.intern(&key);
        if is_new {
            self.nodes.push(edges);
        }
        StateId(id)
    }

    /// Adds a copy to `nfa` that goes on to `next`, and returns the state where it begins.
    pub(super) fn copy_into(&self, nfa: &mut Nfa, next: StateId) -> StateId {
        let offset = nfa.state_count() as u32;
        let mut newest = next;
        for edges in &self.nodes {
            newest = nfa.add_state(None, edges, &[]);
            for edge in nfa.edges_mut(newest) {
                if edge.to.0 == EXIT.0 {
                    edge.to = next;
                } else {
                    edge.to.0 += offset;
                }
            }
        }
        newest
    }
}
