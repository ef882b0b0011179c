//! The type `regex`.

use automata_core::expression::{Regex, SyntaxError};
use automata_core::words::notation::quote;

use super::definition::Definition;
use crate::error::Error;
use crate::jflap::read::source::{Source, child_text};

/// Rewrites the expression in our notation, and parses that.
///
/// The signs for union and for the empty word depend on the preferences of whoever saved the file.
/// They are operators here unless the file declares them as symbols.
pub(super) fn read(source: &Source, definition: Definition) -> Result<Regex, Error> {
    let symbols = definition.symbols(&["input_alph"]);
    let element = definition.part("exp").unwrap_or(definition.0);
    let mut text = String::new();
    for name in symbols.split(child_text(element, "exp")) {
        match name {
            "(" | ")" | "*" | "∅" => text.push_str(name),
            "λ" | "ε" => text.push('ε'),
            "!" | "Λ" if !symbols.contains(name) => text.push('ε'),
            "+" | "|" | "∪" | "∨" if !symbols.contains(name) => text.push('+'),
            _ => text.push_str(&quote(name)),
        }
    }
    text.parse()
        .map_err(|error: SyntaxError| source.error(element, error.to_string()))
}
