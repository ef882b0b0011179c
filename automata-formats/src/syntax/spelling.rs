//! Writes names so that the scanner reads them back, with quotes only where they are needed.

use automata_core::words::notation::{is_empty_set, is_epsilon, is_invisible, quote};
use automata_core::words::{Alphabet, Symbol};

use super::empty_word::is_likely_empty_word;
use super::name::DASHES;
use super::scanner::ARROWS;

/// Spells a name for a place where the characters that satisfy `is_mark` have a meaning.
pub(crate) fn name(name: &str, is_mark: impl Fn(char) -> bool) -> String {
    if needs_quotes_everywhere(name) || name.contains(is_mark) {
        quote(name)
    } else {
        name.to_owned()
    }
}

/// Spells the name of a state, which may begin a line or stand in a set.
pub(crate) fn state(state: &str) -> String {
    if DASHES.contains(&state) {
        return quote(state);
    }
    name(state, |letter| ",(){}=:".contains(letter))
}

/// Spells the name of a symbol in a rule or after a key.
pub(crate) fn symbol(symbol: &str) -> String {
    name(symbol, |letter| ",{}".contains(letter))
}

/// Spells each symbol of a word with `spell`, with spaces between them. The empty word is `ε`.
pub(crate) fn word(alphabet: &Alphabet, word: &[Symbol], spell: impl Fn(&str) -> String) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }
    let names: Vec<String> = word
        .iter()
        .map(|&symbol| spell(&alphabet.name(symbol)))
        .collect();
    names.join(" ")
}

fn needs_quotes_everywhere(name: &str) -> bool {
    if name.is_empty() || is_epsilon(name) || is_likely_empty_word(name) {
        return true;
    }
    // Most names are letters and digits, which need none of the tests below.
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return false;
    }
    let looks_like_class = name.starts_with('[') && name.len() > 1;
    looks_like_class
        || is_empty_set(name)
        || name.starts_with(['#', '\'', '"', '‘', '’', '“', ':'])
        || name.contains(|letter| letter == '|' || is_invisible(letter))
        || name.contains("::=")
        || ARROWS.iter().any(|arrow| name.contains(arrow))
}
