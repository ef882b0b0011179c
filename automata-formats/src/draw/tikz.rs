//! TikZ, as a LaTeX document whose picture can also be copied into another.

use super::diagram::{Arrow, Diagram, Node, Shape};
use super::layout::{Curve, Outline, lay_out};
use crate::error::WriteError;
use crate::point::Point;

/// `\unusual` shows a character where the engine knows Unicode, and else its code point.
const PREAMBLE: &str = r"\documentclass[tikz]{standalone}
\usepackage[T1]{fontenc}
\usepackage{latexsym}
\newcommand\unusual[2]{\ifdefined\Uchar#1\else U+#2\fi}
\begin{document}
\begin{tikzpicture}[x=1pt, y=1pt, >=stealth, font=\ttfamily, align=center]
";

const ENDING: &str = "\\end{tikzpicture}\n\\end{document}\n";

/// At this scale, TeX's typewriter font is as wide as the font that the layout assumes.
const POINTS_PER_PIXEL: f64 = 0.62;

/// TeX has no length over 16,383 points, so a larger picture is scaled down to this.
const MAX_POINTS: f64 = 16_000.0;

/// The punctuation that means nothing to TeX.
const PLAIN_PUNCTUATION: &str = ",.()/+=;:";

/// Characters that pdfLaTeX knows only by a command in mathematics mode.
const MATHEMATICS: [(char, &str); 19] = [
    ('ε', "varepsilon"),
    ('λ', "lambda"),
    ('δ', "delta"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('Σ', "Sigma"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('→', "rightarrow"),
    ('∅', "emptyset"),
    ('⊥', "bot"),
    ('⊢', "vdash"),
    ('⊣', "dashv"),
    ('∘', "circ"),
    ('•', "bullet"),
    ('⊔', "sqcup"),
    ('□', "Box"),
    ('…', "ldots"),
];

impl Diagram {
    /// The diagram as a LaTeX document with one TikZ picture.
    ///
    /// # Errors
    /// If the diagram is too large to lay out.
    pub fn tikz(&self) -> Result<String, WriteError> {
        let layout = lay_out(self)?;
        let longer_side = layout.size.width.max(layout.size.height);
        let mut picture = Picture {
            scale: (MAX_POINTS / longer_side).min(POINTS_PER_PIXEL),
            text: PREAMBLE.to_owned(),
        };
        for (node, outline) in self.nodes.iter().zip(&layout.nodes) {
            picture.add_node(node, outline);
        }
        for (arrow, curve) in self.arrows.iter().zip(&layout.arrows) {
            picture.add_arrow(arrow, curve, !self.is_tree);
        }
        Ok(picture.text + ENDING)
    }
}

struct Picture {
    /// Points for each pixel of the layout.
    scale: f64,
    text: String,
}

impl Picture {
    fn add_node(&mut self, node: &Node, outline: &Outline) {
        match node.shape {
            Shape::State => self.draw("", &self.ellipse(outline)),
            Shape::AcceptingState => {
                self.draw("[double, double distance=1.2pt]", &self.ellipse(outline));
            }
            Shape::Box => self.draw("[rounded corners=2pt]", &self.rectangle(outline)),
            Shape::Nonterminal | Shape::Terminal => {}
        }
        self.add_label(&node.lines, outline.centre);
        if node.is_start {
            let [tail, tip] = outline.start_arrow();
            self.draw("[->]", &format!("{} -- {}", self.at(tail), self.at(tip)));
        }
    }

    fn add_arrow(&mut self, arrow: &Arrow, curve: &Curve, has_head: bool) {
        let mut path = self.at(curve.start);
        for piece in &curve.pieces {
            let [first, second] = piece.controls.map(|control| self.at(control));
            path += &format!(
                " .. controls {first} and {second} .. {}",
                self.at(piece.end)
            );
        }
        self.draw(if has_head { "[->]" } else { "" }, &path);
        if !arrow.lines.is_empty() {
            self.add_label(&arrow.lines, curve.label_centre);
        }
    }

    fn add_label(&mut self, lines: &[String], centre: Point) {
        let lines: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
        let command = format!(
            "  \\node at {} {{{}}};\n",
            self.at(centre),
            lines.join(r"\\")
        );
        self.text += &command;
    }

    fn draw(&mut self, options: &str, path: &str) {
        self.text += &format!("  \\draw{options} {path};\n");
    }

    fn ellipse(&self, outline: &Outline) -> String {
        let centre = self.at(outline.centre);
        let radius_x = outline.half_width * self.scale;
        let radius_y = outline.half_height * self.scale;
        format!("{centre} ellipse ({radius_x:.1} and {radius_y:.1})")
    }

    fn rectangle(&self, outline: &Outline) -> String {
        let top_left = self.at(outline.top_left());
        let bottom_right = self.at(outline.bottom_right());
        format!("{top_left} rectangle {bottom_right}")
    }

    /// In TikZ, `y` grows upwards.
    fn at(&self, point: Point) -> String {
        format!("({:.1},{:.1})", point.x * self.scale, -point.y * self.scale)
    }
}

/// The line begins with `{}`, so that the `\\` before it cannot take any of it as an argument.
fn escaped(line: &str) -> String {
    let mut out = String::from("{}");
    for letter in line.chars() {
        let code = u32::from(letter);
        if let Some((_, command)) = MATHEMATICS.iter().find(|&&(known, _)| known == letter) {
            out += &format!("$\\{command}$");
        } else if letter == '␣' {
            out += r"\textvisiblespace{}";
        } else if letter.is_ascii_punctuation() && !PLAIN_PUNCTUATION.contains(letter) {
            out += &format!("{{\\char{code}}}");
        } else if letter > 'ÿ' {
            out += &format!("\\unusual{{{letter}}}{{{code:04X}}}");
        } else {
            out.push(letter);
        }
    }
    out
}
