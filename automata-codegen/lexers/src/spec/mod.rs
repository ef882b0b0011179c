//! What the user wrote, checked and with its spans.

mod layout;
mod lexer;
mod recognizer;
mod rule;

pub(crate) use automata_codegen_common::spec::{
    Backend, Common, Text, arguments, common, mentions,
};
pub use layout::{Bracket, Layout};
pub use lexer::Lexer;
#[cfg(feature = "machines")]
pub use recognizer::Notation;
pub use recognizer::Recognizer;
pub use rule::{Matcher, Rule, Transition};
