//! Regular expressions as textbooks write them: `(a+b)*abb`.
//!
//! ```
//! use automata_core::expression::Regex;
//! use automata_core::work::Steps;
//!
//! let regex: Regex = "(a*b*)* + ∅c".parse()?;
//! assert_eq!(regex.simplified(&mut Steps::off()).to_string(), "(a+b)*");
//! # Ok::<(), automata_core::expression::SyntaxError>(())
//! ```

mod factoring;
mod laws;
mod parse;
mod print;
mod simplify;
mod tree;

pub use parse::SyntaxError;
pub(crate) use simplify::Simplifier;
pub use tree::{Expression, Form, NEST_LIMIT, Regex};
