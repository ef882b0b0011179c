//! The names that today's generated code calls.

pub mod captures;
mod lexers;
mod outside;
mod parsers;

pub use lexers::*;
pub use outside::*;
pub use parsers::*;
