//! Points in a picture.

/// A point, or the step from one point to another. It is in pixels, and `y` grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) fn moved(self, right: f64, down: f64) -> Self {
        Self {
            x: self.x + right,
            y: self.y + down,
        }
    }

    /// The point at the given `fraction` of the way to `other`.
    pub(crate) fn towards(self, other: Self, fraction: f64) -> Self {
        self.moved((other.x - self.x) * fraction, (other.y - self.y) * fraction)
    }

    /// The point at `distance` in the direction `angle`, which is clockwise from the right.
    pub(crate) fn stepped(self, angle: f64, distance: f64) -> Self {
        self.moved(distance * angle.cos(), distance * angle.sin())
    }

    pub(crate) fn scaled(self, across: f64, down: f64) -> Self {
        Self {
            x: self.x * across,
            y: self.y * down,
        }
    }

    pub(crate) fn distance_to(self, other: Self) -> f64 {
        let across = other.x - self.x;
        let down = other.y - self.y;
        (across * across + down * down).sqrt()
    }

    /// The direction of `other`, in radians and clockwise from the right.
    pub(crate) fn angle_to(self, other: Self) -> f64 {
        (other.y - self.y).atan2(other.x - self.x)
    }
}
