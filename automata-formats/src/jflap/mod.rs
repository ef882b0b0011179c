//! JFLAP's `.jff` files, with the meaning that JFLAP 7.1 gives them, and JFLAP 8's `.jflap` files.
//!
//! In a `.jff` file every symbol is one character, so a label of several characters reads them in a
//! row, and a stack starts with `Z`. Neither format says how a pushdown automaton accepts: here it
//! accepts by final state if it has one, and else by empty stack. No entity or document type is
//! ever read.
//!
//! ```
//! use automata_core::work::Limits;
//! use automata_formats::{aut, jflap};
//!
//! let machine = aut::read("dfa\nstart: p\naccept: q\np, a -> q")?.machine;
//! let text = jflap::write(&machine, Limits::default())?;
//! assert!(text.contains("<read>a</read>"));
//! assert_eq!(jflap::read(&text)?.machine, machine);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod read;
mod tape;
mod write;

pub(crate) use read::placement;
pub use read::read;
pub use write::{write, write_placed};
