//! Fits our symbols, which have names of any length, to JFLAP's, which are single characters.

use std::collections::HashSet;

use automata_core::words::notation::is_epsilon;
use automata_core::words::{Alphabet, Symbol};

use crate::error::WriteError;
use crate::xml::allows;

/// The name's character, if it is just one, and XML and Java's 16-bit `char` can both hold it.
pub(super) fn as_java_char(name: &str) -> Option<char> {
    let mut letters = name.chars();
    let letter = letters.next()?;
    (letters.next().is_none() && letter.len_utf16() == 1 && allows(letter)).then_some(letter)
}

/// The names of the symbols of a word, with nothing between them.
pub(super) fn run_together(alphabet: &Alphabet, word: &[Symbol]) -> String {
    word.iter().map(|&symbol| alphabet.name(symbol)).collect()
}

/// The letters that may replace a name: `A` to `Z`, and then [`non_ascii_letters`].
pub(super) fn spare_letters() -> impl Iterator<Item = char> {
    ('A'..='Z').chain(non_ascii_letters())
}

/// Latin letters with accents, Greek and Cyrillic letters, and Chinese characters.
pub(super) fn non_ascii_letters() -> impl Iterator<Item = char> {
    ('À'..='\u{52F}')
        .chain('\u{1E00}'..='\u{1EFF}')
        .chain('\u{4E00}'..='\u{9FFF}')
        .filter(|letter| letter.is_alphabetic())
}

/// Gives each of `names` a different character for which `is_usable` holds.
///
/// A name that is such a character keeps it. The others take the first free ones of `spare`.
pub(super) fn assign_letters(
    names: &[impl AsRef<str>],
    is_usable: impl Fn(char) -> bool,
    spare: impl Iterator<Item = char>,
) -> Result<Vec<char>, WriteError> {
    let own_letters: Vec<Option<char>> = names
        .iter()
        .map(|name| as_java_char(name.as_ref()).filter(|&letter| is_usable(letter)))
        .collect();
    let taken: HashSet<char> = own_letters.iter().flatten().copied().collect();
    let mut free = spare.filter(|&letter| {
        is_usable(letter) && !taken.contains(&letter) && !is_epsilon(&letter.to_string())
    });

    let mut letters = Vec::with_capacity(names.len());
    for own_letter in own_letters {
        let Some(letter) = own_letter.or_else(|| free.next()) else {
            let message = "there are more symbols than JFLAP has characters for";
            return Err(WriteError(message.into()));
        };
        letters.push(letter);
    }
    Ok(letters)
}

/// A character for each symbol of a stack or tape alphabet.
pub(super) struct SymbolLetters {
    /// In ascending order.
    symbols: Vec<Symbol>,
    letters: Vec<char>,
}

impl SymbolLetters {
    /// Chooses the characters as [`assign_letters`] does.
    pub(super) fn assign(
        alphabet: &Alphabet,
        is_usable: impl Fn(char) -> bool,
        spare: impl Iterator<Item = char>,
    ) -> Result<Self, WriteError> {
        let symbols: Vec<Symbol> = alphabet.symbols().collect();
        let names: Vec<_> = symbols
            .iter()
            .map(|&symbol| alphabet.name(symbol))
            .collect();
        let letters = assign_letters(&names, is_usable, spare)?;
        Ok(Self { symbols, letters })
    }

    pub(super) fn get(&self, symbol: Symbol) -> char {
        let index = self.symbols.binary_search(&symbol);
        self.letters[index.expect("a machine uses only the symbols of its alphabet")]
    }
}
