//! What the server tells about a document. Each feature takes a tree and gives the protocol's JSON.
//!
//! None of them recurses, so a file may nest as deep as it likes.

pub(crate) mod completion;
pub(crate) mod diagnostics;
pub(crate) mod folding;
pub(crate) mod selection;
pub(crate) mod semantic_tokens;
pub(crate) mod symbols;

use automata_examples::lua::Kind;

type Node<'t> = automata::Node<'t, Kind>;

/// Whether `token` is a quote that begins no string, since that is not closed on its line or has a
/// wrong escape.
fn is_lone_quote(token: Node<'_>) -> bool {
    token.kind() == Kind::Unknown && matches!(token.text(), [b'"' | b'\'', ..])
}

/// The text of `kind`, if it is a keyword.
fn keyword(kind: Kind) -> Option<&'static str> {
    kind.text()
        .filter(|text| text.starts_with(char::is_alphabetic))
}
