//! The layout of trees. Each subtree gets a vertical strip as wide as it needs, and a parent
//! stands midway between its first and last child.
//!
//! Every node comes after its parent, so plain loops serve where a walk would recurse: forwards to
//! go down the tree, and backwards to go up.

use super::geometry::{Bezier, Curve, GAP, LINE_HEIGHT, Layout, MARGIN, Outline, Size};
use crate::draw::diagram::Diagram;

/// The vertical distance from a parent to its children.
const LEVEL_HEIGHT: f64 = 48.0;

/// The least space between two nodes side by side.
const NODE_SPACING: f64 = 16.0;

struct TreeNode {
    outline: Outline,
    children: Vec<usize>,
    is_root: bool,
    strip_left: f64,
    strip_width: f64,
}

pub(super) fn lay_out(diagram: &Diagram) -> Layout {
    let mut nodes = tree_nodes(diagram);
    measure_strips(&mut nodes);
    let width = place_strips(&mut nodes);
    centre_nodes(&mut nodes);

    let nodes: Vec<Outline> = nodes.into_iter().map(|node| node.outline).collect();
    let lowest = nodes.iter().map(|node| node.bottom().y).fold(0.0, f64::max);
    let height = lowest + MARGIN;
    let arrows = diagram
        .arrows
        .iter()
        .map(|arrow| straight_line(&nodes[arrow.from], &nodes[arrow.to]))
        .collect();
    Layout {
        size: Size { width, height },
        nodes,
        arrows,
    }
}

fn tree_nodes(diagram: &Diagram) -> Vec<TreeNode> {
    let mut nodes = Vec::with_capacity(diagram.nodes.len());
    for node in &diagram.nodes {
        nodes.push(TreeNode {
            outline: Outline::around(node),
            children: Vec::new(),
            is_root: true,
            strip_left: 0.0,
            strip_width: 0.0,
        });
    }
    for arrow in &diagram.arrows {
        nodes[arrow.from].children.push(arrow.to);
        nodes[arrow.to].is_root = false;
    }
    nodes
}

fn width_of_children(nodes: &[TreeNode], parent: usize) -> f64 {
    let children = nodes[parent].children.iter();
    children.map(|&child| nodes[child].strip_width).sum()
}

fn measure_strips(nodes: &mut [TreeNode]) {
    for index in (0..nodes.len()).rev() {
        let own_width = 2.0 * nodes[index].outline.half_width + NODE_SPACING;
        nodes[index].strip_width = width_of_children(nodes, index).max(own_width);
    }
}

/// Gives each strip its left edge and each node its height. Returns the width of the picture.
fn place_strips(nodes: &mut [TreeNode]) -> f64 {
    let mut next_tree_left = MARGIN;
    for index in 0..nodes.len() {
        let children_width = width_of_children(nodes, index);
        let node = &mut nodes[index];
        if node.is_root {
            node.strip_left = next_tree_left;
            node.outline.centre.y = MARGIN + LINE_HEIGHT / 2.0;
            next_tree_left = next_tree_left + node.strip_width + GAP;
        }
        let mut left = node.strip_left + (node.strip_width - children_width) / 2.0;
        let y = node.outline.centre.y + LEVEL_HEIGHT;
        for child in node.children.clone() {
            nodes[child].strip_left = left;
            nodes[child].outline.centre.y = y;
            left += nodes[child].strip_width;
        }
    }
    next_tree_left - GAP + MARGIN
}

fn centre_nodes(nodes: &mut [TreeNode]) {
    for index in (0..nodes.len()).rev() {
        let node = &nodes[index];
        let x = match node.children.first().zip(node.children.last()) {
            Some((&first, &last)) => {
                (nodes[first].outline.centre.x + nodes[last].outline.centre.x) / 2.0
            }
            None => node.strip_left + node.strip_width / 2.0,
        };
        nodes[index].outline.centre.x = x;
    }
}

fn straight_line(parent: &Outline, child: &Outline) -> Curve {
    let start = parent.bottom();
    let end = child.top();
    let controls = [start, end];
    Curve {
        start,
        pieces: vec![Bezier { controls, end }],
        label_centre: start,
    }
}
