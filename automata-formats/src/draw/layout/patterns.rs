//! The regular patterns in which people place a few states: a row, a ring, a wheel and two grids.
//!
//! A pattern is a list of *sites*, which are points where a node may be. Neighbouring sites are
//! about 1 apart.

use std::f64::consts::{PI, TAU};

use crate::point::Point;

/// The patterns for `count` nodes. None has more than 64 sites if `count` is at most 16.
pub(super) fn patterns(count: usize) -> Vec<Vec<Point>> {
    let mut patterns = vec![grid(count, 1, false)];
    if count >= 3 {
        let rows = (count + 1).isqrt().max(2);
        let columns = count.div_ceil(rows) + 1;
        patterns.push(ring(count));
        patterns.push(grid(columns.max(count / 2 + 1), 2, false));
        patterns.push(grid(count * 2 / 3 + 2, rows.max(3), true));
        if count >= 5 {
            patterns.push(grid(columns + 1, rows.max(3), false));
            patterns.push(wheel(count));
        }
    }
    patterns
}

/// Rows of sites. If they are staggered, every other one is shifted, so that triangles appear.
fn grid(columns: usize, rows: usize, is_staggered: bool) -> Vec<Point> {
    let mut sites = Vec::new();
    for column in 0..columns {
        for row in 0..rows {
            let site = Point {
                x: column as f64,
                y: row as f64,
            };
            if is_staggered {
                let shift = if row % 2 == 0 { 0.5 } else { 0.0 };
                sites.push(site.moved(shift, 0.0).scaled(1.0, 0.75_f64.sqrt()));
            } else {
                sites.push(site);
            }
        }
    }
    sites
}

/// The corners of a regular polygon around the origin, clockwise from the left.
fn ring(count: usize) -> Vec<Point> {
    let radius = 0.5 / (PI / count as f64).sin();
    polygon(count, radius)
}

/// A ring with one site in its middle.
fn wheel(count: usize) -> Vec<Point> {
    let radius = 0.5 / (PI / (count - 1) as f64).sin();
    let mut sites = polygon(count - 1, radius.max(1.0));
    sites.push(Point::default());
    sites
}

fn polygon(corners: usize, radius: f64) -> Vec<Point> {
    let angles = (0..corners).map(|corner| PI + TAU * corner as f64 / corners as f64);
    angles
        .map(|angle| Point::default().stepped(angle, radius))
        .collect()
}
