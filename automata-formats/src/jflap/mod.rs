//! JFLAP's `.jff` files.
//!
//! A label is a string of one-character symbols, a stack starts with `Z`, and a pushdown automaton accepts by
//! final state if it has one and else by empty stack. No entity or document type is ever read.

mod read;
mod turing;
mod write;

pub use read::read;
pub use write::write;

/// How a Turing machine's blank may be written, besides as nothing.
const BLANK: &str = "□";
