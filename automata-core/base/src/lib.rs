//! Budgets and small collections: what the other parts of `automata-core` and the generators share.
//!
//! Depend on `automata-core`, which re-exports what is promised to users.

pub mod bit_set;
mod budget;
mod byte_set;
pub mod digraph;
pub mod intern;
pub mod ordered;
pub mod vectors;

pub use bit_set::BitSet;
pub use budget::{Budget, Exceeded};
pub use byte_set::ByteSet;
