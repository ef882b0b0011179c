//! Complete grammars of three languages that are not LR(1) over a fixed stream of tokens.
//!
//! | module | what it shows |
//! |---|---|
//! | [`javascript`] | `when_expected`, implied semicolons, `no_line_break`, parameters and `glr` |
//! | [`python`] | layout, modes, soft keywords and `glr` with `prefer` |
//! | [`c`] | tokens whose kind depends on earlier declarations |
//!
//! `cargo run --example parse -- --check FILE...` runs them.

#![allow(missing_docs, reason = "a token's name and pattern say what it is")]

pub mod c;
mod file;
pub mod javascript;
pub mod python;

pub use file::Language;
