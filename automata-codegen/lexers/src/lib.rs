//! The generator of lexers and recognizers.
//!
//! The work flows one way: `spec` reads what was written, `lower` makes automata of it, `plan`
//! chooses how each state runs, and `emit` writes that down.
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

mod emit;
mod files;
pub mod lower;
mod pipeline;
mod plan;
pub mod spec;

pub use files::Files;
pub use pipeline::implement;
