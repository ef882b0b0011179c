//! From a description to automata. The core's errors regain their spans and names here.

mod action;
mod keywords;
mod lexer;
#[cfg(feature = "machines")]
mod machine;
mod modes;
mod patterns;
mod recognizer;
mod report;
mod rule;

pub use action::{Action, Body, Piece, Role};
pub use keywords::{Keyword, Words};
pub use lexer::{Lexer, Mode};
#[cfg(feature = "machines")]
pub use machine::Machines;
pub use recognizer::Recognizer;
