//! Gives each node a site of a pattern, by simulated annealing (Kirkpatrick, Gelatt and Vecchi).
//!
//! Idea: move a node to a random site, swapping it with whatever is there. Keep the change if it
//! lowers the cost, and at first also if it raises it a little. The cost is a quick estimate of the
//! measure, for which all arrows are straight and have no labels. The random numbers are seeded, so
//! a machine always gets the same picture.
//! Cost: for n nodes and m arrows, n² steps that each take m².

use std::collections::BTreeMap;

use super::measure::{cost_of_direction, cost_of_place};
use super::shapes::{nearest_on_segment, side};
use crate::draw::diagram::Diagram;
use crate::point::Point;

/// The number of steps is this times the square of the number of nodes.
const STEPS_FACTOR: usize = 30;

/// At first, a step may raise the cost by up to this much.
const FIRST_TEMPERATURE: f64 = 2.5;

/// The cost of an arrow between neighbouring sites.
const UNIT_OF_LENGTH: f64 = 1.2;
const CROSSING: f64 = 3.5;
/// For each node that an arrow must bend around.
const DETOUR: f64 = 1.0;
/// An arrow that bends anyway can often avoid a crossing by its choice of side.
const CROSSING_OF_DETOUR: f64 = 1.5;

/// An arrow must bend around a site that is nearer to its straight way than this.
const SITE_RADIUS: f64 = 0.3;

/// A set of sites, with a bit for each.
type SiteSet = u64;

/// The straight way from one site to another.
#[derive(Default)]
struct Way {
    length: f64,
    /// What its direction costs an arrow that does not lead further from the start, and one that
    /// does.
    direction_costs: [f64; 2],
    /// What a node at its end costs, if the start is at its beginning.
    place_cost: f64,
    blocking: SiteSet,
    on_left: SiteSet,
    on_right: SiteSet,
}

impl Way {
    fn between(sites: &[Point], first: usize, second: usize) -> Self {
        let [from, to] = [sites[first], sites[second]];
        let mut way = Self {
            length: from.distance_to(to),
            direction_costs: [false, true].map(|it| cost_of_direction(from.angle_to(to), it)),
            place_cost: cost_of_place(to, from),
            ..Self::default()
        };
        for (index, &site) in sites.iter().enumerate() {
            if index == first || index == second {
                continue;
            }
            if nearest_on_segment(from, to, site).distance_to(site) < SITE_RADIUS {
                way.blocking |= 1 << index;
            }
            match side(from, to, site) {
                ..-0.01 => way.on_left |= 1 << index,
                0.01.. => way.on_right |= 1 << index,
                _ => {}
            }
        }
        way
    }

    fn separates(&self, sites: SiteSet) -> bool {
        self.on_left & sites != 0 && self.on_right & sites != 0
    }
}

/// The one or two arrows between two nodes. `near` is no further from the start than `far`.
struct Link {
    near: usize,
    far: usize,
    arrows: f64,
    leads_further: bool,
}

/// A link with the sites that its nodes have at the moment.
struct PlacedLink<'a> {
    way: &'a Way,
    ends: SiteSet,
    arrows: f64,
    has_detour: bool,
}

/// A diagram and a pattern of at most 64 sites, prepared for the search.
pub(super) struct Annealer<'a> {
    sites: &'a [Point],
    /// For each site, the way to each site.
    ways: Vec<Vec<Way>>,
    links: Vec<Link>,
    starts: Vec<usize>,
    /// The nodes by their distance from the start.
    nodes_by_depth: Vec<usize>,
}

impl<'a> Annealer<'a> {
    pub(super) fn new(diagram: &Diagram, sites: &'a [Point]) -> Self {
        let ways_from = |first| {
            let ways = (0..sites.len()).map(|second| Way::between(sites, first, second));
            ways.collect()
        };
        let depths = diagram.depths();
        let mut nodes_by_depth: Vec<usize> = (0..depths.len()).collect();
        nodes_by_depth.sort_by_key(|&node| depths[node]);
        Self {
            sites,
            ways: (0..sites.len()).map(ways_from).collect(),
            links: links(diagram, &depths),
            starts: diagram.starts().collect(),
            nodes_by_depth,
        }
    }

