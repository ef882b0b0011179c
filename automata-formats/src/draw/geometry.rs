//! A diagram with coordinates, in pixels from its top left.

use unicode_width::UnicodeWidthStr;

use super::Diagram;
use super::diagram::{Node, Shape};
use super::layers::Layers;
use crate::WriteError;

/// Text is monospaced, so that its size is known without a font.
pub(super) const FONT: f64 = 14.0;
pub(super) const LINE: f64 = 17.0;
const LETTER: f64 = 8.5;
pub(super) const START_ARROW: f64 = 26.0;
const RADIUS: f64 = 21.0;
const LOOP: f64 = 34.0;
const MARGIN: f64 = 12.0;
const GAP: f64 = 24.0;
const MOST_STATES: usize = 1000;
const MOST_SLOTS: usize = 100_000;

pub(super) type Point = (f64, f64);

pub(super) struct Placed {
    pub(super) centre: Point,
    pub(super) radii: Point,
}

pub(super) struct Curve {
    /// The start, and then two controls and an end for each piece.
    pub(super) points: Vec<Point>,
    /// The middle of its label.
    pub(super) label: Point,
}

pub(super) struct Geometry {
    pub(super) size: Point,
    pub(super) nodes: Vec<Placed>,
    pub(super) arrows: Vec<Curve>,
}

fn text_size(lines: &[String]) -> Point {
    (
        lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64 * LETTER,
        lines.len() as f64 * LINE,
    )
}

fn radii(node: &Node) -> Point {
    let (width, height) = text_size(&node.lines);
    match node.shape {
        Shape::State | Shape::Accepting => (RADIUS.max(width * 0.55 + 9.0), RADIUS),
        Shape::Box => (width / 2.0 + 8.0, height / 2.0 + 6.0),
        Shape::Nonterminal | Shape::Terminal => (width / 2.0 + 4.0, height / 2.0 + 2.0),
    }
}

fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
}

impl Placed {
    /// Where the line from its centre to `other` leaves it.
    fn rim(&self, other: Point, shape: Shape) -> Point {
        let (x, y) = (
            (other.0 - self.centre.0) / self.radii.0,
            (other.1 - self.centre.1) / self.radii.1,
        );
        between(
            self.centre,
            other,
            1.0 / if shape == Shape::Box {
                x.abs().max(y.abs())
            } else {
                x.hypot(y)
            },
        )
    }
}

impl Diagram {
    pub(super) fn geometry(&self) -> Result<Geometry, WriteError> {
        if self.is_tree {
            return Ok(self.tree());
        }
        let layers = (self.nodes.len() <= MOST_STATES)
            .then(|| Layers::of(self, MOST_SLOTS))
            .flatten();
        let refusal = || {
            WriteError(format!(
                "the picture outgrows the limit of {MOST_STATES} states or {MOST_SLOTS} bends; DOT and Mermaid have no limit"
            ))
        };
        layers
            .map(|layers| self.layered(layers))
            .ok_or_else(refusal)
    }

    /// Where each node is. Those of a diagram too large to lay out stand in a square.
    pub(crate) fn places(&self) -> Vec<Point> {
        let side = self.nodes.len().isqrt() + 1;
        let square = (0..self.nodes.len())
            .map(|node| ((node % side) as f64, (node / side) as f64))
            .map(|(x, y)| (60.0 + 110.0 * x, 60.0 + 110.0 * y));
        self.geometry().map_or_else(
            |_| square.collect(),
            |geometry| {
                geometry
                    .nodes
                    .iter()
                    .map(|node| (1.3 * node.centre.0, 30.0 + 1.6 * node.centre.1))
                    .collect()
            },
        )
    }

