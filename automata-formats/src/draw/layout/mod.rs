//! Gives coordinates to the nodes and arrows of a diagram.
//!
//! Trees are simple, and have a file to themselves. A machine whose states a person has placed is
//! laid out by `by_hand`. Any other diagram gets a layered layout from left to right (Sugiyama,
//! Tagawa and Toda, 1981), in four steps:
//!
//! 1. `layers` puts each node in a column, and reserves a *slot* for each arrow in every column
//!    that it crosses, so that it runs into nothing.
//! 2. `ordering` sorts the slots of each column so that few arrows cross.
//! 3. `heights` moves the slots towards their neighbours, and straightens long arrows.
//! 4. `layered` spaces the columns and draws a curve through the slots of each arrow.
//!
//! Layers suit a machine that moves forwards, but not a small one with many cycles. So `regular`
//! also tries a small machine in a row, a ring and a grid: `annealing` gives its states places in
//! each of the `patterns`, and `arcs` draws the arrows. `measure` then says which picture is best.

mod annealing;
mod arcs;
mod by_hand;
mod geometry;
mod heights;
mod layered;
mod layers;
mod measure;
mod ordering;
mod patterns;
mod regular;
mod shapes;
mod tree;

pub(super) use geometry::{Curve, FONT_SIZE, LINE_HEIGHT, Outline};

use super::diagram::{Arrow, Diagram};
use super::machines::of_states;
use crate::error::WriteError;
use crate::placement::Placement;
use crate::point::Point;
use geometry::Layout;
use layers::Layers;

const MAX_STATES: usize = 1000;

/// The limit on the slots of arrows, each of which may be a bend.
const MAX_BENDS: usize = 100_000;

/// A machine *flows* if no arrow returns to its start, and at most one in so many points back, as
/// in Thompson's construction. Layers show that. So a pattern is taken only if they are crowded,
/// and it costs at most this share of theirs.
const ARROWS_PER_RETURN: usize = 6;
const SHARE_TO_BEAT_FLOW: f64 = 0.8;

/// Fewer states are taken in at a glance, in any pattern.
const MIN_STATES_OF_FLOW: usize = 7;

pub(super) fn lay_out(diagram: &Diagram) -> Result<Layout, WriteError> {
    if diagram.is_tree {
        return Ok(tree::lay_out(diagram));
    }
    if let Some(layout) = by_hand::lay_out(diagram) {
        return Ok(layout);
    }
    if diagram.nodes.len() <= MAX_STATES
        && let Some(layers) = Layers::of(diagram, MAX_BENDS)
    {
        return Ok(clearest(diagram, layered::lay_out(diagram, layers)));
    }
    Err(WriteError(format!(
        "the picture outgrows the limit of {MAX_STATES} states or {MAX_BENDS} bends; \
         DOT and Mermaid have no limit"
    )))
}

/// The layered layout, or one in a pattern if that is clearer.
fn clearest(diagram: &Diagram, layered: Layout) -> Layout {
    if !regular::is_small_machine(diagram) {
        return layered;
    }
    let is_backwards =
        |arrow: &&Arrow| layered.nodes[arrow.to].centre.x < layered.nodes[arrow.from].centre.x;
    let backwards: Vec<&Arrow> = diagram.arrows.iter().filter(is_backwards).collect();
    let is_one_row = layered
        .nodes
        .is_sorted_by(|one, next| one.centre.y == next.centre.y);
    let link_count = diagram.arrows.iter().filter(|it| it.from != it.to).count();
    if backwards.is_empty() && is_one_row && link_count < diagram.nodes.len() {
        return layered;
    }

    // The same places with smooth arcs are often clearer than lines that follow the layers.
    let centres: Vec<Point> = layered.nodes.iter().map(|node| node.centre).collect();
    let with_arcs = arcs::lay_out(diagram, &centres, &[]);
    let costs = [&layered, &with_arcs].map(|layout| measure::cost(diagram, layout));
    let layered = if costs[1] < costs[0] {
        with_arcs
    } else {
        layered
    };

    let mut cost_to_beat = costs[0].min(costs[1]);
    let returns_to_start = backwards.iter().any(|it| diagram.nodes[it.to].is_start);
    let seldom_returns = backwards.len() * ARROWS_PER_RETURN <= link_count;
    if diagram.nodes.len() >= MIN_STATES_OF_FLOW && seldom_returns && !returns_to_start {
        if measure::is_clear(diagram, &layered) {
            return layered;
        }
        cost_to_beat *= SHARE_TO_BEAT_FLOW;
    }
    match regular::lay_out(diagram) {
        Some((cost, regular)) if cost < cost_to_beat => regular,
        _ => layered,
    }
}

/// The places that a person gave the states, with a free spot for each state that has none.
pub(super) fn places_by_hand(diagram: &Diagram) -> Option<Vec<Point>> {
    let places: Vec<Point> = diagram.nodes.iter().filter_map(|node| node.place).collect();
    by_hand::places(diagram).or_else(|| {
        // A machine that is too large to route arrows in still keeps its places.
        let is_usable = places.len() == diagram.nodes.len() && places.first() != places.last();
        is_usable.then_some(places)
    })
}

/// Where JFLAP should show the states of a machine. `moves` gives the two ends of each move.
pub(crate) fn state_positions(
    names: &[&str],
    start: u32,
    moves: impl Iterator<Item = [u32; 2]>,
    placement: &Placement,
) -> Vec<Point> {
    let mut diagram = of_states(names, &[start], &[]);
    for [from, to] in moves {
        diagram.add_move(from, to, "");
    }
    diagram.place(names, placement);
    if let Some(places) = places_by_hand(&diagram) {
        return places;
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
