//! Syntax errors. Each message also says how the tree has repaired the text.

use automata::Tree;
use automata_examples::lua::Kind;
use serde_json::{Value, json};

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
            "message": error.message().to_string(),
        })
    });
    diagnostics.collect()
}
