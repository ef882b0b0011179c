//! The notation that `.aut` files and transition tables share.
//!
//! A file is a [`Document`]: a [`Kind`], some `key: value` lines, and a body of rules or rows. A
//! [`Scanner`] splits one line or one cell into [`Name`]s and marks. [`spelling`] goes the other
//! way, and quotes each name that the scanner would not read back.

mod document;
mod kind;
mod name;
mod scanner;
pub(crate) mod spelling;
mod symbols;

pub use document::VERSION;
pub(crate) use document::{Document, Line, SingleName};
pub(crate) use kind::{FiniteKind, Kind};
pub(crate) use name::{Name, word};
pub(crate) use scanner::{
    ARROW, Scanner, Token, after_arrow, is_space, letters_outside_quotes, without_comment,
};
pub(crate) use symbols::{InputSymbols, Reading};
