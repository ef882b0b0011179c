//! Code generation for build scripts, and for code that is committed.
//!
//! Here rustc does not help: we parse the file, find the attributes, apply `#[cfg]` and show the
//! errors ourselves. `functions.rs` and `builder.rs` are the ways in. Each starts a `Job`, which
//! parses the file with `source.rs` and replaces its items with `translator.rs`.

mod builder;
mod conditions;
mod description;
mod error;
mod functions;
mod job;
mod macro_definitions;
mod nesting;
mod output;
mod outside;
mod results;
mod rule_settings;
mod settings;
mod source;
mod sources;
mod translator;

pub use builder::{LexerBuilder, RuleBuilder};
pub use description::{Description, Request};
pub use error::Error;
pub use functions::{check, compile, describe, generate};
#[cfg(feature = "machines")]
pub use functions::{generate_machine, pictures};
pub use results::{Checked, Fork, Generated, Summary};
