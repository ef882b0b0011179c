//! The parts and powers of a word.

use std::collections::HashSet;

use super::{Symbol, Word};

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
    [&word[..0]]
        .into_iter()
        .chain((1..=word.len()).flat_map(of_length))
}

/// `word` backwards.
pub fn reversal(word: &[Symbol]) -> Word {
    word.iter().rev().copied().collect()
}

/// `word`, `exponent` times over.
pub fn power(word: &[Symbol], exponent: usize) -> Word {
    word.repeat(exponent)
}
