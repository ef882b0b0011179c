//! Decides how each state of an automaton will run. A plan is plain data, and nothing here knows
//! Rust syntax.
//!
//! Every lexer and regular recognizer has a [`Machine`]: a complete transition function, as a
//! table or as a `match`. The back end `auto` adds fast paths that are tried first:
//!
//! - for a lexer, [`Direct`] code for each mode;
//! - for a recognizer, a [`bit_parallel`] plan and a [`Field`] for short inputs, a [`Kernel`] for
//!   long ones, and a [`Search`] that passes over text in which no match can begin.

mod assertions;
pub(crate) mod bit_parallel;
mod byte_runs;
mod bytes;
mod columns;
#[cfg(feature = "machines")]
mod context_free;
mod direct;
mod example;
mod field;
mod kernel;
mod lexer;
mod machine;
mod members;
mod neighbours;
mod perfect_hash;
mod recognizer;
mod search;
mod state;
mod table;
mod tagged;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use assertions::Assertions;
use automata_codegen_common::plan::structure;
pub(crate) use byte_runs::ByteRun;
#[cfg(feature = "machines")]
pub(crate) use context_free::{ContextFree, EarleyEngine, Engine, LrEngine};
pub(crate) use direct::{
    Arm, Direct, Dispatch, Exit, Node, OtherVersion, Outcome, Singles, StateNode, Target,
};
pub(crate) use example::Example;
pub(crate) use field::{Field, WORD};
pub(crate) use kernel::{Kernel, Technique};
pub(crate) use lexer::{FastPath, Lexer, ModeGates, ModeStarts, Placement};
pub(crate) use machine::Machine;
pub(crate) use neighbours::{lexer_needs_words, mode_versions, word_table};
pub(crate) use perfect_hash::PerfectHash;
pub(crate) use recognizer::Recognizer;
pub(crate) use search::{Fallback, Grams, Prefilter, Probe, ProbeTest, Search, Sieve};
pub(crate) use state::State;
pub(crate) use structure::{Flow, NodeId};
#[allow(unreachable_pub, reason = "the feature `descriptions` exports it")]
pub use table::Table;
pub(crate) use tagged::{
    ClassTrie, NfaTable, Run, Step, Tagged, TaggedCode, TaggedTable, Way, deepest, shortcut,
};
pub(crate) use vector::VectorClass;
