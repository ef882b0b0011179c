//! Draws the arrows between nodes that have their places, as a person does: each is straight or one
//! smooth arc, a loop points into free space, and a label stands beside its line.
//!
//! Idea: each arrow has a few shapes to choose from, and its label a few spots. The arrows choose
//! in turn what costs least among those that are drawn so far. In further rounds, each chooses
//! again with all the others in view.
//! Cost: quadratic in the number of arrows.

use std::f64::consts::{FRAC_PI_2, PI};

use super::geometry::{Bezier, Curve, Layout, MARGIN, Outline, Size};
use super::measure::{Scene, Stroke, centroid, cost_of_start_angle, least_cost_of_arc};
use super::shapes::{Line, Rectangle, turn};
use crate::draw::diagram::{Arrow, Diagram};
use crate::point::Point;

const ROUNDS: usize = 3;

/// The angles in degrees by which an arc may leave the straight way. Positive is to its left.
const BENDS: [f64; 11] = [0., 18., -18., 30., -30., 42., -42., 55., -55., 70., -70.];

/// Two opposite arrows each bend by this many degrees, or by less if they are long.
const BEND_OF_PAIR: f64 = 19.0;
const BEND_OF_LONG_PAIR: f64 = 13.0;
const LONG_PAIR_DISTANCE: f64 = 170.0;

/// The directions in degrees of a loop or a start arrow, clockwise from the right.
const DIRECTIONS: [f64; 8] = [-90., 90., 180., 0., -135., -45., 135., 45.];

/// How far along its arrow a label may be.
const LABEL_FRACTIONS: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

const LABEL_GAP: f64 = 5.0;

/// How far the control points of a loop are from its node, and to each side.
const LOOP_HEIGHT: f64 = 36.0;
const LOOP_SPREAD: f64 = 24.0;

/// How far the ends of a loop are to each side of its middle.
const LOOP_END_SPREAD: f64 = 10.0;

// These costs are in the unit of the measure. They decide where that sees little difference.
/// For each radian that an arrow departs from the shape that it should have.
const DEPARTURE: f64 = 4.0;
/// For a loop that points straight at a neighbour.
const LOOP_TOWARDS_NEIGHBOUR: f64 = 0.6;
/// For a loop that points down, and for one that is slanted.
const LOOP_DOWNWARDS: f64 = 0.15;
const LOOP_SLANTED: f64 = 0.15;
/// For a label on the inner side of its arc.
const LABEL_INSIDE_ARC: f64 = 1.0;
/// For a label that is a whole arrow's length from that arrow's middle.
const LABEL_OFF_CENTRE: f64 = 2.0;
/// For an arc or a label on the side of the picture's middle, and for a label under a level line.
const INWARDS: f64 = 0.1;
const LABEL_UNDER_LINE: f64 = 0.15;

/// The layout with the nodes at `centres`. An arrow that has a point in `bends` is bent towards it.
pub(super) fn lay_out(diagram: &Diagram, centres: &[Point], bends: &[Option<Point>]) -> Layout {
    let mut nodes: Vec<Outline> = diagram.nodes.iter().map(Outline::around).collect();
    for (node, &centre) in nodes.iter_mut().zip(centres) {
        node.centre = centre;
    }
    let starts: Vec<usize> = diagram.starts().collect();
    let arrow_count = diagram.arrows.len();
    let mut router = Router {
        diagram,
        middle: centroid(centres),
        scene: Scene {
            nodes: &nodes,
            strokes: (0..arrow_count + starts.len()).map(|_| None).collect(),
        },
    };

    let mut curves = vec![Curve::default(); arrow_count];
    let mut start_angles = vec![PI; starts.len()];
    let order = drawing_order(diagram, centres);
    for _ in 0..ROUNDS {
        for (index, &node) in starts.iter().enumerate() {
            start_angles[index] = router.draw_start(arrow_count + index, node);
        }
        for &index in &order {
            curves[index] = router.draw_arrow(index, bends.get(index).copied().flatten());
        }
    }

    let bounds = bounds(&router.scene);
    for (node, angle) in starts.into_iter().zip(start_angles) {
        nodes[node].start_angle = angle;
    }
    framed(nodes, curves, bounds)
}

