//! Rectangles and lines of straight segments, and the tests of how near they come to each other.

use std::f64::consts::{PI, TAU};

use super::geometry::{Curve, Outline, Size};
use crate::point::Point;

/// Each piece of a curve is taken for this many straight segments.
const SEGMENTS_PER_PIECE: u32 = 7;

/// The letters of a label leave about this much of its height empty, above and below.
const LEADING: f64 = 2.0;

#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub(super) top_left: Point,
    pub(super) bottom_right: Point,
}

impl Rectangle {
    pub(super) fn around(node: &Outline) -> Self {
        Self {
            top_left: node.top_left(),
            bottom_right: node.bottom_right(),
        }
    }

    /// The space that a label's letters take, unless it has none.
    pub(super) fn of_label(centre: Point, size: Size) -> Option<Self> {
        let half_width = size.width / 2.0;
        let half_height = size.height / 2.0 - LEADING;
        (size.width > 0.0).then(|| Self {
            top_left: centre.moved(-half_width, -half_height),
            bottom_right: centre.moved(half_width, half_height),
        })
    }

    fn at(point: Point) -> Self {
        Self {
            top_left: point,
            bottom_right: point,
        }
    }

    /// The smallest rectangle that holds both.
    pub(super) fn joined(self, other: Self) -> Self {
        Self {
            top_left: Point {
                x: self.top_left.x.min(other.top_left.x),
                y: self.top_left.y.min(other.top_left.y),
            },
            bottom_right: Point {
                x: self.bottom_right.x.max(other.bottom_right.x),
                y: self.bottom_right.y.max(other.bottom_right.y),
            },
        }
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        Self {
            top_left: self.top_left.moved(-margin, -margin),
            bottom_right: self.bottom_right.moved(margin, margin),
        }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.top_left.x <= other.bottom_right.x
            && other.top_left.x <= self.bottom_right.x
            && self.top_left.y <= other.bottom_right.y
            && other.top_left.y <= self.bottom_right.y
    }

    pub(super) fn gap_to_node(self, node: &Outline) -> f64 {
        node.gap_to(Point {
            x: node.centre.x.clamp(self.top_left.x, self.bottom_right.x),
            y: node.centre.y.clamp(self.top_left.y, self.bottom_right.y),
        })
    }

    /// Whether the segment between two points has a point in the rectangle.
    fn meets(self, from: Point, to: Point) -> bool {
        if !self.overlaps(Self::at(from).joined(Self::at(to))) {
            return false;
        }
        // It misses the rectangle only if all four corners are on one side of it.
        let Self {
            top_left,
            bottom_right,
        } = self;
        let width = bottom_right.x - top_left.x;
        let top_right = top_left.moved(width, 0.0);
        let bottom_left = bottom_right.moved(-width, 0.0);
        side(from, to, top_left) * side(from, to, bottom_right) <= 0.0
            || side(from, to, top_right) * side(from, to, bottom_left) <= 0.0
    }
}

/// A line of straight segments.
pub(super) struct Line {
    points: Vec<Point>,
    pub(super) bounds: Rectangle,
}

impl Line {
    /// The line through `points`, of which there is at least one.
    pub(super) fn through(points: Vec<Point>) -> Self {
        let mut bounds = Rectangle::at(points[0]);
        for &point in &points {
            bounds = bounds.joined(Rectangle::at(point));
        }
        Self { points, bounds }
    }

    pub(super) fn along(curve: &Curve) -> Self {
        let mut points = vec![curve.start];
        let mut start = curve.start;
        for piece in &curve.pieces {
            for step in 1..=SEGMENTS_PER_PIECE {
                points.push(piece.point_at(start, f64::from(step) / f64::from(SEGMENTS_PER_PIECE)));
            }
            start = piece.end;
        }
        Self::through(points)
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub(super) fn length(&self) -> f64 {
        self.segments().map(|(from, to)| from.distance_to(to)).sum()
    }

    /// The sum of the angles by which it turns, to either side.
    pub(super) fn turning(&self) -> f64 {
        let segments = self.segments();
        let headings: Vec<f64> = segments
            .filter(|(from, to)| from.distance_to(*to) > 0.01)
            .map(|(from, to)| from.angle_to(to))
            .collect();
        let turns = headings.windows(2).map(|pair| turn(pair[0], pair[1]));
        turns.map(f64::abs).sum()
    }

    pub(super) fn gap_to_node(&self, node: &Outline) -> f64 {
        let gaps = self
            .segments()
            .map(|(from, to)| node.gap_to(nearest_on_segment(from, to, node.centre)));
        gaps.fold(f64::MAX, f64::min)
    }

    pub(super) fn enters(&self, area: Rectangle) -> bool {
        self.bounds.overlaps(area) && self.segments().any(|(from, to)| area.meets(from, to))
    }

    pub(super) fn crossings(&self, other: &Self) -> usize {
        let mut count = 0;
        for (from, to) in self.segments() {
            if other.bounds.meets(from, to) {
                let crosses = |&(start, end): &(Point, Point)| {
                    (side(from, to, start) > 0.0) != (side(from, to, end) > 0.0)
                        && (side(start, end, from) > 0.0) != (side(start, end, to) > 0.0)
                };
                count += other.segments().filter(crosses).count();
            }
        }
        count
    }

    /// How many of its points are nearer to `other` than `distance`.
    pub(super) fn points_near(&self, other: &Self, distance: f64) -> usize {
        let surroundings = other.bounds.grown(distance);
        let is_near = |&&point: &&Point| {
            surroundings.overlaps(Rectangle::at(point))
                && other.segments().any(|(from, to)| {
                    nearest_on_segment(from, to, point).distance_to(point) < distance
                })
        };
        self.points.iter().filter(is_near).count()
    }
}

/// It is positive if `point` is to the right of the way from `from` to `to`, and negative if left.
pub(super) fn side(from: Point, to: Point, point: Point) -> f64 {
    (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)
}

/// The angle from one heading to another, between -π and π.
pub(super) fn turn(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

pub(super) fn nearest_on_segment(from: Point, to: Point, point: Point) -> Point {
    let across = to.x - from.x;
    let down = to.y - from.y;
    let squared_length = across * across + down * down;
    if squared_length == 0.0 {
        return from;
    }
    let fraction = ((point.x - from.x) * across + (point.y - from.y) * down) / squared_length;
    from.towards(to, fraction.clamp(0.0, 1.0))
}
