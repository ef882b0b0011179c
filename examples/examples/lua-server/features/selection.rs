//! The ranges through which a selection grows: a token, and then each node around it.

use automata::{Span, Tree};
use automata_examples::lua::Kind;
use serde_json::{Value, json};

use super::Node;
use crate::positions::{Positions, offset_of};
use crate::protocol::Position;

/// Each range holds the next larger one, and readers of JSON refuse deep nesting.
const MOST_RANGES: usize = 100;

pub(crate) fn at(tree: &Tree<Kind>, cursors: &[Position]) -> Value {
    let offsets = cursors.iter().map(|&it| offset_of(tree.text(), it));
    offsets
        .map(|it| nested(tree, spans_around(tree, it)))
        .collect()
}

/// The spans that hold `offset`, from the smallest to the whole text.
fn spans_around(tree: &Tree<Kind>, offset: usize) -> Vec<Span> {
    let nodes = token_at(tree, offset).into_iter().flat_map(Node::ancestors);
    let nodes = nodes.filter(|node| node.kind() != Kind::Whitespace);
    let mut spans: Vec<_> = nodes.take(MOST_RANGES - 1).map(Node::span).collect();
    spans.push(tree.root().span());
    spans.dedup();
    spans
}

/// The token after `offset`, unless that is blank and another token ends there.
fn token_at(tree: &Tree<Kind>, offset: usize) -> Option<Node<'_>> {
    let after = tree.node_at(offset)?;
    if after.kind() == Kind::Whitespace && offset > 0 {
        return tree.node_at(offset - 1);
    }
    Some(after)
}

fn nested(tree: &Tree<Kind>, spans: Vec<Span>) -> Value {
    let mut positions = Positions::new(tree.text());
    let mut outer = None;
    for span in spans.into_iter().rev() {
        let mut selection = json!({ "range": positions.range(span) });
        if let Some(parent) = outer {
            selection["parent"] = parent;
        }
        outer = Some(selection);
    }
    outer.into()
}
