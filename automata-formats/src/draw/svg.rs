//! SVG.

use std::fmt::Write;

use super::Diagram;
use super::diagram::Shape;
use super::geometry::{FONT, LINE, Point, START_ARROW};
use crate::WriteError;
use crate::xml::escaped;

fn text(out: &mut String, lines: &[String], (x, y): Point, fill: &str) {
    for (index, line) in lines.iter().enumerate() {
        let y = y + (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE + FONT / 3.0;
        _ = write!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}" fill="{fill}" stroke="none">{}</text>"#,
            escaped(line)
        );
    }
}

/// A triangle whose tip is at `tip`, coming from `from`.
fn head(out: &mut String, from: Point, tip: Point) {
    let angle = (tip.1 - from.1).atan2(tip.0 - from.0).to_degrees();
    _ = write!(
        out,
        r#"<path d="M0 0l-9 -3.5v7z" transform="translate({:.1} {:.1}) rotate({angle:.0})" fill="currentColor" stroke="none"/>"#,
        tip.0, tip.1
    );
}

impl Diagram {
    /// As SVG. Node `n` has the id `sn`, and the arrow from `m` to `n` has `am-n`.
    ///
    /// # Errors
    /// If it is too large to lay out.
    pub fn svg(&self) -> Result<String, WriteError> {
        let geometry = self.geometry()?;
        let (width, height) = (geometry.size.0.ceil(), geometry.size.1.ceil());
        let mut out = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="{FONT}" text-anchor="middle" color="#222" fill="none" stroke-width="1.2" xml:space="preserve">
<rect width="100%" height="100%" fill="white"/>
"##
        );
        for (arrow, curve) in self.arrows.iter().zip(&geometry.arrows) {
            _ = write!(
                out,
                r#"<g id="a{}-{}" stroke="currentColor"><path d=""#,
                arrow.from, arrow.to
            );
            for (index, (x, y)) in curve.points.iter().enumerate() {
                _ = write!(out, "{}{x:.1} {y:.1}", ["M", "C", " "][index.min(2)]);
            }
            out += r#""/>"#;
            if let [.., from, tip] = curve.points[..]
                && !self.is_tree
            {
                head(&mut out, from, tip);
            }
            text(&mut out, &arrow.lines, curve.label, "currentColor");
            out += "</g>\n";
        }
        for (index, (node, placed)) in self.nodes.iter().zip(&geometry.nodes).enumerate() {
            let ((x, y), (rx, ry)) = (placed.centre, placed.radii);
            _ = write!(
                out,
                r##"<g id="s{index}" stroke="currentColor" fill="#f3f7fc">"##
            );
            let rings: &[f64] = match node.shape {
                Shape::State => &[0.0],
                Shape::Accepting => &[0.0, 3.5],
                _ => &[],
            };
            rings.iter().for_each(|inset| {
                _ = write!(
                    out,
                    r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{:.1}" ry="{:.1}"/>"#,
                    rx - inset,
                    ry - inset
                )
            });
            if node.shape == Shape::Box {
                _ = write!(
                    out,
                    r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" rx="4"/>"#,
                    x - rx,
                    y - ry,
                    2.0 * rx,
                    2.0 * ry
                );
            }
            if node.is_start {
                _ = write!(
                    out,
                    r#"<path d="M{:.1} {y:.1}h{START_ARROW}"/>"#,
                    x - rx - START_ARROW
                );
                head(&mut out, (x - rx - 1.0, y), (x - rx, y));
            }
            text(
                &mut out,
                &node.lines,
                placed.centre,
                if node.shape == Shape::Terminal {
                    "#1a5fb4"
                } else {
                    "currentColor"
                },
            );
            out += "</g>\n";
        }
        Ok(out + "</svg>\n")
    }
}
