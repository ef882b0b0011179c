//! The compiler's kernel: the algorithms that `#[automaton]` runs while a user's crate builds.
//!
//! Symbols and states are plain numbers here. Nothing in this half uses the workbench. The
//! algorithms for grammars are in this folder, and the rest is the crate `automata-core-regular`.
//!
//! A macro runs at `opt-level = 0`, even under `--release`, and there every iterator adapter and
//! every `Vec` index is a call. That is why the innermost loops count with `while`, index plain
//! slices, and compare the numbers inside newtypes.

pub mod context_free;
pub mod lr;

pub(crate) use automata_core_regular::*;
