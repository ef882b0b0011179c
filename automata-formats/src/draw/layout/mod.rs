//! Gives coordinates to the nodes and arrows of a diagram.
//!
//! Trees are simple, and have a file to themselves. Any other diagram gets a layered layout from
//! left to right (Sugiyama, Tagawa and Toda, 1981), in four steps:
//!
//! 1. `layers` puts each node in a column, and reserves a *slot* for each arrow in every column
//!    that it crosses, so that it runs into nothing.
//! 2. `ordering` sorts the slots of each column so that few arrows cross.
//! 3. `heights` moves the slots towards their neighbours, and straightens long arrows.
//! 4. `layered` spaces the columns and draws a curve through the slots of each arrow.

mod geometry;
mod heights;
mod layered;
mod layers;
mod ordering;
mod tree;

pub(crate) use geometry::Point;
pub(super) use geometry::{Curve, FONT_SIZE, LINE_HEIGHT, Outline, START_ARROW_LENGTH};

use super::diagram::Diagram;
use super::machines::of_states;
use crate::error::WriteError;
use geometry::Layout;
use layers::Layers;

const MAX_STATES: usize = 1000;

/// The limit on the slots of arrows, each of which may be a bend.
const MAX_BENDS: usize = 100_000;

pub(super) fn lay_out(diagram: &Diagram) -> Result<Layout, WriteError> {
    if diagram.is_tree {
        return Ok(tree::lay_out(diagram));
    }
    if diagram.nodes.len() <= MAX_STATES
        && let Some(layers) = Layers::of(diagram, MAX_BENDS)
    {
        return Ok(layered::lay_out(diagram, layers));
    }
    Err(WriteError(format!(
        "the picture outgrows the limit of {MAX_STATES} states or {MAX_BENDS} bends; \
         DOT and Mermaid have no limit"
    )))
}

/// Where JFLAP should show the states of a machine. `moves` gives the two ends of each move.
pub(crate) fn state_positions<'a>(
    names: impl Iterator<Item = &'a str>,
    start: u32,
    moves: impl Iterator<Item = [u32; 2]>,
) -> Vec<Point> {
    let names: Vec<&str> = names.collect();
    let mut diagram = of_states(&names, &[start], &[]);
    for [from, to] in moves {
        diagram.add_move(from, to, "");
    }
    let Ok(layout) = lay_out(&diagram) else {
        return square_grid(names.len());
    };
    // The layout had no labels, so it is stretched to make room for those that JFLAP draws.
    let stretched = |node: &Outline| Point {
        x: 1.3 * node.centre.x,
        y: 30.0 + 1.6 * node.centre.y,
    };
    layout.nodes.iter().map(stretched).collect()
}

/// Positions for a machine that is too large to lay out.
fn square_grid(count: usize) -> Vec<Point> {
    const MARGIN: f64 = 60.0;
    const SPACING: f64 = 110.0;
    let side = count.isqrt() + 1;
    let position = |index: usize| Point {
        x: MARGIN + SPACING * (index % side) as f64,
        y: MARGIN + SPACING * (index / side) as f64,
    };
    (0..count).map(position).collect()
}
