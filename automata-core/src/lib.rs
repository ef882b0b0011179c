//! Automata and the algorithms on them. This crate does no I/O and knows no Rust syntax.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::pattern::{Options, Pattern};
//! use automata_core::regular::{difference, shortest_word, Symbol};
//!
//! let budget = Budget::default();
//! let decimal = Pattern::parse("[0-9]+", Options::default())?.language(budget)?;
//! let octal = Pattern::parse("[0-7]+", Options::default())?.language(budget)?;
//!
//! let only_decimal = difference(&decimal, &octal, budget)?;
//! assert_eq!(shortest_word(&only_decimal), Some(vec![Symbol::from(b'8')]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The macro runs this code at `opt-level = 0`, where every iterator adapter and every `Vec` index is a
//! call. That is why the innermost loops index plain slices.

mod bit_set;
mod budget;
pub mod context_free;
mod intern;
pub mod lexer;
pub mod lr;
#[doc(hidden)]
pub mod ordered;
pub mod pattern;
pub mod regular;

pub use bit_set::BitSet;
pub use budget::{Budget, Exceeded};