    /// Searches with the random numbers of `seed`. Returns the estimated cost and the nodes'
    /// places.
    pub(super) fn search(&self, seed: u64) -> (f64, Vec<Point>) {
        let count = self.nodes_by_depth.len();
        let mut site_of = vec![0; count];
        for (site, &node) in self.nodes_by_depth.iter().enumerate() {
            site_of[node] = site;
        }
        let mut cost = self.cost(&site_of, f64::INFINITY);
        let mut best = (cost, site_of.clone());

        let mut random = Random(seed);
        let steps = STEPS_FACTOR * count * count;
        for step in 0..steps {
            let node = random.below(count);
            let old_site = site_of[node];
            move_node(&mut site_of, node, random.below(self.sites.len()));
            let temperature = FIRST_TEMPERATURE * (1.0 - step as f64 / steps as f64).powi(2);
            let ceiling = cost - temperature * random.fraction().ln();
            let new_cost = self.cost(&site_of, ceiling);
            if new_cost > ceiling {
                move_node(&mut site_of, node, old_site);
                continue;
            }
            cost = new_cost;
            if cost < best.0 - 1e-6 {
                best = (cost, site_of.clone());
            }
        }
        let (cost, site_of) = best;
        (cost, site_of.iter().map(|&site| self.sites[site]).collect())
    }

    /// The estimated cost. Once it is known to be over `ceiling`, any cost over that is returned.
    fn cost(&self, site_of: &[usize], ceiling: f64) -> f64 {
        let mut cost = 0.0;
        let mut taken: SiteSet = 0;
        for &site in site_of {
            taken |= 1 << site;
            for &start in &self.starts {
                cost += self.ways[site_of[start]][site].place_cost;
            }
        }

        let mut placed = Vec::with_capacity(self.links.len());
        for link in &self.links {
            let way = &self.ways[site_of[link.near]][site_of[link.far]];
            let detours = (way.blocking & taken).count_ones();
            cost += link.arrows * (UNIT_OF_LENGTH * way.length + DETOUR * f64::from(detours));
            cost += way.direction_costs[usize::from(link.leads_further)];
            placed.push(PlacedLink {
                way,
                ends: 1 << site_of[link.near] | 1 << site_of[link.far],
                arrows: link.arrows,
                has_detour: detours > 0,
            });
        }

        for (index, link) in placed.iter().enumerate() {
            if cost > ceiling {
                break;
            }
            for other in &placed[..index] {
                if link.way.separates(other.ends) && other.way.separates(link.ends) {
                    let has_detour = link.has_detour || other.has_detour;
                    let each = if has_detour {
                        CROSSING_OF_DETOUR
                    } else {
                        CROSSING
                    };
                    cost += each * link.arrows * other.arrows;
                }
            }
        }
        cost
    }
}

fn links(diagram: &Diagram, depths: &[usize]) -> Vec<Link> {
    let mut counts = BTreeMap::new();
    for arrow in diagram.arrows.iter().filter(|it| it.from != it.to) {
        let mut ends = [arrow.from, arrow.to];
        ends.sort_by_key(|&node| (depths[node], node));
        *counts.entry(ends).or_insert(0.0) += 1.0;
    }
    let link = |([near, far], arrows): ([usize; 2], f64)| Link {
        near,
        far,
        arrows,
        leads_further: depths[near] < depths[far] && diagram.has_arrow(near, far),
    };
    counts.into_iter().map(link).collect()
}

/// Moves a node to a site. A node that is there already gets the old site of the first.
fn move_node(site_of: &mut [usize], node: usize, site: usize) {
    match site_of.iter().position(|&taken| taken == site) {
        Some(other) => site_of.swap(node, other),
        None => site_of[node] = site,
    }
}

/// A linear congruential generator, with Knuth's constants. A library would add to the build of
/// everyone who compiles a machine file.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as u32
    }

    fn below(&mut self, bound: usize) -> usize {
        self.next() as usize % bound
    }

    /// A number that is over 0 and at most 1.
    fn fraction(&mut self) -> f64 {
        (f64::from(self.next()) + 1.0) / (f64::from(u32::MAX) + 1.0)
    }
}
