//! Pictures of machines and parse trees.
//!
//! A [`Diagram`] says what a picture shows, and has a method for each format: SVG, TikZ, DOT and
//! Mermaid. [`page`] makes an HTML page that steps any word through a machine.
//!
//! ```
//! use automata_core::work::Limits;
//! use automata_formats::{aut, draw::Diagram};
//!
//! let machine = aut::read("dfa\nstart: p\naccept: q\np, a -> q")?.machine;
//! let diagram = Diagram::of(&machine, Limits::default())?;
//! assert!(diagram.dot().contains(r#"s0 -> s1 [label="a"];"#));
//! assert!(diagram.svg()?.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagram;
mod dot;
mod html;
mod layout;
mod long_labels;
mod machines;
mod mermaid;
mod svg;
mod tikz;

pub use diagram::Diagram;
pub use html::{page, placed_page};
pub(crate) use layout::state_positions;
