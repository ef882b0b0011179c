//! DOT and Mermaid, which lay a picture out themselves.

use std::fmt::Write;

use super::Diagram;
use super::diagram::Shape;

/// Graphviz reads entities in plain labels too.
fn dot_label(lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| {
            line.replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        })
        .collect::<Vec<_>>()
        .join(r"\n")
}

/// Mermaid reads HTML and Markdown in labels, so all punctuation becomes entities.
fn mermaid_label(lines: &[String]) -> String {
    let escape = |letter: char| {
        if letter.is_ascii_punctuation() && letter != ',' {
            format!("#{};", u32::from(letter))
        } else {
            letter.into()
        }
    };
    let text = lines
        .iter()
        .map(|line| line.chars().map(escape).collect::<String>())
        .collect::<Vec<_>>()
        .join("<br>");
    if text.trim().is_empty() {
        "#nbsp;".into()
    } else {
        text
    }
}

impl Diagram {
    /// In Graphviz's DOT.
    pub fn dot(&self) -> String {
        let mut out = String::from(if self.is_tree {
            "digraph {\n  ordering=out;\n  edge [arrowhead=none];\n"
        } else {
            "digraph {\n  rankdir=LR;\n"
        });
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = match node.shape {
                Shape::State => "circle",
                Shape::Accepting => "doublecircle",
                Shape::Box => "box",
                Shape::Nonterminal | Shape::Terminal => "plaintext",
            };
            _ = writeln!(
                out,
                "  s{index} [label=\"{}\", shape={shape}];",
                dot_label(&node.lines)
            );
            if node.is_start {
                _ = writeln!(
                    out,
                    "  start{index} [shape=point, style=invis];\n  start{index} -> s{index};"
                );
            }
        }
        self.arrows.iter().for_each(|arrow| {
            _ = writeln!(
                out,
                "  s{} -> s{} [label=\"{}\"];",
                arrow.from,
                arrow.to,
                dot_label(&arrow.lines)
            )
        });
        out + "}\n"
    }

    /// As a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        let mut out = format!("flowchart {}\n", if self.is_tree { "TD" } else { "LR" });
        for (index, node) in self.nodes.iter().enumerate() {
            let (open, close) = match node.shape {
                Shape::State => ("((", "))"),
                Shape::Accepting => ("(((", ")))"),
                Shape::Nonterminal => ("(", ")"),
                Shape::Box | Shape::Terminal => ("[", "]"),
            };
            _ = writeln!(
                out,
                "  s{index}{open}\"{}\"{close}",
                mermaid_label(&node.lines)
            );
            if node.is_start {
                _ = writeln!(
                    out,
                    "  start{index}[\" \"] --> s{index}\n  style start{index} fill:none,stroke:none"
                );
            }
        }
        for arrow in &self.arrows {
            let link = if self.is_tree {
                "---".into()
            } else {
                format!("-->|\"{}\"|", mermaid_label(&arrow.lines))
            };
            _ = writeln!(out, "  s{} {link} s{}", arrow.from, arrow.to);
        }
        out
    }
}
