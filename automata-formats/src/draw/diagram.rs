//! What a picture shows, before it is laid out.

use std::collections::HashMap;

use automata_core::grammar::{Item, Tree};
use automata_core::words::notation::is_invisible;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    State,
    AcceptingState,
    Box,
    Nonterminal,
    Terminal,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// The lines of its label.
    pub(super) lines: Vec<String>,
    pub(super) shape: Shape,
    pub(super) is_start: bool,
}

/// All the moves from one node to another. Its ends are indices into [`Diagram::nodes`].
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The lines of its label.
    pub(super) lines: Vec<String>,
}

/// Nodes and the arrows between them, ready to be written in any format.
///
/// Make one with [`Diagram::of`], [`Diagram::of_trees`] or [`Diagram::of_boxes`].
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) arrows: Vec<Arrow>,
    /// Whether it is drawn downwards and without arrowheads. Each node then comes after its parent.
    pub(super) is_tree: bool,
    /// The index of the arrow from one node to another.
    arrow_between: HashMap<(usize, usize), usize>,
}

impl Diagram {
    /// Parse trees, side by side.
    pub fn of_trees(trees: &[Tree]) -> Self {
        let mut diagram = Self::empty_tree();
        for tree in trees {
            diagram.add_tree(tree);
        }
        diagram
    }

    /// Boxes with lines of text, such as the states of an LR parser.
    ///
    /// The first `starts` boxes are marked as starts. Each arrow is given as the index of its
    /// source, the index of its target, and its label.
    ///
    /// # Panics
    /// Writing the diagram may panic if an arrow names a box that is not there.
    pub fn of_boxes(
        boxes: &[Vec<String>],
        starts: usize,
        arrows: impl IntoIterator<Item = (usize, usize, String)>,
    ) -> Self {
        let mut diagram = Self::default();
        for lines in boxes {
            let node = diagram.add_node(Shape::Box, lines);
            diagram.nodes[node].is_start = node < starts;
        }
        for (from, to, label) in arrows {
            diagram.add_arrow(from, to, &label);
        }
        diagram
    }

    pub(super) fn empty_tree() -> Self {
        Self {
            is_tree: true,
            ..Self::default()
        }
    }

    fn add_tree(&mut self, tree: &Tree) {
        let offset = self.nodes.len();
        let shape = |node| match tree.item(node) {
            Item::Terminal(_) => Shape::Terminal,
            Item::Nonterminal(_) => Shape::Nonterminal,
        };
        for node in tree.nodes() {
            self.add_node(shape(node), &[tree.label(node)]);
        }
        for node in tree.nodes() {
            for child in tree.children(node) {
                self.add_arrow(offset + node, offset + child, "");
            }
            if shape(node) == Shape::Nonterminal && tree.children(node).is_empty() {
                let epsilon = self.add_node(Shape::Terminal, &["ε"]);
                self.add_arrow(offset + node, epsilon, "");
            }
        }
    }

    /// Adds a node and returns its index.
    pub(super) fn add_node(&mut self, shape: Shape, lines: &[impl AsRef<str>]) -> usize {
        self.nodes.push(Node {
            lines: lines.iter().map(|line| visible(line.as_ref())).collect(),
            shape,
            is_start: false,
        });
        self.nodes.len() - 1
    }

    /// Adds an arrow or, if there is one between these nodes already, a line to its label.
    pub(super) fn add_arrow(&mut self, from: usize, to: usize, label: &str) {
        let index = *self.arrow_between.entry((from, to)).or_insert_with(|| {
            let lines = Vec::new();
            self.arrows.push(Arrow { from, to, lines });
            self.arrows.len() - 1
        });
        if !label.is_empty() {
            self.arrows[index].lines.push(visible(label));
        }
    }

    pub(super) fn has_loop(&self, node: usize) -> bool {
        self.arrow_between.contains_key(&(node, node))
    }
}

/// Replaces each invisible character other than the space by an escape, such as `\n`.
fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter != ' ' && is_invisible(letter) {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}