/// Short arrows have the least choice, so they come first. Loops have the most.
fn drawing_order(diagram: &Diagram, centres: &[Point]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..diagram.arrows.len()).collect();
    order.sort_by_key(|&index| {
        let Arrow { from, to, .. } = diagram.arrows[index];
        (
            from == to,
            centres[from].distance_to(centres[to]).round() as u64,
        )
    });
    order
}

/// One way to draw an arrow, with what it costs beyond the measure.
struct Candidate {
    start: Point,
    piece: Bezier,
    cost: f64,
    /// The bend of an arc, or the direction of a loop.
    angle: f64,
}

struct Router<'a> {
    diagram: &'a Diagram,
    middle: Point,
    /// It has a stroke for each arrow, and then one for each start.
    scene: Scene<'a>,
}

impl Router<'_> {
    /// Draws the arrow that marks `node` as a start, and returns the direction of its tail.
    fn draw_start(&mut self, slot: usize, node: usize) -> f64 {
        self.scene.strokes[slot] = None;
        let mut outline = self.scene.nodes[node].clone();
        let choices = DIRECTIONS.map(|degrees| {
            outline.start_angle = degrees.to_radians();
            let line = Line::through(outline.start_arrow().into());
            let cost = self.scene.cost_of_line(&line, [node; 2])
                + cost_of_start_angle(outline.start_angle);
            (cost, outline.start_angle, line)
        });
        let (_, angle, line) = choices
            .into_iter()
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .expect("there are directions");
        self.scene.strokes[slot] = Some(Stroke { line, label: None });
        angle
    }

    fn draw_arrow(&mut self, index: usize, bend: Option<Point>) -> Curve {
        self.scene.strokes[index] = None;
        let arrow = &self.diagram.arrows[index];
        let size = Size::of_text(&arrow.lines);
        let candidates = if arrow.from == arrow.to {
            self.loops(arrow.from, bend)
        } else {
            self.arcs(arrow, bend)
        };

        let mut best = Curve::default();
        let mut least_cost = f64::INFINITY;
        for candidate in candidates {
            let least_possible = if arrow.from == arrow.to {
                0.0
            } else {
                least_cost_of_arc(
                    candidate.start.distance_to(candidate.piece.end),
                    candidate.angle,
                )
            };
            if candidate.cost + least_possible >= least_cost {
                continue;
            }
            let mut curve = Curve {
                start: candidate.start,
                pieces: vec![candidate.piece.clone()],
                label_centre: candidate.start,
            };
            let ends = [arrow.from, arrow.to];
            let cost_of_line = candidate.cost + self.scene.cost_of_line(&Line::along(&curve), ends);
            if cost_of_line >= least_cost {
                continue;
            }
            let Candidate {
                start,
                piece,
                angle,
                ..
            } = candidate;
            let spots = if arrow.from == arrow.to {
                vec![(label_centre(piece.point_at(start, 0.5), angle, size), 0.0)]
            } else {
                self.spots_beside(start, &piece, angle, size)
            };
            for (centre, cost_of_spot) in spots {
                let mut cost = cost_of_line + cost_of_spot;
                if cost < least_cost
                    && let Some(label) = Rectangle::of_label(centre, size)
                {
                    cost += self.scene.cost_of_label(label);
                }
                // Rounding must not decide between mirror images, so the first of them stays.
                if cost < least_cost - 1e-6 {
                    least_cost = cost;
                    curve.label_centre = centre;
                    best = curve.clone();
                }
            }
        }
        self.scene.strokes[index] = Some(Stroke {
            line: Line::along(&best),
            label: Rectangle::of_label(best.label_centre, size),
        });
        best
    }

    fn arcs(&self, arrow: &Arrow, bend: Option<Point>) -> Vec<Candidate> {
        let from = &self.scene.nodes[arrow.from];
        let to = &self.scene.nodes[arrow.to];
        let wanted = match bend {
            Some(bend) => Some(angle_of_bend(from.centre, to.centre, bend)),
            None if self.diagram.has_arrow(arrow.to, arrow.from) => {
                let is_long = from.centre.distance_to(to.centre) > LONG_PAIR_DISTANCE;
                Some(
                    if is_long {
                        BEND_OF_LONG_PAIR
                    } else {
                        BEND_OF_PAIR
                    }
                    .to_radians(),
                )
            }
            None => None,
        };

        let mut candidates = Vec::new();
        for angle in wanted.into_iter().chain(BENDS.map(f64::to_radians)) {
            let (start, piece) = arc(from, to, angle);
            let chord_middle = from.centre.towards(to.centre, 0.5);
            let mut cost = wanted.map_or(0.0, |wanted| DEPARTURE * (angle - wanted).abs());
            if angle != 0.0 {
                cost += self.cost_of_leaning(chord_middle, piece.point_at(start, 0.5));
            }
            candidates.push(Candidate {
                angle,
                start,
                piece,
                cost,
            });
        }
        candidates
    }

    /// The spots for a label on both sides of an arc that bends by `angle`, with their costs.
    fn spots_beside(
        &self,
        start: Point,
        piece: &Bezier,
        angle: f64,
        label: Size,
    ) -> Vec<(Point, f64)> {
        let mut spots = Vec::new();
        for fraction in LABEL_FRACTIONS {
            let on_line = piece.point_at(start, fraction);
            let before = piece.point_at(start, fraction - 0.01);
            let heading = before.angle_to(piece.point_at(start, fraction + 0.01));
            for side in [1.0, -1.0] {
                let centre = label_centre(on_line, heading - side * FRAC_PI_2, label);
                let mut cost = LABEL_OFF_CENTRE * (fraction - 0.5).abs();
                if side * angle < 0.0 {
                    cost += LABEL_INSIDE_ARC;
                } else if angle == 0.0 {
                    cost += self.cost_of_leaning(on_line, centre);
                    if heading.sin().abs() < 0.3 && centre.y > on_line.y {
                        cost += LABEL_UNDER_LINE;
                    }
                }
                spots.push((centre, cost));
            }
        }
        spots
    }

    /// The cost of stepping from `base` to `point`, if that is towards the picture's middle.
    fn cost_of_leaning(&self, base: Point, point: Point) -> f64 {
        let towards_middle = base.angle_to(self.middle) - base.angle_to(point);
        let is_inwards = base.distance_to(self.middle) * towards_middle.cos() > 1.0;
        if is_inwards { INWARDS } else { 0.0 }
    }

    fn loops(&self, node: usize, bend: Option<Point>) -> Vec<Candidate> {
        let outline = &self.scene.nodes[node];
        let wanted = bend.map(|bend| outline.centre.angle_to(bend));
        let mut candidates = Vec::new();
        for angle in wanted.into_iter().chain(DIRECTIONS.map(f64::to_radians)) {
            let (start, piece) = loop_at(outline, angle);
            candidates.push(Candidate {
                start,
                piece,
                cost: match wanted {
                    Some(wanted) => DEPARTURE * turn(wanted, angle).abs(),
                    None => self.cost_of_loop_angle(node, angle),
                },
                angle,
            });
        }
        candidates
    }

    fn cost_of_loop_angle(&self, node: usize, angle: f64) -> f64 {
        let mut cost = LOOP_DOWNWARDS * (1.0 + angle.sin()) / 2.0;
        cost += LOOP_SLANTED * (2.0 * angle).sin().abs();
        let centre = self.scene.nodes[node].centre;
        for arrow in &self.diagram.arrows {
            if (arrow.from == node) != (arrow.to == node) {
                let neighbour = if arrow.from == node {
                    arrow.to
                } else {
                    arrow.from
                };
                let direction = centre.angle_to(self.scene.nodes[neighbour].centre);
                cost += LOOP_TOWARDS_NEIGHBOUR * (direction - angle).cos().max(0.0);
            }
        }
        cost
    }
}

