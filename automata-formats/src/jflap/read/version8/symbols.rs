//! Splits labels into symbols.
//!
//! JFLAP 8 allows symbols of several characters, but saves a label with nothing between them. On
//! reading, it takes the split that leaves the fewest characters outside the alphabet, and of those
//! the one with the fewest symbols. A space only separates.

use std::collections::BTreeSet;

use automata_core::words::{Alphabet, Word};

/// The symbols that a file declares for some kind of label.
pub(super) struct Symbols<'a> {
    names: BTreeSet<&'a str>,
    /// The lengths of the names in bytes.
    lengths: BTreeSet<usize>,
}

/// The best split of some beginning of a label. A better one compares as less.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Split {
    unknown_characters: usize,
    symbols: usize,
    /// The length of its last symbol in bytes.
    last_length: usize,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(names: impl Iterator<Item = &'a str>) -> Self {
        let names: BTreeSet<&str> = names.filter(|name| !name.trim().is_empty()).collect();
        let lengths = names.iter().map(|name| name.len()).collect();
        Self { names, lengths }
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub(super) fn alphabet(&self) -> Alphabet {
        self.names.iter().collect()
    }

    /// The word that `label` spells. Its symbols are added to `alphabet`.
    pub(super) fn word(&self, label: &str, alphabet: &mut Alphabet) -> Word {
        let names = self.split(label).into_iter();
        names.map(|name| alphabet.add(name)).collect()
    }

    pub(super) fn split<'t>(&self, label: &'t str) -> Vec<&'t str> {
        let pieces = label.split(' ');
        pieces.flat_map(|piece| self.split_piece(piece)).collect()
    }

    fn split_piece<'t>(&self, text: &'t str) -> Vec<&'t str> {
        // Only the entries at the boundaries of characters are used.
        let mut best = vec![Split::default(); text.len() + 1];
        for (offset, letter) in text.char_indices() {
            let end = offset + letter.len_utf8();
            let mut split = Split {
                unknown_characters: best[offset].unknown_characters + 1,
                symbols: best[offset].symbols,
                last_length: letter.len_utf8(),
            };
            for &length in self.lengths.range(..=end) {
                let start = end - length;
                if text.get(start..end).is_some_and(|name| self.contains(name)) {
                    split = split.min(Split {
                        unknown_characters: best[start].unknown_characters,
                        symbols: best[start].symbols + 1,
                        last_length: length,
                    });
                }
            }
            best[end] = split;
        }

        let mut names = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let (before, name) = rest.split_at(rest.len() - best[rest.len()].last_length);
            names.push(name);
            rest = before;
        }
        names.reverse();
        names
    }
}
