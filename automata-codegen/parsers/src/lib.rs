//! The generator of parsers.
//!
//! The work flows one way, and `pipeline.rs` lists its steps:
//!
//! | module | job |
//! |---|---|
//! | `gather` | brings included files and a shared enum of tokens into the module |
//! | `spec` | reads the user's module into rules, actions and an enum of tokens |
//! | `grammar` | the one grammar type, which knows nothing of actions |
//! | `lower` | the passes over that grammar, as far as its LR tables |
//! | `plan` | chooses how the tables are laid out |
//! | `emit` | writes the code |
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

#[cfg(feature = "descriptions")]
pub mod description;
mod emit;
mod gather;
mod grammar;
mod lower;
mod pipeline;
mod plan;
mod spec;
#[cfg(test)]
mod tests;

pub use gather::{IncludedFile, Outline, capture_block, capture_function, items_of_file, keep};
pub use lower::Fork;
pub use pipeline::{Module, Parser, conditions, read, read_configured};
pub use spec::Configuration;
pub use spec::markers::{missing, not_shared};
