//! A class of characters as a small automaton over its UTF-8 bytes.
//!
//! Idea: the byte sequences, sorted, form a trie. Building it from the leaves up, and sharing nodes that
//! have the same edges, gives the minimal automaton (Daciuk and others, 2000).

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::kernel::intern::Interner;
use crate::kernel::regular::{Edge, Nfa, StateId};

/// The target that stands for whatever follows the character.
const EXIT: u32 = u32::MAX;

/// An acyclic automaton for one character of a class. A node comes after the nodes that it leads to.
pub(super) struct Utf8Trie {
    nodes: Vec<Vec<Edge>>,
}

impl Utf8Trie {
    pub(super) fn of(class: &ClassUnicode) -> Self {
        let sequences: Vec<_> = class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
            .collect();
        let sequences: Vec<_> = sequences.iter().map(Utf8Sequence::as_slice).collect();
        let mut trie = Self { nodes: Vec::new() };
        trie.node(&sequences, 0, &mut Interner::new());
        trie
    }

    /// The node for `sequences`, which agree on their first `depth` bytes.
    fn node(&mut self, sequences: &[&[Utf8Range]], depth: usize, shared: &mut Interner) -> u32 {
        let mut edges: Vec<Edge> = Vec::new();
        for group in sequences.chunk_by(|a, b| a[depth].start == b[depth].start) {
            let to = if group[0].len() == depth + 1 {
                EXIT
            } else {
                self.node(group, depth + 1, shared)
            };
            let Utf8Range { start, end } = group[0][depth];
            match edges.last_mut() {
                Some(edge) if edge.to.0 == to && edge.last.0 + 1 == start.into() => {
                    edge.last = end.into()
                }
                _ => edges.push(Edge::new(start.into(), end.into(), StateId(to))),
            }
        }
        let mut key = Vec::with_capacity(edges.len() * 3);
        for edge in &edges {
            key.extend_from_slice(&[edge.first.0, edge.last.0, edge.to.0]);
        }
        let (id, new) = shared.intern(&key);
        if new {
            self.nodes.push(edges);
        }
        id
    }

    /// Adds a copy that goes on to `next`, and returns where it begins.
    pub(super) fn copy_into(&self, nfa: &mut Nfa, next: StateId) -> StateId {
        let offset = nfa.state_count() as u32;
        let mut root = next;
        for edges in &self.nodes {
            root = nfa.add_state(None, edges, &[]);
            for edge in nfa.edges_mut(root) {
                edge.to.0 = if edge.to.0 == EXIT {
                    next.0
                } else {
                    edge.to.0 + offset
                };
            }
        }
        root
    }
}
