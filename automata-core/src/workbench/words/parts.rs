//! Words, with their parts and powers.

use std::collections::HashSet;

use crate::kernel::regular::Symbol;

/// A sequence of symbols.
pub type Word = Vec<Symbol>;

/// The prefixes of `word`, from the empty one to itself.
pub fn prefixes(word: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    (0..=word.len()).map(|length| &word[..length])
}

/// The suffixes of `word`, from the empty one to itself.
pub fn suffixes(word: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    (0..=word.len()).rev().map(|start| &word[start..])
}

/// The distinct substrings of `word`, by length and then by where they first occur.
pub fn substrings(word: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    let of_length = |length| {
        let mut seen = HashSet::new();
        word.windows(length).filter(move |&part| seen.insert(part))
    };
    let empty = &word[..0];
    std::iter::once(empty).chain((1..=word.len()).flat_map(of_length))
}

/// The symbols of `word` in reverse order.
pub fn reversal(word: &[Symbol]) -> Word {
    word.iter().rev().copied().collect()
}

/// The word that repeats `word` `exponent` times.
pub fn power(word: &[Symbol], exponent: usize) -> Word {
    word.repeat(exponent)
}
