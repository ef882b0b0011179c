//! How hard a picture is to read, as a number that is called its *cost*.
//!
//! One measure serves both to route each arrow and to choose among whole layouts. It charges most
//! for what hides something, such as a line through a state. Crossings come next, and then length,
//! bends, and departures from custom: a start on the left, and symmetry. The unit is the cost of
//! 100 pixels of line.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use super::geometry::{Layout, Outline, Size};
use super::shapes::{Line, Rectangle};
use crate::draw::diagram::Diagram;
use crate::point::Point;

const LINE_THROUGH_NODE: f64 = 30.0;
const LABEL_ON_NODE: f64 = 20.0;
const LABEL_ON_LABEL: f64 = 12.0;
const LINE_THROUGH_LABEL: f64 = 8.0;
const CROSSING: f64 = 3.0;
/// For a line or a label that does not touch something else, but comes closer than `CLEARANCE`.
const CROWDING: f64 = 1.5;
/// For each radian that a line turns.
const TURNING: f64 = 0.7;
const PIXEL_OF_LINE: f64 = 0.01;
/// For an arrow that is neither level nor upright.
const SLANT: f64 = 0.07;
/// For an arrow that leads further from the start, if it points to the left. Upright, it is half.
const AGAINST_READING_ORDER: f64 = 1.0;
/// For each node that is to the left of the start.
const NODE_BEFORE_START: f64 = 1.0;
/// For a start arrow that comes from the right. From above or below, it is half.
const START_FROM_RIGHT: f64 = 2.5;
/// For each arrow that has no mirror image on the best axis, the second best, and the third.
const ASYMMETRY: [f64; 3] = [0.25, 0.1, 0.45];

/// Things that are fewer pixels apart than this are crowded.
const CLEARANCE: f64 = 8.0;

/// A label that is closer than this to another arrow or label may seem to belong to that.
const LABEL_CLEARANCE: f64 = 12.0;

/// A level arrow should be this much longer than its label.
pub(super) const ROOM_AROUND_LABEL: f64 = 36.0;

/// An arrow as it is drawn.
pub(super) struct Stroke {
    pub(super) line: Line,
    pub(super) label: Option<Rectangle>,
}

/// What is in the picture already.
pub(super) struct Scene<'a> {
    pub(super) nodes: &'a [Outline],
    /// An arrow that is yet to be drawn, or is being drawn again, is `None`.
    pub(super) strokes: Vec<Option<Stroke>>,
}

impl Scene<'_> {
    /// The cost of adding a line between the nodes `ends`.
    pub(super) fn cost_of_line(&self, line: &Line, ends: [usize; 2]) -> f64 {
        let mut cost = self.cost_of_obstacles(line, ends);
        if ends[0] != ends[1] {
            cost += PIXEL_OF_LINE * line.length() + TURNING * line.turning();
        }
        cost
    }

    fn cost_of_obstacles(&self, line: &Line, ends: [usize; 2]) -> f64 {
        let mut cost = 0.0;
        let surroundings = line.bounds.grown(CLEARANCE);
        for (index, node) in self.nodes.iter().enumerate() {
            if !ends.contains(&index) && surroundings.overlaps(Rectangle::around(node)) {
                cost += cost_of_gap(line.gap_to_node(node), LINE_THROUGH_NODE);
            }
        }
        for other in self.strokes.iter().flatten() {
            if surroundings.overlaps(other.line.bounds) {
                cost += cost_of_meeting(line, &other.line);
            }
            if let Some(label) = other.label {
                cost += cost_of_line_at_label(line, label);
            }
        }
        cost
    }

    /// The cost of adding a label.
    pub(super) fn cost_of_label(&self, label: Rectangle) -> f64 {
        let mut cost = 0.0;
        let surroundings = label.grown(CLEARANCE);
        for node in self.nodes {
            if surroundings.overlaps(Rectangle::around(node)) {
                // A label beside a node is no harder to read, so it may come twice as close.
                cost += cost_of_gap(2.0 * label.gap_to_node(node), LABEL_ON_NODE);
            }
        }
        for other in self.strokes.iter().flatten() {
            cost += cost_of_line_at_label(&other.line, label);
            match other.label {
                Some(other) if label.overlaps(other) => cost += LABEL_ON_LABEL,
                Some(other) if label.grown(LABEL_CLEARANCE).overlaps(other) => {
                    cost += 2.0 * CROWDING
                }
                _ => {}
            }
        }
        cost
    }
}

fn cost_of_gap(gap: f64, cost_of_touching: f64) -> f64 {
    if gap <= 1.0 {
        cost_of_touching
    } else if gap < CLEARANCE {
        CROWDING
    } else {
        0.0
    }
}

/// Lines that cross come close once. Coming close more often means that they run together.
fn cost_of_meeting(line: &Line, other: &Line) -> f64 {
    let crossings = line.crossings(other);
    let close_points = line.points_near(other, CLEARANCE * 0.75);
    CROSSING * crossings as f64 + CROWDING * close_points.saturating_sub(crossings) as f64
}

fn cost_of_line_at_label(line: &Line, label: Rectangle) -> f64 {
    if !line.enters(label.grown(LABEL_CLEARANCE)) {
        0.0
    } else if line.enters(label.grown(1.0)) {
        LINE_THROUGH_LABEL
    } else {
        CROWDING
    }
}

/// A little less than what an arc costs with nothing in its way, if it leaves its `chord` by
/// `angle`.
pub(super) fn least_cost_of_arc(chord: f64, angle: f64) -> f64 {
    PIXEL_OF_LINE * chord + TURNING * 1.5 * angle.abs()
}

