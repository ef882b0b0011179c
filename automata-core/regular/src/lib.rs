//! Patterns and finite automata: the part of `automata-core` that lexers and recognizers need.
//!
//! Depend on `automata-core`, which re-exports what is promised to users.

// A macro runs at `opt-level = 0`, even under `--release`, and there every iterator adapter and
// every `Vec` index is a call. That is why the innermost loops count with `while`, index plain
// slices, and compare the numbers inside newtypes.

#[doc(hidden)]
pub mod lexer;
pub mod pattern;
pub mod regular;

pub use automata_core_base::{BitSet, Budget, Exceeded};
#[doc(hidden)]
pub use automata_core_base::{bit_set, digraph, intern, ordered, vectors};
