//! The shapes that a layout is made of. All lengths are in pixels, from the top left.

use std::f64::consts::PI;

use unicode_width::UnicodeWidthStr;

use crate::draw::diagram::{Node, Shape};
use crate::point::Point;

pub(in crate::draw) const FONT_SIZE: f64 = 14.0;
pub(in crate::draw) const LINE_HEIGHT: f64 = 17.0;
pub(super) const START_ARROW_LENGTH: f64 = 26.0;

/// Text is monospaced, so that its size is known without a font.
const LETTER_WIDTH: f64 = 8.5;

/// The radius of a state with a short name. A longer name makes it a wider ellipse.
const STATE_RADIUS: f64 = 21.0;

/// The empty space at the edges of a picture.
pub(super) const MARGIN: f64 = 12.0;

/// The least space between two columns, or between two trees.
pub(super) const GAP: f64 = 24.0;

/// A diagram with coordinates. Its nodes and arrows are in the order of the diagram's.
pub(in crate::draw) struct Layout {
    pub(in crate::draw) size: Size,
    pub(in crate::draw) nodes: Vec<Outline>,
    pub(in crate::draw) arrows: Vec<Curve>,
}

#[derive(Clone, Copy, Default)]
pub(in crate::draw) struct Size {
    pub(in crate::draw) width: f64,
    pub(in crate::draw) height: f64,
}

/// The ellipse or the rectangle around a node.
#[derive(Clone)]
pub(in crate::draw) struct Outline {
    pub(in crate::draw) centre: Point,
    pub(in crate::draw) half_width: f64,
    pub(in crate::draw) half_height: f64,
    /// The direction from which an arrow marks it as a start, if it is one.
    pub(super) start_angle: f64,
    is_rectangle: bool,
}

/// The line of an arrow.
#[derive(Clone, Default)]
pub(in crate::draw) struct Curve {
    pub(in crate::draw) start: Point,
    pub(in crate::draw) pieces: Vec<Bezier>,
    pub(in crate::draw) label_centre: Point,
}

/// A cubic Bézier curve, which starts where the one before it ends.
#[derive(Clone)]
pub(in crate::draw) struct Bezier {
    pub(in crate::draw) controls: [Point; 2],
    pub(in crate::draw) end: Point,
}

impl Bezier {
    /// The point at a `fraction` of the way, if the curve starts at `start`.
    pub(super) fn point_at(&self, start: Point, fraction: f64) -> Point {
        // De Casteljau's construction.
        let [first, second] = self.controls;
        let middle = first.towards(second, fraction);
        let early = start.towards(first, fraction).towards(middle, fraction);
        let late = middle.towards(second.towards(self.end, fraction), fraction);
        early.towards(late, fraction)
    }
}

impl Size {
    pub(super) fn of_text(lines: &[String]) -> Self {
        let letters = lines.iter().map(|line| line.width()).max().unwrap_or(0);
        Self {
            width: letters as f64 * LETTER_WIDTH,
            height: lines.len() as f64 * LINE_HEIGHT,
        }
    }
}

impl Outline {
    /// An outline around the node's label, with some padding. Its centre is at the origin.
    pub(super) fn around(node: &Node) -> Self {
        let Size { width, height } = Size::of_text(&node.lines);
        let (half_width, half_height) = match node.shape {
            // An ellipse narrows towards its ends, so it needs more than half of the width.
            Shape::State | Shape::AcceptingState => {
                (STATE_RADIUS.max(width * 0.55 + 9.0), STATE_RADIUS)
            }
            Shape::Box => (width / 2.0 + 8.0, height / 2.0 + 6.0),
            Shape::Nonterminal | Shape::Terminal => (width / 2.0 + 4.0, height / 2.0 + 2.0),
        };
        Self {
            centre: Point::default(),
            half_width,
            half_height,
            start_angle: PI,
            is_rectangle: node.shape == Shape::Box,
        }
    }

    /// The tail and the tip of the arrow that marks it as a start.
    pub(in crate::draw) fn start_arrow(&self) -> [Point; 2] {
        let tip = self.border_at(self.start_angle);
        [tip.stepped(self.start_angle, START_ARROW_LENGTH), tip]
    }

    /// The point of the outline in the direction `angle` from the centre.
    pub(super) fn border_at(&self, angle: f64) -> Point {
        self.border_towards(self.centre.stepped(angle, 1.0))
    }

    /// How far `point` is outside the outline, as seen from the centre. It is negative inside.
    pub(super) fn gap_to(&self, point: Point) -> f64 {
        let border = self.border_at(self.centre.angle_to(point));
        self.centre.distance_to(point) - self.centre.distance_to(border)
    }

    pub(super) fn top(&self) -> Point {
        self.centre.moved(0.0, -self.half_height)
    }

    pub(super) fn bottom(&self) -> Point {
        self.centre.moved(0.0, self.half_height)
    }

    pub(in crate::draw) fn top_left(&self) -> Point {
        self.centre.moved(-self.half_width, -self.half_height)
    }

    pub(in crate::draw) fn bottom_right(&self) -> Point {
        self.centre.moved(self.half_width, self.half_height)
    }

    /// Where the line from the centre to `other` crosses the outline.
    pub(super) fn border_towards(&self, other: Point) -> Point {
        // In these units, the outline is the unit circle or the square around it.
        let x = (other.x - self.centre.x) / self.half_width;
        let y = (other.y - self.centre.y) / self.half_height;
        let distance = if self.is_rectangle {
            x.abs().max(y.abs())
        } else {
            x.hypot(y)
        };
        self.centre.towards(other, 1.0 / distance)
    }
}