/// The cost of a start arrow whose tail is in the direction `angle` from its node.
pub(super) fn cost_of_start_angle(angle: f64) -> f64 {
    START_FROM_RIGHT * (1.0 + angle.cos()) / 2.0 + cost_of_slant(angle)
}

/// The cost of the direction of an arrow that leads `further` from the start, or does not.
pub(super) fn cost_of_direction(angle: f64, leads_further: bool) -> f64 {
    let mut cost = cost_of_slant(angle);
    if leads_further {
        cost += AGAINST_READING_ORDER * (1.0 - angle.cos()) / 2.0;
    }
    cost
}

fn cost_of_slant(angle: f64) -> f64 {
    if (2.0 * angle).sin().abs() > 0.01 {
        SLANT
    } else {
        0.0
    }
}

/// The cost of a node at `place`, if the start is at `start`. Below the start is better than above.
pub(super) fn cost_of_place(place: Point, start: Point) -> f64 {
    const TOLERANCE: f64 = 0.01;
    if place.x < start.x - TOLERANCE {
        NODE_BEFORE_START
    } else if place.x < start.x + TOLERANCE && place.y < start.y - TOLERANCE {
        NODE_BEFORE_START / 10.0
    } else {
        0.0
    }
}

/// Whether no arrow or label crosses or crowds anything.
pub(super) fn is_clear(diagram: &Diagram, layout: &Layout) -> bool {
    let mut scene = Scene {
        nodes: &layout.nodes,
        strokes: Vec::new(),
    };
    for (arrow, curve) in diagram.arrows.iter().zip(&layout.arrows) {
        let line = Line::along(curve);
        let label = Rectangle::of_label(curve.label_centre, Size::of_text(&arrow.lines));
        if scene.cost_of_obstacles(&line, [arrow.from, arrow.to]) > 0.0
            || label.is_some_and(|label| scene.cost_of_label(label) > 0.0)
        {
            return false;
        }
        scene.strokes.push(Some(Stroke { line, label }));
    }
    true
}

/// The cost of a whole picture.
pub(super) fn cost(diagram: &Diagram, layout: &Layout) -> f64 {
    let mut scene = Scene {
        nodes: &layout.nodes,
        strokes: Vec::new(),
    };
    let mut cost = cost_of_asymmetry(diagram, layout);
    let depths = diagram.depths();
    for (arrow, curve) in diagram.arrows.iter().zip(&layout.arrows) {
        let line = Line::along(curve);
        let label = Rectangle::of_label(curve.label_centre, Size::of_text(&arrow.lines));
        cost += scene.cost_of_line(&line, [arrow.from, arrow.to]);
        cost += label.map_or(0.0, |label| scene.cost_of_label(label));
        if arrow.from != arrow.to {
            // An arrow gains nothing by being shorter than its label is wide.
            let room_for_label = Size::of_text(&arrow.lines).width + ROOM_AROUND_LABEL;
            cost += PIXEL_OF_LINE * (room_for_label - line.length()).max(0.0);
            let [from, to] = [arrow.from, arrow.to].map(|node| layout.nodes[node].centre);
            cost += cost_of_direction(from.angle_to(to), depths[arrow.from] < depths[arrow.to]);
        }
        scene.strokes.push(Some(Stroke { line, label }));
    }
    for start in diagram.starts() {
        let outline = &layout.nodes[start];
        cost += scene.cost_of_line(&Line::through(outline.start_arrow().into()), [start; 2]);
        cost += cost_of_start_angle(outline.start_angle);
        for node in &layout.nodes {
            cost += cost_of_place(node.centre, outline.centre);
        }
    }
    cost
}

/// Charges for the arrows without a mirror image, on the best few axes through the middle.
fn cost_of_asymmetry(diagram: &Diagram, layout: &Layout) -> f64 {
    let centres: Vec<Point> = layout.nodes.iter().map(|node| node.centre).collect();
    let middle = centroid(&centres);
    let mut joined = BTreeSet::new();
    for arrow in diagram.arrows.iter().filter(|it| it.from != it.to) {
        joined.insert(sorted([arrow.from, arrow.to]));
    }

    // The axes of the grids are among those of a polygon with 12 corners. Rings have their own.
    let mut axes = Vec::new();
    for corners in [12, centres.len(), centres.len() - 1] {
        axes.extend((0..corners).map(|step| PI * step as f64 / corners as f64));
    }
    axes.sort_by(f64::total_cmp);
    axes.dedup_by(|one, other| (*one - *other).abs() < 1e-6);

    let mut counts = Vec::new();
    for axis in axes {
        let mirror_image = |&centre: &Point| {
            let angle = 2.0 * axis - middle.angle_to(centre);
            let image = middle.stepped(angle, middle.distance_to(centre));
            centres.iter().position(|it| it.distance_to(image) < 2.0)
        };
        let images: Vec<Option<usize>> = centres.iter().map(mirror_image).collect();
        let has_image = |&[from, to]: &[usize; 2]| match (images[from], images[to]) {
            (Some(from), Some(to)) => joined.contains(&sorted([from, to])),
            _ => false,
        };
        counts.push(joined.iter().filter(|pair| !has_image(pair)).count());
    }
    counts.sort_unstable();
    let charges = counts.into_iter().zip(ASYMMETRY);
    // The eye sees a symmetry only if it is nearly whole.
    charges
        .map(|(count, cost)| (4 * count).min(joined.len()) as f64 * cost)
        .sum()
}

fn sorted([one, other]: [usize; 2]) -> [usize; 2] {
    [one.min(other), one.max(other)]
}

pub(super) fn centroid(points: &[Point]) -> Point {
    let count = points.len() as f64;
    Point {
        x: points.iter().map(|point| point.x).sum::<f64>() / count,
        y: points.iter().map(|point| point.y).sum::<f64>() / count,
    }
}
