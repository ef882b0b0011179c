//! The coordinates of a layered layout: the sizes of the slots, the places of the columns, and the
//! curves of the arrows.

use super::geometry::{Bezier, Curve, GAP, Layout, MARGIN, Outline, START_ARROW_LENGTH, Size};
use super::heights::assign_heights;
use super::layers::{Layers, SlotId};
use super::ordering::reduce_crossings;
use crate::draw::diagram::{Arrow, Diagram};
use crate::point::Point;

/// The free space above and below a node.
const NODE_CLEARANCE: f64 = 10.0;

/// The free space above and below an arrow.
const ARROW_CLEARANCE: f64 = 7.0;

/// How far the control points of a loop are above its node, and to each side.
const LOOP_CONTROL_HEIGHT: f64 = 34.0;
const LOOP_CONTROL_SPREAD: f64 = 24.0;

/// How far the ends of a loop are to each side of its node's top.
const LOOP_END_SPREAD: f64 = 10.0;

/// The room that a loop needs above its node, without its label.
const LOOP_ROOM: f64 = 26.0;

/// The space between a label and the line under it.
const LOOP_LABEL_GAP: f64 = 2.0;
const ARROW_LABEL_GAP: f64 = 3.0;

/// An arrow may begin to bend this far before the edge of a column.
const BEND_INSET: f64 = 4.0;

/// A gap between columns is widened until no arrow in it is steeper than this.
const MAX_SLOPE: f64 = 3.0;

pub(super) fn lay_out(diagram: &Diagram, mut layers: Layers) -> Layout {
    let mut nodes: Vec<Outline> = diagram.nodes.iter().map(Outline::around).collect();
    size_slots(diagram, &nodes, &mut layers);
    reduce_crossings(&mut layers);
    assign_heights(&mut layers);

    let grid = Grid::new(&layers);
    for (index, node) in nodes.iter_mut().enumerate() {
        node.centre = grid.centre(SlotId::of_node(index));
    }
    let router = Router {
        diagram,
        grid: &grid,
        nodes: &nodes,
    };
    let routes = diagram.arrows.iter().zip(&layers.routes);
    let arrows = routes
        .map(|(arrow, route)| router.curve(arrow, route))
        .collect();
    Layout {
        size: grid.size,
        nodes,
        arrows,
    }
}

/// The slot for an arrow's label, near its middle. The slots at even indices of a route are in
/// odd columns, where no node is. A loop has none.
fn label_slot(route: &[SlotId]) -> Option<SlotId> {
    let middle = route.len() / 2;
    route.get(middle - middle % 2).copied()
}

fn size_slots(diagram: &Diagram, nodes: &[Outline], layers: &mut Layers) {
    for (index, outline) in nodes.iter().enumerate() {
        let slot = &mut layers.slots[SlotId::of_node(index)];
        slot.width = 2.0 * outline.half_width;
        // A node is centred in its column, so its start arrow counts on both sides.
        if diagram.nodes[index].is_start {
            slot.width += 2.0 * START_ARROW_LENGTH;
        }
        slot.room_above = outline.half_height + NODE_CLEARANCE;
        slot.room_below = outline.half_height + NODE_CLEARANCE;
    }
    for (arrow, route) in diagram.arrows.iter().zip(&layers.routes) {
        for &slot in route {
            layers.slots[slot].room_above = ARROW_CLEARANCE;
            layers.slots[slot].room_below = ARROW_CLEARANCE;
        }
        // A loop and its label stand on top of their node.
        let label = Size::of_text(&arrow.lines);
        let slot = &mut layers.slots[label_slot(route).unwrap_or(SlotId::of_node(arrow.from))];
        slot.width = slot.width.max(label.width);
        slot.room_above += label.height;
        if route.is_empty() {
            slot.room_above += LOOP_ROOM;
        }
    }
}

/// Where the columns and the slots are in the picture.
struct Grid<'a> {
    layers: &'a Layers,
    column_widths: Vec<f64>,
    column_centres: Vec<f64>,
    /// The height of a slot that is at the top edge of the picture.
    top: f64,
    size: Size,
}

impl<'a> Grid<'a> {
    fn new(layers: &'a Layers) -> Self {
        let mut column_widths: Vec<f64> = vec![0.0; layers.columns.len()];
        for slot in layers.slots.iter() {
            column_widths[slot.column] = column_widths[slot.column].max(slot.width);
        }
        let mut column_centres = Vec::with_capacity(column_widths.len());
        let mut left = MARGIN;
        for (width, gap) in column_widths.iter().zip(gaps_after_columns(layers)) {
            column_centres.push(left + width / 2.0);
            left += width + gap;
        }

        let tops = layers.slots.iter().map(|slot| slot.y - slot.room_above);
        let top = tops.fold(f64::MAX, f64::min) - MARGIN / 2.0;
        let bottoms = layers.slots.iter().map(|slot| slot.y + slot.room_below);
        let bottom = bottoms.fold(top, f64::max) + MARGIN / 2.0;
        Self {
            layers,
            column_widths,
            column_centres,
            top,
            size: Size {
                width: left - GAP + MARGIN,
                height: bottom - top,
            },
        }
    }