/// The angle at which an arrow leaves the straight way, if the point `bend` pulls it aside.
fn angle_of_bend(from: Point, to: Point, bend: Point) -> f64 {
    let middle = from.towards(to, 0.5);
    let aside = middle.distance_to(bend) * (from.angle_to(to) - middle.angle_to(bend)).sin();
    // A parabola towards `bend` gets half of the way there. This is the circle that gets as far.
    let angle = 2.0 * (aside / from.distance_to(to)).atan();
    angle.clamp(-FRAC_PI_2, FRAC_PI_2)
}

/// A nearly circular arc that leaves `from` by `angle` to the left of the straight way to `to`.
fn arc(from: &Outline, to: &Outline, angle: f64) -> (Point, Bezier) {
    let heading = from.centre.angle_to(to.centre);
    let leaving = heading - angle;
    let arriving = heading + PI + angle;
    let start = from.border_at(leaving);
    let end = to.border_at(arriving);
    let reach = start.distance_to(end) / (3.0 * (angle / 2.0).cos().powi(2));
    let controls = [start.stepped(leaving, reach), end.stepped(arriving, reach)];
    (start, Bezier { controls, end })
}

/// A loop that points in the direction `angle`, and runs clockwise.
fn loop_at(node: &Outline, angle: f64) -> (Point, Bezier) {
    let base = node.border_at(angle);
    let beside = |point: Point, distance| point.stepped(angle + FRAC_PI_2, distance);
    let top = base.stepped(angle, LOOP_HEIGHT);
    let piece = Bezier {
        controls: [beside(top, -LOOP_SPREAD), beside(top, LOOP_SPREAD)],
        end: node.border_towards(beside(base, LOOP_END_SPREAD)),
    };
    (node.border_towards(beside(base, -LOOP_END_SPREAD)), piece)
}

