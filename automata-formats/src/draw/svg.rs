//! SVG.

use super::diagram::{Arrow, Diagram, Node, Shape};
use super::layout::{Curve, FONT_SIZE, LINE_HEIGHT, Outline, lay_out};
use crate::error::WriteError;
use crate::point::Point;
use crate::xml::escaped;

/// The attributes of the root element that come after its sizes.
const STYLE: &str = concat!(
    r##"text-anchor="middle" color="#222" fill="none" stroke-width="1.2" "##,
    r#"xml:space="preserve""#
);

/// Lines and most text take their colour from the group, so that a page can highlight them.
const INHERITED_COLOUR: &str = "currentColor";
const TERMINAL_COLOUR: &str = "#1a5fb4";
const NODE_FILL: &str = "#f3f7fc";

/// The distance between the two rings of an accepting state.
const RING_GAP: f64 = 3.5;

impl Diagram {
    /// The diagram as an SVG image.
    ///
    /// Node 3 has the id `s3`, and the arrow from node 3 to node 4 has the id `a3-4`.
    ///
    /// # Errors
    /// If the diagram is too large to lay out.
    pub fn svg(&self) -> Result<String, WriteError> {
        let layout = lay_out(self)?;
        let width = layout.size.width.ceil();
        let height = layout.size.height.ceil();

        let mut out = String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" "#);
        out += &format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" "#);
        out += &format!("font-family=\"monospace\" font-size=\"{FONT_SIZE}\" {STYLE}>\n");
        out += "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
        for (arrow, curve) in self.arrows.iter().zip(&layout.arrows) {
            out += &arrow_group(arrow, curve, !self.is_tree);
        }
        for (index, (node, outline)) in self.nodes.iter().zip(&layout.nodes).enumerate() {
            out += &node_group(index, node, outline);
        }
        Ok(out + "</svg>\n")
    }
}

fn arrow_group(arrow: &Arrow, curve: &Curve, has_head: bool) -> String {
    let mut path = format!("M{}", coordinates(curve.start));
    // One `C` serves all the pieces.
    let mut separator = 'C';
    for piece in &curve.pieces {
        let [first, second] = piece.controls.map(coordinates);
        path += &format!("{separator}{first} {second} {}", coordinates(piece.end));
        separator = ' ';
    }

    let mut out = format!(
        r#"<g id="a{}-{}" stroke="{INHERITED_COLOUR}">"#,
        arrow.from, arrow.to
    );
    out += &format!(r#"<path d="{path}"/>"#);
    if has_head && let Some(last) = curve.pieces.last() {
        out += &arrowhead(last.controls[1], last.end);
    }
    out += &text(&arrow.lines, curve.label_centre, INHERITED_COLOUR);
    out + "</g>\n"
}

fn node_group(index: usize, node: &Node, outline: &Outline) -> String {
    let mut out = format!(r#"<g id="s{index}" stroke="{INHERITED_COLOUR}" fill="{NODE_FILL}">"#);
    match node.shape {
        Shape::State => out += &ellipse(outline, 0.0),
        Shape::AcceptingState => {
            out += &ellipse(outline, 0.0);
            out += &ellipse(outline, RING_GAP);
        }
        Shape::Box => out += &rectangle(outline),
        Shape::Nonterminal | Shape::Terminal => {}
    }
    if node.is_start {
        let [tail, tip] = outline.start_arrow();
        out += &format!(r#"<path d="M{}L{}"/>"#, coordinates(tail), coordinates(tip));
        out += &arrowhead(tail, tip);
    }
    let colour = match node.shape {
        Shape::Terminal => TERMINAL_COLOUR,
        _ => INHERITED_COLOUR,
    };
    out += &text(&node.lines, outline.centre, colour);
    out + "</g>\n"
}

fn coordinates(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}

fn ellipse(outline: &Outline, inset: f64) -> String {
    let Point { x, y } = outline.centre;
    let radius_x = outline.half_width - inset;
    let radius_y = outline.half_height - inset;
    format!(r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{radius_x:.1}" ry="{radius_y:.1}"/>"#)
}

fn rectangle(outline: &Outline) -> String {
    let Point { x, y } = outline.top_left();
    let width = 2.0 * outline.half_width;
    let height = 2.0 * outline.half_height;
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="4"/>"#)
}

/// A triangle with its tip at `tip`, for an arrow that comes from the direction of `from`.
fn arrowhead(from: Point, tip: Point) -> String {
    let angle = (tip.y - from.y).atan2(tip.x - from.x).to_degrees();
    let transform = format!("translate({}) rotate({angle:.0})", coordinates(tip));
    let paint = format!(r#"fill="{INHERITED_COLOUR}" stroke="none""#);
    format!(r#"<path d="M0 0l-9 -3.5v7z" transform="{transform}" {paint}/>"#)
}

/// Lines of text that are centred on a point.
fn text(lines: &[String], centre: Point, colour: &str) -> String {
    let x = centre.x;
    let middle_line = (lines.len() as f64 - 1.0) / 2.0;
    let mut out = String::new();
    for (index, line) in lines.iter().enumerate() {
        // `y` is the baseline, which is about a third of the font's size below the middle.
        let y = centre.y + (index as f64 - middle_line) * LINE_HEIGHT + FONT_SIZE / 3.0;
        let line = escaped(line);
        out += &format!(r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}" stroke="none">"#);
        out += &format!("{line}</text>");
    }
    out
}
