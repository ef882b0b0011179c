//! Mermaid flowcharts. Mermaid does its own layout.

use super::diagram::{Diagram, Shape};

/// The default of Mermaid's setting `maxEdges`.
const MAX_EDGES: usize = 500;

/// The default of Mermaid's setting `maxTextSize`, in UTF-16 code units.
const MAX_TEXT_SIZE: usize = 50_000;

impl Diagram {
    /// The diagram as a Mermaid flowchart.
    ///
    /// It is written whatever its size. [`Diagram::mermaid_warning`] tells if it is too large for
    /// Mermaid to show.
    pub fn mermaid(&self) -> String {
        let direction = if self.is_tree { "TD" } else { "LR" };
        let mut out = format!("flowchart {direction}\n");
        for (index, node) in self.nodes.iter().enumerate() {
            let [open, close] = brackets(node.shape);
            out += &format!("  s{index}{open}\"{}\"{close}\n", label(&node.lines));
            if node.is_start {
                out += &format!("  start{index}[\" \"] --> s{index}\n");
                out += &format!("  style start{index} fill:none,stroke:none\n");
            }
        }
        for arrow in &self.arrows {
            let link = if self.is_tree {
                "---".to_owned()
            } else {
                format!("-->|\"{}\"|", label(&arrow.lines))
            };
            out += &format!("  s{} {link} s{}\n", arrow.from, arrow.to);
        }
        out
    }

    /// Why Mermaid 11, with its default settings, would refuse to show the diagram.
    ///
    /// A diagram cannot raise these limits itself. Only the page that shows it can.
    pub fn mermaid_warning(&self) -> Option<String> {
        // The arrow into a start is an edge like any other.
        let start_arrows = self.nodes.iter().filter(|node| node.is_start).count();
        let edges = self.arrows.len() + start_arrows;
        let text_size = self.mermaid().encode_utf16().count();

        let mut excesses = Vec::new();
        if edges > MAX_EDGES {
            excesses.push(format!("{edges} edges (`maxEdges` is {MAX_EDGES})"));
        }
        if text_size > MAX_TEXT_SIZE {
            excesses.push(format!(
                "{text_size} characters (`maxTextSize` is {MAX_TEXT_SIZE})"
            ));
        }
        if excesses.is_empty() {
            return None;
        }
        Some(format!(
            "by default, Mermaid 11 refuses a diagram with {}; \
             raise the limit in Mermaid's settings, or draw DOT",
            excesses.join(" and ")
        ))
    }
}

fn brackets(shape: Shape) -> [&'static str; 2] {
    match shape {
        Shape::State => ["((", "))"],
        Shape::AcceptingState => ["(((", ")))"],
        Shape::Nonterminal => ["(", ")"],
        Shape::Box | Shape::Terminal => ["[", "]"],
    }
}

fn label(lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
    let text = lines.join("<br>");
    // Mermaid does not parse an empty label.
    if text.trim().is_empty() {
        "#nbsp;".to_owned()
    } else {
        text
    }
}

/// Writes each character that could have a meaning as an entity, such as `#60;` for `<`.
fn escaped(line: &str) -> String {
    let mut out = String::with_capacity(line.len());
    for (offset, letter) in line.char_indices() {
        if has_meaning(letter, &line[..offset]) {
            out += &format!("#{};", u32::from(letter));
        } else {
            out.push(letter);
        }
    }
    // Mermaid uses these two pairs for `&` and `;`, and replaces them in the finished picture,
    // where an entity would not protect them. An invisible word joiner keeps each pair apart.
    out.replace("ﬂ°", "ﬂ\u{2060}°").replace("¶ß", "¶\u{2060}ß")
}

fn has_meaning(letter: char, text_before: &str) -> bool {
    match letter {
        // Mermaid takes any line that has `direction TB` in it for a statement, even in quotes.
        ' ' => text_before.ends_with("direction"),
        ',' => false,
        // Labels are read as HTML and as Markdown.
        _ => letter.is_ascii_punctuation(),
    }
}
