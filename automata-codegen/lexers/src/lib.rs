//! The generator of lexers and recognizers.
//!
//! The work flows one way, through four passes:
//!
//! 1. [`spec`] reads what was written, and keeps its spans.
//! 2. [`lower`] makes automata of it, and reports ties and other mistakes in the rules.
//! 3. `plan` chooses how each state runs.
//! 4. `emit` writes that down as Rust.
//!
//! [`implement`] runs all four. This crate is a part of `automata-codegen`, and promises nothing to
//! other users.

extern crate proc_macro;

#[cfg(feature = "descriptions")]
pub mod description;
mod emit;
mod files;
pub mod lower;
mod own_functions;
mod pipeline;
mod plan;
pub mod spec;

pub use files::Files;
pub use pipeline::{CompiledLexer, implement};
