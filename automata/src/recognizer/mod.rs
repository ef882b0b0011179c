//! Recognizers: does a text belong to a regular language, and where in a text is one that does?
//!
//! `interface` is what users see. It runs the generated `language` in one of three ways: a short
//! input by `field`, a longer one by a `kernel` in `blocks`, and a haystack by `search`.

mod blocks;
mod field;
mod interface;
mod kernel;
mod language;
mod search;
mod shift;

pub use field::Field;
pub use interface::{Matches, Recognizer, Run};
pub use kernel::Kernel;
pub use language::Language;
