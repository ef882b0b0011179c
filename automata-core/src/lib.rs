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
//! The default feature `machines` adds the rest of the course, from textbook expressions to Turing machines. Its
//! way in is `machine::Machine`.
//!
//! The macro runs the other modules at `opt-level = 0`, where every iterator adapter and every `Vec` index is a
//! call. That is why the innermost loops index plain slices.

mod bit_set;
mod budget;
pub mod context_free;
#[cfg(feature = "machines")]
pub mod expression;
#[cfg(feature = "machines")]
pub mod finite;
#[cfg(feature = "machines")]
pub mod grammar;
mod intern;
#[doc(hidden)]
pub mod lexer;
pub mod lr;
#[cfg(feature = "machines")]
pub mod machine;
#[doc(hidden)]
pub mod ordered;
pub mod pattern;
#[cfg(feature = "machines")]
pub mod post;
#[cfg(feature = "machines")]
pub mod pushdown;
pub mod regular;
#[cfg(feature = "machines")]
pub mod turing;
#[cfg(feature = "machines")]
pub mod words;
#[cfg(feature = "machines")]
pub mod work;

pub use bit_set::BitSet;
pub use budget::{Budget, Exceeded};
