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

pub(crate) use automata_codegen_common::plan::{Matrix, Row, pack, width_for};
#[cfg(feature = "machines")]
pub use context_free::{ContextFree, Engine};
pub use direct::{Direct, Exit, Node, Target};
pub use dispatch::{Dispatch, Singles};
pub use field::Field;
pub use kernel::{Kernel, Technique};
pub use lexer::Lexer;
pub use machine::{Machine, State};
pub use perfect_hash::PerfectHash;
pub use recognizer::Recognizer;
pub use search::{Search, Sieve};
pub use structure::Flow;
pub use table::Table;
pub use vector::VectorClass;
