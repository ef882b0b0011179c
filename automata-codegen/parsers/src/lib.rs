//! The generator of parsers.
//!
//! The work flows one way: `spec` reads what was written, `lower` makes automata of it, `plan`
//! chooses how each state runs, and `emit` writes that down.
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

mod emit;
mod lower;
mod pipeline;
mod plan;
mod spec;

pub use pipeline::{Module, Parser, read};
