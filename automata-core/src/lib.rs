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
//! The crate has two halves. The kernel is what `#[automaton]` runs: [`regular`], [`pattern`],
//! [`context_free`] and [`lr`]. The default feature `machines` adds the workbench, which is the
//! rest of a course in automata theory, from textbook expressions to Turing machines. Start with
//! `machine::Machine` there.
//!
//! Items that are hidden from this documentation serve the other crates of the workspace, and may
//! change in any release.

mod kernel;
#[cfg(feature = "machines")]
mod workbench;

#[doc(inline)]
pub use kernel::{BitSet, Budget, Exceeded, context_free, lr, pattern, regular};
#[doc(hidden)]
pub use kernel::{lexer, ordered};
#[cfg(feature = "machines")]
pub use workbench::{
    expression, finite, grammar, machine, post, pushdown, sets, turing, words, work,
};