/// The centre of a label that just clears a line, in the direction `angle` from a point on it.
fn label_centre(on_line: Point, angle: f64, label: Size) -> Point {
    let (sine, cosine) = angle.sin_cos();
    // A line of text has empty space above and below, but none at its ends.
    let across = label.width / 2.0 + LABEL_GAP;
    let down = label.height / 2.0 + LABEL_GAP / 2.0;
    // Beside a slanted line, the label's near corner is at the point. As the line becomes level or
    // upright, the middle of a side comes there instead, and the label must stand further out.
    let [share_across, share_down] = [cosine, sine].map(|part| (2.5 * part).clamp(-1.0, 1.0));
    let further_out = across * cosine.abs() * (1.0 - share_across.abs())
        + down * sine.abs() * (1.0 - share_down.abs());
    let centre = on_line.moved(across * share_across, down * share_down);
    centre.stepped(angle, further_out)
}

fn bounds(scene: &Scene) -> Rectangle {
    let strokes = || scene.strokes.iter().flatten();
    let nodes = scene.nodes.iter().map(Rectangle::around);
    nodes
        .chain(strokes().map(|stroke| stroke.line.bounds))
        .chain(strokes().filter_map(|stroke| stroke.label))
        .reduce(Rectangle::joined)
        .expect("a diagram with places has a node")
}

/// Moves everything so that the picture begins at the origin, with a margin.
fn framed(mut nodes: Vec<Outline>, mut arrows: Vec<Curve>, bounds: Rectangle) -> Layout {
    let Rectangle {
        top_left,
        bottom_right,
    } = bounds.grown(MARGIN);
    let shift = |point: &mut Point| *point = point.moved(-top_left.x, -top_left.y);
    for node in &mut nodes {
        shift(&mut node.centre);
    }
    for curve in &mut arrows {
        shift(&mut curve.start);
        shift(&mut curve.label_centre);
        for piece in &mut curve.pieces {
            shift(&mut piece.controls[0]);
            shift(&mut piece.controls[1]);
            shift(&mut piece.end);
        }
    }
    let size = Size {
        width: bottom_right.x - top_left.x,
        height: bottom_right.y - top_left.y,
    };
    Layout {
        size,
        nodes,
        arrows,
    }
}
