//! The expansion of the attribute `#[automaton]`.
//!
//! The generators of lexers and of parsers do not depend on each other, so that they compile in
//! parallel and a user of lexers alone builds only one. This crate is where they meet.
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

mod attribute;
#[cfg(feature = "parsers")]
mod conditions;
#[cfg(feature = "parsers")]
pub mod front_end;
#[cfg(feature = "parsers")]
pub mod outside;
pub mod shared;

pub use attribute::{expand, expand_configured};
#[cfg(feature = "parsers")]
pub use automata_codegen_parsers::{capture_block, capture_function, keep};