    fn layered(&self, mut layers: Layers) -> Geometry {
        for (slot, node) in layers.slots.iter_mut().zip(&self.nodes) {
            let (x, y) = radii(node);
            (slot.width, slot.above, slot.below) = (
                2.0 * x
                    + if node.is_start {
                        2.0 * START_ARROW
                    } else {
                        0.0
                    },
                y + 10.0,
                y + 10.0,
            );
        }
        layers.slots[self.nodes.len()..]
            .iter_mut()
            .for_each(|slot| (slot.above, slot.below) = (7.0, 7.0));
        // A label stands in an odd column, where no state is.
        let label_slot = |route: &[usize]| route.get((route.len() / 2) & !1).copied();
        for (arrow, route) in self.arrows.iter().zip(&layers.routes) {
            let ((width, height), slot) = (
                text_size(&arrow.lines),
                &mut layers.slots[label_slot(route).unwrap_or(arrow.from)],
            );
            (slot.width, slot.above) = (
                slot.width.max(width),
                slot.above + height + if route.is_empty() { LOOP - 8.0 } else { 0.0 },
            );
        }
        layers.arrange();

        let widths: Vec<_> = layers
            .columns
            .iter()
            .map(|column| {
                column
                    .iter()
                    .map(|&slot| layers.slots[slot].width)
                    .fold(0.0, f64::max)
            })
            .collect();
        // Steep arrows need more room between columns.
        let mut gaps = vec![GAP; widths.len()];
        for (arrow, route) in self.arrows.iter().zip(&layers.routes) {
            for pair in [&[arrow.from], &**route, &[arrow.to]].concat().windows(2) {
                let [a, b] = [pair[0], pair[1]].map(|slot| &layers.slots[slot]);
                gaps[a.column.min(b.column)] =
                    gaps[a.column.min(b.column)].max((a.y - b.y).abs() / 3.0);
            }
        }
        let (mut middles, mut right) = (Vec::new(), MARGIN);
        for (width, gap) in widths.iter().zip(gaps) {
            middles.push(right + width / 2.0);
            right += width + gap;
        }
        let top = layers
            .slots
            .iter()
            .map(|slot| slot.y - slot.above)
            .fold(f64::MAX, f64::min)
            - MARGIN / 2.0;
        let bottom = layers
            .slots
            .iter()
            .map(|slot| slot.y + slot.below)
            .fold(top, f64::max)
            + MARGIN / 2.0;
        let centre = |slot: usize| {
            (
                middles[layers.slots[slot].column],
                layers.slots[slot].y - top,
            )
        };
        let nodes: Vec<_> = self
            .nodes
            .iter()
            .enumerate()
            .map(|(slot, node)| Placed {
                centre: centre(slot),
                radii: radii(node),
            })
            .collect();

        let arrows = self
            .arrows
            .iter()
            .zip(&layers.routes)
            .map(|(arrow, route)| {
                let ((_, height), [from, to]) = (
                    text_size(&arrow.lines),
                    [arrow.from, arrow.to].map(|node| (&nodes[node], self.nodes[node].shape)),
                );
                let Some(labelled) = label_slot(route).map(centre) else {
                    let ((x, y), up) = (from.0.centre, from.0.radii.1);
                    let [first, last] =
                        [-1.0, 1.0].map(|side| from.0.rim((x + side * 10.0, y - up), from.1));
                    let points = vec![
                        first,
                        (x - 24.0, y - up - LOOP),
                        (x + 24.0, y - up - LOOP),
                        last,
                    ];
                    return Curve {
                        points,
                        label: (x, y - up - LOOP * 0.75 - 2.0 - height / 2.0),
                    };
                };
                // It runs level through each column, and bends only in the gaps.
                let way = (to.0.centre.0 - from.0.centre.0).signum();
                let half =
                    |slot: usize| way * (widths[layers.slots[slot].column] / 2.0 - 4.0).max(0.0);
                let mut stops = Vec::new();
                for &slot in route {
                    stops.extend(
                        [-1.0, 1.0]
                            .map(|side| (centre(slot).0 + side * half(slot), centre(slot).1)),
                    );
                }
                let [leaving, arriving] = [
                    (from, stops[0], -way, arrow.from),
                    (to, stops[stops.len() - 1], way, arrow.to),
                ]
                .map(|((node, shape), stop, outward, end)| {
                    let is_looped = self.places.contains_key(&(end, end));
                    let control = (
                        stop.0 + outward * ((stop.0 - node.centre.0).abs() - node.radii.0) * 0.5,
                        stop.1,
                    );
                    // The way up must pass the state's loop and its label.
                    if is_looped && stop.1 < node.centre.1 - 2.0 * node.radii.1 {
                        let beside = (stop.0 + outward * GAP, node.centre.1 - node.radii.1);
                        return [
                            node.rim(beside, shape),
                            beside,
                            (stop.0 + outward * GAP, stop.1),
                        ];
                    }
                    let rim = node.rim(control, shape);
                    [rim, between(rim, control, 0.5), control]
                });
                let mut points = [&leaving[..], &stops[..1]].concat();
                for pair in stops.windows(2) {
                    let middle = (pair[0].0 + pair[1].0) / 2.0;
                    points.extend([(middle, pair[0].1), (middle, pair[1].1), pair[1]]);
                }
                points.extend(arriving.into_iter().rev());
                Curve {
                    points,
                    label: (labelled.0, labelled.1 - 3.0 - height / 2.0),
                }
            });
        Geometry {
            size: (right - GAP + MARGIN, bottom - top),
            arrows: arrows.collect(),
            nodes,
        }
    }

