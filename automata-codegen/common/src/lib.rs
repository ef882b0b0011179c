//! What the generators of lexers and of parsers share.
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

pub mod budget;
pub mod diagnostic;
pub mod emit;
pub mod names;
pub mod plan;
pub mod spec;
