//! What a picture shows, before it is laid out.

use std::collections::{HashMap, VecDeque};

use automata_core::grammar::{Item, Tree};
use automata_core::words::notation::is_invisible;

use crate::placement::Placement;
use crate::point::Point;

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
    /// Where a person put it.
    pub(super) place: Option<Point>,
}

/// All the moves from one node to another. Its ends are indices into [`Diagram::nodes`].
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The point towards which a person bent it.
    pub(super) bend: Option<Point>,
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

    /// A syntax tree. Each node is given as the index of its parent, the lines of its label, and
    /// whether it is a token. A node must come after its parent and its earlier siblings.
    ///
    /// ```
    /// use automata_formats::draw::Diagram;
    ///
    /// let sum = (None, vec!["Sum".to_owned()], false);
    /// let one = (Some(0), vec!["Int".to_owned(), "1".to_owned()], true);
    /// assert!(Diagram::of_syntax_tree([sum, one]).dot().contains("Sum"));
    /// ```
    ///
    /// # Panics
    /// Writing the diagram may panic if a node's parent does not come before it.
    pub fn of_syntax_tree(
        nodes: impl IntoIterator<Item = (Option<usize>, Vec<String>, bool)>,
    ) -> Self {
        let mut diagram = Self::empty_tree();
        for (parent, lines, is_token) in nodes {
            let shape = if is_token {
                Shape::Terminal
            } else {
                Shape::Nonterminal
            };
            let node = diagram.add_node(shape, &lines);
            if let Some(parent) = parent {
                diagram.add_arrow(parent, node, "");
            }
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
            place: None,
        });
        self.nodes.len() - 1
    }

    /// Adds an arrow or, if there is one between these nodes already, a line to its label.
    pub(super) fn add_arrow(&mut self, from: usize, to: usize, label: &str) {
        let index = *self.arrow_between.entry((from, to)).or_insert_with(|| {
            self.arrows.push(Arrow {
                from,
                to,
                bend: None,
                lines: Vec::new(),
            });
            self.arrows.len() - 1
        });
        if !label.is_empty() {
            self.arrows[index].lines.push(visible(label));
        }
    }

    /// Takes places and bends from `placement`, in which the nodes have these `names`.
    pub(super) fn place(&mut self, names: &[impl AsRef<str>], placement: &Placement) {
        let Some(places) = placement.places(names) else {
            return;
        };
        for (node, place) in self.nodes.iter_mut().zip(places) {
            node.place = place;
        }
        for arrow in &mut self.arrows {
            arrow.bend = placement.bend(names[arrow.from].as_ref(), names[arrow.to].as_ref());
        }
    }

    pub(super) fn has_arrow(&self, from: usize, to: usize) -> bool {
        self.arrow_between.contains_key(&(from, to))
    }

    pub(super) fn has_only_states(&self) -> bool {
        let is_state = |node: &Node| matches!(node.shape, Shape::State | Shape::AcceptingState);
        self.nodes.iter().all(is_state)
    }

    pub(super) fn starts(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].is_start)
    }

    /// For each node, the fewest arrows that lead to it from a start, or else `usize::MAX`.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut targets = vec![Vec::new(); self.nodes.len()];
        for arrow in &self.arrows {
            targets[arrow.from].push(arrow.to);
        }
        let mut depths = vec![usize::MAX; self.nodes.len()];
        let mut queue: VecDeque<(usize, usize)> = self.starts().map(|node| (node, 0)).collect();
        while let Some((node, depth)) = queue.pop_front() {
            if depth < depths[node] {
                depths[node] = depth;
                queue.extend(targets[node].iter().map(|&target| (target, depth + 1)));
            }
        }
        depths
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
