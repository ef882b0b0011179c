//! Reads, writes and draws machines and grammars.
//!
//! [`read`] loads a file of any format that holds a machine. Each format also has a module:
//!
//! | module | format |
//! |---|---|
//! | [`aut`] | `.aut` files, with a rule on each line |
//! | [`table`] | transition tables, as aligned text and as CSV |
//! | [`jflap`] | JFLAP's `.jff` and `.jflap` files |
//! | [`yacc`] | Yacc and Bison grammars |
//! | [`draw`] | pictures: SVG, DOT, Mermaid, TikZ and HTML |
//!
//! ```
//! use automata_core::work::{Limits, Steps, Verdict};
//!
//! let machine = automata_formats::read(b"grammar\nS -> a S b | eps", "anbn.aut")?.machine;
//! let word = machine.alphabet().split("aabb");
//! let run = machine.acceptor(Limits::default())?.run(&word, &mut Steps::off());
//! assert_eq!(run.verdict, Verdict::Accept);
//! assert_eq!(automata_formats::aut::write(&machine), "grammar\nS -> a S b | ε\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod aut;
mod draft;
pub mod draw;
mod error;
mod expression;
pub mod jflap;
mod load;
mod load_placement;
mod loaded;
mod notation;
mod placement;
mod point;
mod released;
mod set;
mod syntax;
pub mod table;
mod text;
mod typed_by_hand;
mod universal;
mod xml;
pub mod yacc;

pub use error::{Error, WriteError};
pub use expression::read_expression;
pub use load::{SIZE_LIMIT, read};
pub use load_placement::read_placement;
pub use loaded::Loaded;
pub use placement::Placement;
pub use text::{decode, decode_verbatim, is_xml};
pub use universal::{UNIVERSAL_MACHINE, universal_machine};
