//! Where pictures have their states, arrows and labels, as read back from the SVG.

use automata_core::work::Limits;
use automata_formats::draw::Diagram;
use automata_formats::read_placement;

use crate::{read, seeds};

type Point = [f64; 2];

const STATE_RADIUS: f64 = 21.0;

struct Picture {
    size: Point,
    states: Vec<Point>,
    /// Points along each arrow.
    arrows: Vec<Vec<Point>>,
    labels: Vec<Point>,
}

fn picture(text: &str) -> Picture {
    let placement = read_placement(text.as_bytes());
    let diagram = Diagram::placed(&read(text), &placement, Limits::default()).unwrap();
    let svg = diagram.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let point = |node: roxmltree::Node, names: [&str; 2]| -> Point {
        names.map(|name| node.attribute(name).unwrap().parse().unwrap())
    };
    let mut picture = Picture {
        size: point(document.root_element(), ["width", "height"]),
        states: Vec::new(),
        arrows: Vec::new(),
        labels: Vec::new(),
    };
    for group in document.descendants().filter(|it| it.has_tag_name("g")) {
        let shape = group.first_child().unwrap();
        match shape.attribute("d") {
            Some(path) => {
                picture.arrows.push(points_along(path));
                picture
                    .labels
                    .push(point(group.last_child().unwrap(), ["x", "y"]));
            }
            None => picture.states.push(point(shape, ["cx", "cy"])),
        }
    }
    picture
}

fn points_along(path: &str) -> Vec<Point> {
    let numbers = path[1..].split([' ', 'C']).map(|it| it.parse().unwrap());
    let numbers: Vec<f64> = numbers.collect();
    let mut points = Vec::new();
    for piece in numbers.windows(8).step_by(6) {
        for t in (0..=40).map(|step| f64::from(step) / 40.0) {
            let s = 1.0 - t;
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            points
                .push([0, 1].map(|axis| (0..4).map(|it| weights[it] * piece[2 * it + axis]).sum()));
        }
    }
    points
}

fn distance(one: Point, other: Point) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

/// A DFA over `a` and `b`. `next` takes a state and 0 or 1.
fn dfa(states: usize, mut next: impl FnMut(usize, usize) -> usize) -> String {
    let mut text = String::from("dfa\nstart: q0\naccept: q0\n");
    for state in 0..states {
        text += &format!(
            "q{state}, a -> q{}\nq{state}, b -> q{}\n",
            next(state, 0),
            next(state, 1)
        );
    }
    text
}

/// The distances between all states, as multiples of the least, rounded to tenths and sorted.
fn proportions(states: &[Point]) -> Vec<f64> {
    let mut distances = Vec::new();
    for (index, &state) in states.iter().enumerate() {
        distances.extend(states[..index].iter().map(|&other| distance(state, other)));
    }
    distances.sort_by(f64::total_cmp);
    distances
        .iter()
        .map(|it| (10.0 * it / distances[0]).round() / 10.0)
        .collect()
}

#[test]
fn two_parities_are_a_square_and_a_cycle_is_a_ring() {
    let square = picture(&dfa(4, |state, symbol| state ^ (1 << symbol)));
    assert_eq!(proportions(&square.states), [1.0, 1.0, 1.0, 1.0, 1.4, 1.4]);
    let ring = picture(&dfa(5, |state, symbol| (state + symbol) % 5));
    assert_eq!(proportions(&ring.states), [[1.0; 5], [1.6; 5]].concat());
}

#[test]
fn a_chain_stays_a_row() {
    let row = picture(&dfa(6, |state, symbol| (state + symbol).min(5))).states;
    assert!(row.is_sorted_by(|one, next| one[0] < next[0] && one[1] == next[1]));
}

#[test]
fn no_two_arrows_touch_in_the_remainders_of_binary_numbers() {
    for modulus in 3..=7 {
        let arrows = picture(&dfa(modulus, |state, bit| (2 * state + bit) % modulus)).arrows;
        for (index, arrow) in arrows.iter().enumerate() {
            for &other in arrows[..index].iter().flatten() {
                assert!(
                    arrow.iter().all(|&it| distance(it, other) > 3.0),
                    "{modulus}"
                );
            }
        }
    }
}

#[test]
fn nothing_hides_a_state_or_leaves_the_picture() {
    for mut random in seeds(12) {
        let count = random.usize(2..8);
        let text = dfa(count, |_, _| random.usize(..count));
        let picture = picture(&text);
        for &point in picture.arrows.iter().flatten().chain(&picture.labels) {
            let is_clear_of = |&state: &Point| distance(state, point) > STATE_RADIUS - 1.0;
            assert!(picture.states.iter().all(is_clear_of), "{text}");
            assert!(
                (0..2).all(|axis| (0.0..picture.size[axis]).contains(&point[axis])),
                "{text}"
            );
        }
    }
}

#[test]
fn placed_states_keep_their_shape_and_another_gets_a_free_spot() {
    let chain = dfa(4, |state, symbol| (state + symbol).min(3));
    let states = picture(&format!("{chain}# layout: q0=400,0 q1=0,0 q2=0,300")).states;
    assert_eq!(proportions(&states[..3]), [1.0, 1.3, 1.7]);
    assert!(states[0][0] > states[1][0] && states[2][1] > states[1][1]);
    assert!(
        states[..3]
            .iter()
            .all(|&it| distance(it, states[3]) > 2.5 * STATE_RADIUS)
    );
}

#[test]
fn a_long_label_is_one_arrow_between_placed_states() {
    let chain = "nfa\nstart: p\naccept: q\np, a -> x\nx, b -> y\ny, c -> q\n";
    let placement = read_placement(b"# layout: p=0,0 q=200,0");
    let diagram = Diagram::placed(&read(chain), &placement, Limits::default()).unwrap();
    assert!(diagram.dot().contains(r#"s0 -> s1 [label="abc"];"#));
    assert_eq!(picture(chain).states.len(), 4);
}

#[test]
fn places_that_nobody_chose_are_ignored() {
    let chain = dfa(3, |state, symbol| (state + symbol).min(2));
    for places in [
        "q0=0,0 q1=0,0 q2=0,0",
        "q0=NaN,0 q1=1e99,5 q2=x",
        "other=5,5",
    ] {
        let text = format!("{chain}# layout: {places}");
        assert_eq!(picture(&text).states, picture(&chain).states);
    }
}
