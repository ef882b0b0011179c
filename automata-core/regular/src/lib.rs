//! Patterns and finite automata: the part of `automata-core` that lexers and recognizers need.
//!
//! It is a crate of its own so that they can be built without the algorithms for grammars. Depend
//! on `automata-core`, which re-exports it. Items that are hidden from this documentation serve the
//! other crates of the workspace, and may change in any release.

// A macro runs at `opt-level = 0`, even under `--release`, and there every iterator adapter and
// every `Vec` index is a call. That is why the innermost loops count with `while`, index plain
// slices, and compare the numbers inside newtypes.

#[doc(hidden)]
pub mod bit_set;
mod budget;
#[doc(hidden)]
pub mod digraph;
#[doc(hidden)]
pub mod intern;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod ordered;
pub mod pattern;
pub mod regular;
#[doc(hidden)]
pub mod vectors;

pub use bit_set::BitSet;
pub use budget::{Budget, Exceeded};
