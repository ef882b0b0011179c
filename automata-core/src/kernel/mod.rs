//! The compiler's kernel: the algorithms that `#[automaton]` runs while a user's crate builds.
//!
//! Symbols and states are plain numbers here. Nothing in this half uses the workbench.
//!
//! A macro runs at `opt-level = 0`, even under `--release`, and there every iterator adapter and
//! every `Vec` index is a call. That is why the innermost loops count with `while`, index plain
//! slices, and compare the numbers inside newtypes.

pub(crate) mod bit_set;
mod budget;
pub mod context_free;
mod digraph;
pub(crate) mod intern;
#[doc(hidden)]
pub mod lexer;
pub mod lr;
#[doc(hidden)]
pub mod ordered;
pub mod pattern;
pub mod regular;

pub use bit_set::BitSet;
pub use budget::{Budget, Exceeded};
