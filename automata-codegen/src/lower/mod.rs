//! From a description to automata. The core's errors regain their spans and names here.

mod action;
mod keywords;
mod lexer;
#[cfg(feature = "machines")]
mod machine;
mod modes;
mod parser;
mod patterns;
mod recognizer;
mod report;
mod rule;

pub(crate) use action::{Action, Body, Piece, Role};
pub(crate) use keywords::{Keyword, Words};
pub(crate) use lexer::{Lexer, Mode};
pub(crate) use parser::{Effect, Parser, Reduction, Value};
pub(crate) use recognizer::Recognizer;
#[cfg(feature = "machines")]
pub(crate) use {machine::Machines, parser::terminals::variant_name};
