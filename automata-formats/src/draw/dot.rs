//! DOT, the language of Graphviz, which does its own layout.

use super::diagram::{Diagram, Shape};

impl Diagram {
    /// The diagram in DOT, for Graphviz. There is no limit to its size.
    pub fn dot(&self) -> String {
        let mut out = String::from("digraph {\n");
        if self.is_tree {
            out += "  ordering=out;\n  edge [arrowhead=none];\n";
        } else {
            out += "  rankdir=LR;\n";
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let label = label(&node.lines);
            let shape = shape_name(node.shape);
            out += &format!("  s{index} [label=\"{label}\", shape={shape}];\n");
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
