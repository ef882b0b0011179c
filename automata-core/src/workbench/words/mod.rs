//! Symbols, alphabets and words.
//!
//! A symbol of one character is numbered by its code point, so a range of symbols is a class such
//! as `[a-z]`. Symbols with longer names, such as `coin`, are numbered after all characters, and
//! only their [`Alphabet`] knows their names.

mod alphabet;
mod lists;
mod names;
pub mod notation;
mod parts;
mod ranges;

pub use alphabet::Alphabet;
pub(crate) use lists::{joined, set};
pub use names::Names;
pub use parts::{Word, power, prefixes, reversal, substrings, suffixes};
pub(crate) use ranges::Grouping;
pub use ranges::{Range, merged};

pub use crate::kernel::regular::Symbol;
