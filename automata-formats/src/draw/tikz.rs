//! TikZ, as a document of its own whose picture can be copied into another.

use std::fmt::Write;

use super::Diagram;
use super::diagram::Shape;
use super::geometry::{Point, START_ARROW};
use crate::WriteError;

/// Characters that pdfLaTeX knows only by a command.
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

/// Other characters beyond Latin-1 go by a macro, which shows their number where the engine has no Unicode.
fn label(lines: &[String]) -> String {
    let escape = |letter: char| match MATHEMATICS.iter().find(|known| known.0 == letter) {
        Some((_, command)) => format!("$\\{command}$"),
        None if letter == '␣' => r"\textvisiblespace{}".into(),
        None if letter.is_ascii_punctuation() && !",.()/+=;:".contains(letter) => {
            format!("{{\\char{}}}", u32::from(letter))
        }
        None if letter > 'ÿ' => format!("\\unusual{{{letter}}}{{{:04X}}}", u32::from(letter)),
        None => letter.into(),
    };
    lines
        .iter()
        .map(|line| format!("{{}}{}", line.chars().map(escape).collect::<String>()))
        .collect::<Vec<_>>()
        .join(r"\\")
}

impl Diagram {
    /// As a LaTeX document.
    ///
    /// # Errors
    /// If it is too large to lay out.
    pub fn tikz(&self) -> Result<String, WriteError> {
        let geometry = self.geometry()?;
        // TeX has no length past 16,383 points.
        let unit = (16_000.0 / geometry.size.0.max(geometry.size.1)).min(0.62);
        let at = |(x, y): Point| format!("({:.1},{:.1})", x * unit, -y * unit);
        let mut out = String::from(
            r"\documentclass[tikz]{standalone}
\usepackage[T1]{fontenc}
\usepackage{latexsym}
\newcommand\unusual[2]{\ifdefined\Uchar#1\else U+#2\fi}
\begin{document}
\begin{tikzpicture}[x=1pt, y=1pt, >=stealth, font=\ttfamily, align=center]
",
        );
        for (node, placed) in self.nodes.iter().zip(&geometry.nodes) {
            let ((x, y), (rx, ry)) = (placed.centre, placed.radii);
            let ellipse = format!(
                "{} ellipse ({:.1} and {:.1})",
                at((x, y)),
                rx * unit,
                ry * unit
            );
            match node.shape {
                Shape::State => _ = writeln!(out, r"  \draw {ellipse};"),
                Shape::Accepting => {
                    _ = writeln!(out, r"  \draw[double, double distance=1.2pt] {ellipse};")
                }
                Shape::Box => {
                    _ = writeln!(
                        out,
                        r"  \draw[rounded corners=2pt] {} rectangle {};",
                        at((x - rx, y - ry)),
                        at((x + rx, y + ry))
                    )
                }
                Shape::Nonterminal | Shape::Terminal => {}
            }
            _ = writeln!(
                out,
                r"  \node at {} {{{}}};",
                at((x, y)),
                label(&node.lines)
            );
            if node.is_start {
                _ = writeln!(
                    out,
                    r"  \draw[->] {} -- {};",
                    at((x - rx - START_ARROW, y)),
                    at((x - rx, y))
                );
            }
        }
        for (arrow, curve) in self.arrows.iter().zip(&geometry.arrows) {
            let pieces = curve.points[1..].chunks(3).map(|piece| {
                format!(
                    " .. controls {} and {} .. {}",
                    at(piece[0]),
                    at(piece[1]),
                    at(piece[2])
                )
            });
            _ = writeln!(
                out,
                r"  \draw{} {}{};",
                if self.is_tree { "" } else { "[->]" },
                at(curve.points[0]),
                pieces.collect::<String>()
            );
            if !arrow.lines.is_empty() {
                _ = writeln!(
                    out,
                    r"  \node at {} {{{}}};",
                    at(curve.label),
                    label(&arrow.lines)
                );
            }
        }
        Ok(out + "\\end{tikzpicture}\n\\end{document}\n")
    }
}
