//! How each state will run, as plain data. Nothing here knows Rust syntax.

#[cfg(feature = "machines")]
mod context_free;
mod direct;
mod dispatch;
mod field;
mod kernel;
mod lexer;
mod machine;
mod perfect_hash;
mod recognizer;
mod search;
mod structure;
mod table;
#[cfg(test)]
mod tests;
mod vector;

#[cfg(feature = "machines")]
use automata_codegen_common::plan::{Matrix, Row};
pub(crate) use automata_codegen_common::plan::{pack, width_for};
#[cfg(feature = "machines")]
pub(crate) use context_free::{ContextFree, Engine};
pub(crate) use direct::{Direct, Exit, Node, Target};
pub(crate) use dispatch::{Dispatch, Singles};
pub(crate) use field::Field;
pub(crate) use kernel::{Kernel, Technique};
pub(crate) use lexer::Lexer;
pub(crate) use machine::{Machine, State};
pub(crate) use perfect_hash::PerfectHash;
pub(crate) use recognizer::Recognizer;
pub(crate) use search::{Search, Sieve};
pub(crate) use structure::Flow;
pub(crate) use table::Table;
pub(crate) use vector::VectorClass;
