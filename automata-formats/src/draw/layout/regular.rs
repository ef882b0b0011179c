//! Lays out a small machine in the regular pattern that suits it best.

use super::annealing::Annealer;
use super::geometry::{Layout, Outline, Size};
use super::measure::ROOM_AROUND_LABEL;
use super::patterns::patterns;
use super::{arcs, measure};
use crate::draw::diagram::Diagram;
use crate::point::Point;

/// Beyond these sizes, a pattern is no clearer than layers, and takes long to find.
const MAX_STATES: usize = 16;
const MAX_ARROWS: usize = 64;

/// How often each pattern is searched at most. Few states need fewer searches.
const MAX_SEARCHES: u64 = 5;

/// This many of the best placements are drawn and measured.
const DRAWN_PLACEMENTS: usize = 8;

/// This many of the best drawings are also tried with each of `STRETCHES`.
const STRETCHED_DRAWINGS: usize = 4;
const STRETCHES: [f64; 3] = [1.2, 1.45, 1.75];

/// The least length of an arrow between neighbours.
const MIN_ARROW_LENGTH: f64 = 72.0;

/// Wide labels or names move the columns apart. The rows follow, up to this distance.
const MAX_SQUARE_SPACING: f64 = 140.0;

struct Drawing {
    cost: f64,
    layout: Layout,
    sites: Vec<Point>,
}

pub(super) fn is_small_machine(diagram: &Diagram) -> bool {
    (2..=MAX_STATES).contains(&diagram.nodes.len())
        && diagram.arrows.len() <= MAX_ARROWS
        && diagram.has_only_states()
}

/// The best layout of a small machine in any pattern, with its cost.
pub(super) fn lay_out(diagram: &Diagram) -> Option<(f64, Layout)> {
    let spacing = spacing(diagram);
    let draw = |sites: Vec<Point>, stretch: f64| {
        let centre = |site: &Point| site.scaled(stretch * spacing.width, stretch * spacing.height);
        let centres: Vec<Point> = sites.iter().map(centre).collect();
        let layout = arcs::lay_out(diagram, &centres, &[]);
        Drawing {
            cost: measure::cost(diagram, &layout),
            layout,
            sites,
        }
    };

    let mut drawings = Vec::new();
    for sites in placements(diagram) {
        drawings.push(draw(sites, 1.0));
    }
    drawings.sort_by_key(|drawing| rounded(drawing.cost));
    drawings.truncate(STRETCHED_DRAWINGS);
    for index in 0..drawings.len() {
        // More room can only help where something is crowded.
        if measure::is_clear(diagram, &drawings[index].layout) {
            continue;
        }
        for stretch in STRETCHES {
            drawings.push(draw(drawings[index].sites.clone(), stretch));
        }
    }
    let best = drawings.into_iter().min_by_key(|it| rounded(it.cost))?;
    Some((best.cost, best.layout))
}

/// The most promising ways to place the nodes. The estimate of their cost is rough, so each pattern
/// gives its best one before any gives its second.
fn placements(diagram: &Diagram) -> Vec<Vec<Point>> {
    let searches = (diagram.nodes.len() as u64 / 2).min(MAX_SEARCHES);
    let mut ranked = Vec::new();
    for sites in patterns(diagram.nodes.len()) {
        let annealer = Annealer::new(diagram, &sites);
        let mut found: Vec<_> = (0..searches).map(|seed| annealer.search(seed)).collect();
        found.sort_by_key(|(cost, _)| rounded(*cost));
        found.dedup_by_key(|(cost, _)| rounded(*cost));
        for (index, (cost, places)) in found.into_iter().enumerate() {
            ranked.push(((index > 0, rounded(cost)), upright(diagram, places)));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let best = ranked.into_iter().take(DRAWN_PLACEMENTS);
    best.map(|(_, places)| places).collect()
}

/// Turns a placement upside down if that puts the start on top, or else the earlier states. A ring
/// then runs clockwise.
fn upright(diagram: &Diagram, places: Vec<Point>) -> Vec<Point> {
    let start = places[diagram.starts().next().unwrap_or(0)];
    let turned = |place: Point| place.scaled(1.0, -1.0);
    let preference = |places: &[Point], start: Point| {
        let cost: f64 = places
            .iter()
            .map(|&it| measure::cost_of_place(it, start))
            .sum();
        let first_off_level = places.iter().find(|it| (it.y - start.y).abs() > 0.01);
        (
            rounded(cost),
            first_off_level.is_some_and(|it| it.y > start.y),
        )
    };
    let upside_down: Vec<Point> = places.iter().copied().map(turned).collect();
    if preference(&upside_down, turned(start)) < preference(&places, start) {
        upside_down
    } else {
        places
    }
}

/// A cost for sorting. Mirror images then tie, whatever the rounding errors of this computer.
fn rounded(cost: f64) -> i64 {
    (cost * 1000.0).round() as i64
}

/// The distances between neighbouring columns and rows, which leave room for the labels.
fn spacing(diagram: &Diagram) -> Size {
    let mut node = Size::default();
    for outline in diagram.nodes.iter().map(Outline::around) {
        node.width = node.width.max(2.0 * outline.half_width);
        node.height = node.height.max(2.0 * outline.half_height);
    }
    let mut gap = Size {
        width: MIN_ARROW_LENGTH,
        height: MIN_ARROW_LENGTH,
    };
    for arrow in diagram.arrows.iter().filter(|it| it.from != it.to) {
        let label = Size::of_text(&arrow.lines);
        gap.width = gap.width.max(label.width + ROOM_AROUND_LABEL);
        gap.height = gap.height.max(label.height + ROOM_AROUND_LABEL);
    }
    let width = node.width + gap.width;
    let height = (node.height + gap.height).max(width.min(MAX_SQUARE_SPACING));
    Size { width, height }
}
