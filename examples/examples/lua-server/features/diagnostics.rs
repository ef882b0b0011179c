//! Syntax errors. Each message also says how the tree has repaired the text.

use automata::Tree;
use automata::tree::SyntaxError;
use automata_examples::lua::Kind;
use serde_json::{Value, json};

use super::is_lone_quote;
use crate::positions::Positions;

/// The protocol's number for the highest severity.
const ERROR: u32 = 1;

pub(crate) fn of(tree: &Tree<Kind>) -> Value {
    let mut positions = Positions::new(tree.text());
    let diagnostics = tree.errors().iter().map(|error| {
        json!({
            "range": positions.range(error.span()),
            "severity": ERROR,
            "source": "lua-server",
            "message": message(tree, error),
        })
    });
    diagnostics.collect()
}

fn message(tree: &Tree<Kind>, error: &SyntaxError<Kind>) -> String {
    let span = error.span();
    // To the lexer, such a quote is only a character that begins no token.
    if !span.is_empty() && tree.node_at(span.start).is_some_and(is_lone_quote) {
        return "this string is not closed, or has a wrong escape".to_owned();
    }
    error.message().to_string()
}
