//! Lays out a machine whose states a person has placed.
//!
//! The picture keeps its shape. It is only enlarged, where our names and labels need more room than
//! JFLAP's. A state without a place, such as one that a conversion added, gets a free spot.

use std::f64::consts::TAU;

use super::geometry::{Layout, Outline};
use super::shapes::nearest_on_segment;
use super::{arcs, measure};
use crate::draw::diagram::Diagram;
use crate::point::Point;

/// Routing takes quadratic time, so a diagram with more arrows or states is laid out in layers.
const MAX_ARROWS: usize = 1000;
const MAX_STATES: usize = 500;

/// A diagram with up to this many arrows is tried at each of `ENLARGEMENTS`.
const MAX_ARROWS_TO_COMPARE: usize = 100;
const ENLARGEMENTS: [f64; 4] = [1.0, 1.25, 1.6, 2.0];

/// States that are closer than this were not placed by a person, or were dropped on each other.
const MIN_DISTANCE: f64 = 15.0;

/// The least gap between two states.
const MIN_GAP: f64 = 16.0;

/// A free spot is sought at multiples of this distance from a neighbour, in so many directions.
const SPOT_DISTANCE: f64 = 130.0;
const SPOT_DIRECTIONS: u32 = 8;

/// A spot is free if no state is nearer than this.
const SPOT_RADIUS: f64 = 90.0;

/// An arrow that passes nearer to a state than this must bend. That counts as so much more length.
const PASSING_DISTANCE: f64 = 35.0;
const DETOUR_LENGTH: f64 = 200.0;

pub(super) fn lay_out(diagram: &Diagram) -> Option<Layout> {
    let places = places(diagram)?;
    let least_scale = least_scale(diagram, &places);
    let draw = |enlargement: &f64| {
        let scale = least_scale * enlargement;
        let centres: Vec<Point> = places.iter().map(|it| it.scaled(scale, scale)).collect();
        let bends = diagram.arrows.iter().map(|arrow| arrow.bend);
        let bends: Vec<_> = bends.map(|it| Some(it?.scaled(scale, scale))).collect();
        arcs::lay_out(diagram, &centres, &bends)
    };
    if diagram.arrows.len() > MAX_ARROWS_TO_COMPARE {
        return Some(draw(&1.0));
    }
    let layouts = ENLARGEMENTS.iter().map(draw);
    let measured = layouts.map(|layout| (measure::cost(diagram, &layout), layout));
    let (_, best) = measured.min_by(|one, other| one.0.total_cmp(&other.0))?;
    Some(best)
}

/// The place of each node, unless most have no usable one.
pub(super) fn places(diagram: &Diagram) -> Option<Vec<Point>> {
    if diagram.nodes.len() > MAX_STATES || diagram.arrows.len() > MAX_ARROWS {
        return None;
    }
    let mut places: Vec<Option<Point>> = Vec::new();
    for node in &diagram.nodes {
        let is_apart = |place: &Point| distance_to_nearest(&places, *place) >= MIN_DISTANCE;
        places.push(node.place.filter(is_apart));
    }
    if 2 * places.iter().flatten().count() <= places.len() {
        return None;
    }
    for node in 0..places.len() {
        if places[node].is_none() {
            places[node] = Some(free_spot(diagram, &places, node));
        }
    }
    places.into_iter().collect()
}

fn distance_to_nearest(places: &[Option<Point>], point: Point) -> f64 {
    let distances = places.iter().flatten().map(|it| it.distance_to(point));
    distances.fold(f64::INFINITY, f64::min)
}

/// The free spot from which the arrows to the node's neighbours are shortest and least in the way.
fn free_spot(diagram: &Diagram, places: &[Option<Point>], node: usize) -> Point {
    let is_neighbour =
        |&other: &usize| diagram.has_arrow(node, other) || diagram.has_arrow(other, node);
    let neighbours = (0..places.len()).filter(is_neighbour);
    let mut neighbours: Vec<Point> = neighbours.filter_map(|other| places[other]).collect();
    if neighbours.is_empty() {
        neighbours.extend(places.iter().flatten().next());
    }
    let cost = |spot: Point| -> f64 {
        let lengths = neighbours
            .iter()
            .map(|&it| length_with_detours(places, spot, it));
        lengths.sum()
    };

    let middle = measure::centroid(&neighbours);
    let mut distance = SPOT_DISTANCE;
    loop {
        let angles =
            (0..SPOT_DIRECTIONS).map(|it| TAU * f64::from(it) / f64::from(SPOT_DIRECTIONS));
        // JFLAP shows nothing to the left of its origin, or above it.
        let best = angles
            .map(|angle| middle.stepped(angle, distance))
            .map(|spot| Point {
                x: spot.x.max(MIN_DISTANCE + MIN_GAP),
                y: spot.y.max(MIN_DISTANCE + MIN_GAP),
            })
            .filter(|&spot| distance_to_nearest(places, spot) >= SPOT_RADIUS)
            .map(|spot| (cost(spot), spot))
            .min_by(|one, other| one.0.total_cmp(&other.0));
        if let Some((_, spot)) = best {
            return spot;
        }
        distance *= 1.5;
    }
}

fn length_with_detours(places: &[Option<Point>], from: Point, to: Point) -> f64 {
    let is_in_the_way = |&&place: &&Point| {
        place != to && nearest_on_segment(from, to, place).distance_to(place) < PASSING_DISTANCE
    };
    let detours = places.iter().flatten().filter(is_in_the_way).count();
    from.distance_to(to) + DETOUR_LENGTH * detours as f64
}

/// The least enlargement at which no two states touch.
fn least_scale(diagram: &Diagram, places: &[Point]) -> f64 {
    let outlines: Vec<Outline> = diagram.nodes.iter().map(Outline::around).collect();
    let mut scale: f64 = 1.0;
    for (node, &place) in places.iter().enumerate() {
        for (other, &other_place) in places[..node].iter().enumerate() {
            let angle = place.angle_to(other_place);
            let radius = |node: usize| {
                outlines[node]
                    .border_at(angle)
                    .distance_to(Point::default())
            };
            let needed = radius(node) + radius(other) + MIN_GAP;
            scale = scale.max(needed / place.distance_to(other_place));
        }
    }
    scale
}
