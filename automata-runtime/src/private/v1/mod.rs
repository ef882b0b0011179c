//! The names that version 1 of generated code calls. They never change.

mod lexers;
mod parsers;

pub use lexers::*;
pub use parsers::*;
