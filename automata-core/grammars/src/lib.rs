//! Context-free grammars and LR tables: the part of `automata-core` that parsers need.
//!
//! Depend on `automata-core`, which re-exports what is promised to users.

// A macro runs at `opt-level = 0`, even under `--release`, and there every iterator adapter and
// every `Vec` index is a call. That is why the innermost loops count with `while`, index plain
// slices, and compare the numbers inside newtypes.

pub mod context_free;
pub mod lr;

pub use automata_core_base::{BitSet, Budget, Exceeded};
#[doc(hidden)]
pub use automata_core_base::{digraph, intern, ordered, vectors};
