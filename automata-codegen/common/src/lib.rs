//! What the generators of lexers and of parsers share.
//!
//! - [`spec`] reads the parts of an attribute that every kind of item has.
//! - [`diagnostic`] collects errors and warnings, and [`budget`] words the most common of them.
//! - [`tokens`] is how a parser and its lexer describe tokens to each other.
//! - [`plan`] packs tables of numbers, and [`emit`] writes them and the diagnostics as Rust.
//!
//! This crate is a part of `automata-codegen`, and promises nothing to other users.

pub mod budget;
pub mod diagnostic;
pub mod emit;
pub mod names;
pub mod placeholder;
pub mod plan;
pub mod spec;
pub mod tokens;
