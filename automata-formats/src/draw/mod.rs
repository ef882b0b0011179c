//! Pictures of machines and parse trees: SVG, DOT, Mermaid, TikZ, and a page that steps a word through a machine.

mod diagram;
mod geometry;
mod html;
mod layers;
mod markup;
mod svg;
mod tikz;

pub use diagram::Diagram;
pub use html::page;
