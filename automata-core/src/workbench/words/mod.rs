//! Symbols, alphabets and words.
//!
//! A symbol of one character is numbered by its code point, so that a range of symbols is a class such as
//! `[a-z]`. Symbols with longer names come after all characters, and only their [`Alphabet`] knows them.

mod alphabet;
mod names;
pub mod notation;
mod parts;

pub use alphabet::Alphabet;
pub use names::Names;
pub use parts::{power, prefixes, reversal, substrings, suffixes};

pub use crate::kernel::regular::Symbol;

/// A sequence of symbols.
pub type Word = Vec<Symbol>;

/// The symbols from the first to the last, both included.
pub type Range = (Symbol, Symbol);

impl From<char> for Symbol {
    fn from(letter: char) -> Self {
        Self(letter.into())
    }
}

/// `{a, b}`, or `∅`.
pub(crate) fn set<S: AsRef<str>>(members: impl IntoIterator<Item = S>) -> String {
    let members = joined(members, ", ");
    if members.is_empty() {
        "∅".into()
    } else {
        format!("{{{members}}}")
    }
}

pub(crate) fn joined<S: AsRef<str>>(parts: impl IntoIterator<Item = S>, separator: &str) -> String {
    let mut text = String::new();
    for (index, part) in parts.into_iter().enumerate() {
        text.extend([if index > 0 { separator } else { "" }, part.as_ref()]);
    }
    text
}

/// The same symbols as sorted ranges that neither overlap nor touch.
pub fn merged(mut ranges: Vec<Range>) -> Vec<Range> {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0.0 <= kept.1.0 + 1;
        kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
        touches
    });
    ranges
}