    fn centre(&self, slot: SlotId) -> Point {
        let slot = &self.layers.slots[slot];
        Point {
            x: self.column_centres[slot.column],
            y: slot.y - self.top,
        }
    }

    /// Half the length of the level stretch that an arrow has in a slot.
    fn half_stretch(&self, slot: SlotId) -> f64 {
        let width = self.column_widths[self.layers.slots[slot].column];
        (width / 2.0 - BEND_INSET).max(0.0)
    }
}

fn gaps_after_columns(layers: &Layers) -> Vec<f64> {
    let mut gaps = vec![GAP; layers.columns.len()];
    for slot in layers.slots.iter() {
        for &neighbour in &slot.right_neighbours {
            let rise = (slot.y - layers.slots[neighbour].y).abs();
            gaps[slot.column] = gaps[slot.column].max(rise / MAX_SLOPE);
        }
    }
    gaps
}

/// The piece of an arrow between a node and the nearest of its slots.
struct Approach {
    on_border: Point,
    control_near_node: Point,
    control_near_slot: Point,
}

/// Draws the curves of the arrows.
struct Router<'a> {
    diagram: &'a Diagram,
    grid: &'a Grid<'a>,
    nodes: &'a [Outline],
}

impl Router<'_> {
    /// An arrow runs level through each column, and bends only in the gaps between columns.
    fn curve(&self, arrow: &Arrow, route: &[SlotId]) -> Curve {
        let half_label = Size::of_text(&arrow.lines).height / 2.0;
        let Some(label_slot) = label_slot(route) else {
            return loop_curve(&self.nodes[arrow.from], half_label);
        };
        // It is 1 for an arrow that runs to the right, and -1 for one that runs to the left.
        let heading = (self.nodes[arrow.to].centre.x - self.nodes[arrow.from].centre.x).signum();
        let mut stops = Vec::with_capacity(2 * route.len());
        for &slot in route {
            let reach = heading * self.grid.half_stretch(slot);
            stops.push(self.grid.centre(slot).moved(-reach, 0.0));
            stops.push(self.grid.centre(slot).moved(reach, 0.0));
        }
        let leaving = self.approach(arrow.from, stops[0], -heading);
        let arriving = self.approach(arrow.to, stops[stops.len() - 1], heading);

        let mut pieces = vec![Bezier {
            controls: [leaving.control_near_node, leaving.control_near_slot],
            end: stops[0],
        }];
        for pair in stops.windows(2) {
            pieces.push(level_ended_piece(pair[0], pair[1]));
        }
        pieces.push(Bezier {
            controls: [arriving.control_near_slot, arriving.control_near_node],
            end: arriving.on_border,
        });
        let above_line = self.grid.centre(label_slot).moved(0.0, -ARROW_LABEL_GAP);
        Curve {
            start: leaving.on_border,
            pieces,
            label_centre: above_line.moved(0.0, -half_label),
        }
    }

    /// `side` is 1 if the node is to the right of `stop`, and -1 if it is to the left.
    fn approach(&self, node: usize, stop: Point, side: f64) -> Approach {
        let outline = &self.nodes[node];
        let is_far_above = stop.y < outline.centre.y - 2.0 * outline.half_height;
        if is_far_above && self.diagram.has_arrow(node, node) {
            // The direct way would cut through the loop and its label, so it goes round them.
            let control_near_slot = stop.moved(side * GAP, 0.0);
            let control_near_node = Point {
                x: control_near_slot.x,
                y: outline.top().y,
            };
            return Approach {
                on_border: outline.border_towards(control_near_node),
                control_near_node,
                control_near_slot,
            };
        }
        let distance = (stop.x - outline.centre.x).abs() - outline.half_width;
        let control_near_slot = stop.moved(side * distance * 0.5, 0.0);
        let on_border = outline.border_towards(control_near_slot);
        Approach {
            on_border,
            control_near_node: on_border.towards(control_near_slot, 0.5),
            control_near_slot,
        }
    }
}

/// A curve that is level at both of its ends.
fn level_ended_piece(start: Point, end: Point) -> Bezier {
    let x = (start.x + end.x) / 2.0;
    Bezier {
        controls: [Point { x, y: start.y }, Point { x, y: end.y }],
        end,
    }
}

fn loop_curve(node: &Outline, half_label: f64) -> Curve {
    let top = node.top();
    let piece = Bezier {
        controls: [
            top.moved(-LOOP_CONTROL_SPREAD, -LOOP_CONTROL_HEIGHT),
            top.moved(LOOP_CONTROL_SPREAD, -LOOP_CONTROL_HEIGHT),
        ],
        end: node.border_towards(top.moved(LOOP_END_SPREAD, 0.0)),
    };
    // A cubic curve rises three quarters of the way to two level control points.
    let summit = top.moved(0.0, -LOOP_CONTROL_HEIGHT * 0.75);
    Curve {
        start: node.border_towards(top.moved(-LOOP_END_SPREAD, 0.0)),
        pieces: vec![piece],
        label_centre: summit.moved(0.0, -LOOP_LABEL_GAP).moved(0.0, -half_label),
    }
}
