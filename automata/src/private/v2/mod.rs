//! The names that today's generated code calls.

mod lexers;
mod parsers;

pub use lexers::*;
pub use parsers::*;