    /// Each subtree gets a strip as wide as it needs, and a parent stands over the middle of its children.
    fn tree(&self) -> Geometry {
        let count = self.nodes.len();
        let (mut children, mut is_root) = (vec![Vec::new(); count], vec![true; count]);
        for arrow in &self.arrows {
            children[arrow.from].push(arrow.to);
            is_root[arrow.to] = false;
        }
        let mut nodes: Vec<_> = self
            .nodes
            .iter()
            .map(|node| Placed {
                centre: (0.0, 0.0),
                radii: radii(node),
            })
            .collect();
        let (mut widths, mut lefts, mut right) = (vec![0.0; count], vec![0.0; count], MARGIN);
        let total =
            |nodes: &[usize], widths: &[f64]| nodes.iter().map(|&node| widths[node]).sum::<f64>();
        (0..count).rev().for_each(|node| {
            widths[node] = total(&children[node], &widths).max(2.0 * nodes[node].radii.0 + 16.0)
        });
        for node in 0..count {
            if is_root[node] {
                (lefts[node], nodes[node].centre.1, right) =
                    (right, MARGIN + LINE / 2.0, right + widths[node] + GAP);
            }
            let mut left = lefts[node] + (widths[node] - total(&children[node], &widths)) / 2.0;
            for &child in &children[node] {
                (lefts[child], nodes[child].centre.1, left) =
                    (left, nodes[node].centre.1 + 48.0, left + widths[child]);
            }
        }
        for node in (0..count).rev() {
            let ends = children[node].first().zip(children[node].last());
            nodes[node].centre.0 = ends
                .map_or(lefts[node] + widths[node] / 2.0, |(&first, &last)| {
                    (nodes[first].centre.0 + nodes[last].centre.0) / 2.0
                });
        }
        let arrows = self.arrows.iter().map(|arrow| {
            let [top, bottom] = [(arrow.from, 1.0), (arrow.to, -1.0)].map(|(node, side)| {
                (
                    nodes[node].centre.0,
                    nodes[node].centre.1 + side * nodes[node].radii.1,
                )
            });
            Curve {
                points: vec![top, top, bottom, bottom],
                label: top,
            }
        });
        let height = nodes
            .iter()
            .map(|node| node.centre.1 + node.radii.1)
            .fold(0.0, f64::max)
            + MARGIN;
        Geometry {
            size: (right - GAP + MARGIN, height),
            arrows: arrows.collect(),
            nodes,
        }
    }
}
