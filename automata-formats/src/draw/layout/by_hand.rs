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

const GUESSING_ROUNDS: usize = 30;

/// Free spots are sought around a guess in so many directions, until there are enough to choose
/// from.
const SPOT_DIRECTIONS: u32 = 8;
const MIN_SPOTS: usize = 12;

/// What a spot's distance from the guess counts for, beside the length of its arrows.
const DISTANCE_WEIGHT: f64 = 0.5;

/// A spot is free if no state is nearer than this.
const SPOT_RADIUS: f64 = 65.0;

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
    let given = diagram.nodes.iter().filter(|node| node.place.is_some());
    if 2 * places.iter().flatten().count() <= given.count() {
        return None;
    }
    for (node, guess) in guesses(diagram, &places).into_iter().enumerate() {
        if places[node].is_none() {
            places[node] = Some(free_spot(diagram, &places, node, guess));
        }
    }
    places.into_iter().collect()
}

/// Puts each node without a place at the middle of its neighbours, over and over. The states in a
/// long label then lie evenly along the arrow that they came from.
fn guesses(diagram: &Diagram, places: &[Option<Point>]) -> Vec<Point> {
    let middle = measure::centroid(&Vec::from_iter(places.iter().flatten().copied()));
    let mut guesses: Vec<Point> = places.iter().map(|it| it.unwrap_or(middle)).collect();
    let mut neighbours = vec![Vec::new(); places.len()];
    for arrow in diagram.arrows.iter().filter(|it| it.from != it.to) {
        neighbours[arrow.from].push(arrow.to);
        neighbours[arrow.to].push(arrow.from);
    }
    for _ in 0..GUESSING_ROUNDS {
        for (node, neighbours) in neighbours.iter().enumerate() {
            if places[node].is_none() && !neighbours.is_empty() {
                let around: Vec<Point> = neighbours.iter().map(|&it| guesses[it]).collect();
                guesses[node] = measure::centroid(&around);
            }
        }
    }
    guesses
}

fn distance_to_nearest(places: &[Option<Point>], point: Point) -> f64 {
    let distances = places.iter().flatten().map(|it| it.distance_to(point));
    distances.fold(f64::INFINITY, f64::min)
}

/// The free spot near `guess` from which the node's arrows are shortest and least in the way.
fn free_spot(diagram: &Diagram, places: &[Option<Point>], node: usize, guess: Point) -> Point {
    let is_neighbour =
        |&other: &usize| diagram.has_arrow(node, other) || diagram.has_arrow(other, node);
    let neighbours = (0..places.len()).filter(is_neighbour);
    let neighbours: Vec<Point> = neighbours.filter_map(|other| places[other]).collect();
    let cost = |spot: Point| {
        let lengths = neighbours
            .iter()
            .map(|&it| length_with_detours(places, spot, it));
        lengths.sum::<f64>() + DISTANCE_WEIGHT * spot.distance_to(guess)
    };
    let is_free = |&spot: &Point| distance_to_nearest(places, spot) >= SPOT_RADIUS;

    let mut spots = Vec::from_iter(Some(guess).filter(is_free));
    let mut distance = SPOT_RADIUS / 2.0;
    while spots.len() < MIN_SPOTS {
        for step in 0..SPOT_DIRECTIONS {
            let spot = guess.stepped(TAU * f64::from(step) / f64::from(SPOT_DIRECTIONS), distance);
            // JFLAP shows nothing to the left of its origin, or above it.
            let visible = Point {
                x: spot.x.max(MIN_DISTANCE + MIN_GAP),
                y: spot.y.max(MIN_DISTANCE + MIN_GAP),
            };
            spots.extend(Some(visible).filter(is_free));
        }
        distance *= 1.5;
    }
    let costed = spots.into_iter().map(|spot| (cost(spot), spot));
    let best = costed.min_by(|one, other| one.0.total_cmp(&other.0));
    best.map_or(guess, |(_, spot)| spot)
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
