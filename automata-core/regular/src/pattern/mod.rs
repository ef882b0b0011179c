//! Patterns in the syntax of the regex crate, compiled to automata over bytes.
//!
//! [`Pattern::parse`] reads a pattern with regex-syntax. Thompson's construction then makes an NFA
//! over its UTF-8 bytes, and the subset construction makes that a DFA.
//!
//! ```
//! use automata_core::Budget;
//! use automata_core::pattern::{Options, Pattern};
//!
//! let pattern = Pattern::parse("[0-9]+(_[0-9]+)*", Options::default())?;
//! let dfa = pattern.language(Budget::default())?;
//! assert!(dfa.run("1_000".bytes()).is_some());
//! assert!(dfa.run("1_".bytes()).is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anchors;
mod ascii_case;
mod assertions;
mod classifier;
mod compile;
mod error;
mod groups;
mod laziness;
mod literal;
mod neighbour;
mod operators;
mod options;
mod parse;
#[doc(hidden)]
pub mod tagged;
mod thompson;
mod utf8;

pub use anchors::{Ending, Position};
pub use classifier::{beginning_with, word_characters};
pub use compile::Pattern;
pub use error::{PatternError, Problem};
pub use groups::{Part, SplitError};
pub use neighbour::{Neighbour, Neighbours};
pub use options::{Case, NEST_LIMIT, Options};
