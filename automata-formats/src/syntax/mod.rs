//! The notation that `.aut` files and transition tables share.
//!
//! A file is a [`Document`]: a [`Kind`], some `key: value` lines, and a body of rules or rows. A
//! [`Scanner`] splits one line or one cell into [`Name`]s and marks. [`spelling`] goes the other
//! way, and quotes each name that the scanner would not read back. Where a text can be read in two
//! ways, [`Choices`] records which was taken.

mod choices;
mod directions;
mod document;
mod empty_word;
mod kind;
pub(crate) mod labels;
mod name;
mod name_set;
pub(crate) mod pieces;
mod scanner;
pub(crate) mod spelling;
mod symbols;
mod transition;

pub(crate) use choices::{Choices, OR_LITERAL, Style};
pub(crate) use directions::{direction_named, is_direction};
pub use document::VERSION;
pub(crate) use document::{Document, Line, NameList, OwnedLine, SingleName};
pub(crate) use empty_word::{
    EmptyWordSurvey, EmptyWords, Meaning, is_likely_empty_word, is_stand_in_sign,
    likely_empty_words_in, may_be_empty_word,
};
pub(crate) use kind::{FiniteKind, Kind};
pub(crate) use name::{Name, word};
pub(crate) use name_set::NameSet;
pub(crate) use scanner::{
    ARROW, Scanner, Token, after_arrow, is_space, letters_outside_quotes, without_comment,
};
pub(crate) use symbols::{InputSymbols, Reading};
pub(crate) use transition::{Field, Form, Transition, after_delta, plain_targets};
