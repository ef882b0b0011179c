//! DOT, the language of Graphviz, which does its own layout unless a person has placed the states.

use super::diagram::{Diagram, Shape};
use super::layout::places_by_hand;

/// Graphviz draws states a little larger than JFLAP, so their places are spread out.
const POINTS_PER_PIXEL: f64 = 1.2;

/// How many points to the left of a placed state its start arrow begins.
const START_DISTANCE: f64 = 55.0;

impl Diagram {
    /// The diagram in DOT, for Graphviz. There is no limit to its size.
    pub fn dot(&self) -> String {
        let mut out = String::from("digraph {\n");
        let places = places_by_hand(self);
        if places.is_some() {
            // Only this engine of Graphviz leaves nodes where they are put.
            out += "  layout=neato;\n  inputscale=72;\n  splines=true;\n";
        } else if self.is_tree {
            out += "  ordering=out;\n  edge [arrowhead=none];\n";
        } else {
            out += "  rankdir=LR;\n";
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let label = label(&node.lines);
            let shape = shape_name(node.shape);
            out += &format!("  s{index} [label=\"{label}\", shape={shape}];\n");
            if let Some(places) = &places {
                let place = places[index].scaled(POINTS_PER_PIXEL, -POINTS_PER_PIXEL);
                out += &format!("  s{index} [pos=\"{:.0},{:.0}!\"];\n", place.x, place.y);
                if node.is_start {
                    let tail = place.moved(-START_DISTANCE, 0.0);
                    out += &format!("  start{index} [pos=\"{:.0},{:.0}!\"];\n", tail.x, tail.y);
                }
            }
            if node.is_start {
                out += &format!("  start{index} [shape=point, style=invis];\n");
                out += &format!("  start{index} -> s{index};\n");
            }
        }
        for arrow in &self.arrows {
            let label = label(&arrow.lines);
            out += &format!("  s{} -> s{} [label=\"{label}\"];\n", arrow.from, arrow.to);
        }
        out + "}\n"
    }
}

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::State => "circle",
        Shape::AcceptingState => "doublecircle",
        Shape::Box => "box",
        Shape::Nonterminal | Shape::Terminal => "plaintext",
    }
}

fn label(lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
    lines.join(r"\n")
}

/// Graphviz reads entities such as `&lt;` even in plain labels, so `&` is escaped too.
fn escaped(line: &str) -> String {
    line.replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
