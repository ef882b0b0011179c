//! Turns `#[automaton]` items into Rust, for the macro and for build scripts.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), automata_codegen::Error> {
//!     automata_codegen::compile("lexers/tokens.rs")
//! }
//! ```
//!
//! The work flows one way: `spec` reads what was written, `lower` makes automata of it, `plan` chooses how
//! each state runs, and `emit` writes that down.

#[cfg(feature = "build")]
mod build;
mod expand;
#[cfg(all(feature = "build", feature = "machines"))]
mod picture;

#[cfg(feature = "build")]
pub use build::{
    Checked, Error, Generated, LexerBuilder, RuleBuilder, Summary, check, compile, generate,
};
#[doc(hidden)]
pub use expand::{expand, expand_configured};
#[cfg(all(feature = "build", feature = "machines"))]
pub use {build::generate_machine, build::pictures, picture::Picture};
