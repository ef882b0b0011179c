//! JFLAP's type `re`.

use automata_core::expression::{Regex, SyntaxError};
use automata_core::words::notation::quote;

use super::source::{Element, Source, child, child_text};
use crate::error::Error;

/// Rewrites the expression in our notation, which has more operators, and parses that.
pub(super) fn read(source: &Source, root: Element) -> Result<Regex, Error> {
    let mut text = String::new();
    for letter in child_text(root, "expression").chars() {
        match letter {
            '(' | ')' | '+' | '*' | 'λ' | 'ε' | 'ø' | '∅' => text.push(letter),
            '!' => text.push('ε'),
            _ => text.push_str(&quote(&letter.to_string())),
        }
    }
    let element = child(root, "expression").unwrap_or(root);
    text.parse()
        .map_err(|error: SyntaxError| source.error(element, error.to_string()))
}
