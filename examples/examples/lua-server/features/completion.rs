//! The keywords that the grammar allows at the cursor.

use std::iter::successors;

use automata::Tree;
use automata_examples::lua::Kind;
use serde_json::{Value, json};

use super::{Node, is_lone_quote, keyword};
use crate::positions::offset_of;
use crate::protocol::Position;

/// The protocol's number for this kind of completion.
const KEYWORD: u32 = 14;

/// The editor narrows the list down to the keywords that match what has been typed.
pub(crate) fn at(tree: &Tree<Kind>, position: Position) -> Value {
    let Some(start) = start_of_word(tree, offset_of(tree.text(), position)) else {
        return json!([]);
    };
    let keywords = tree.expected_at(start).into_iter().filter_map(keyword);
    keywords
        .map(|word| json!({ "label": word, "kind": KEYWORD }))
        .collect()
}

/// Where the word that is being typed at `cursor` begins. There is none in a comment or a literal.
fn start_of_word(tree: &Tree<Kind>, cursor: usize) -> Option<usize> {
    let Some(before) = cursor.checked_sub(1).and_then(|it| tree.node_at(it)) else {
        return Some(cursor);
    };
    let is_inside = cursor < before.span().end;
    match before.kind() {
        Kind::Comment if is_inside || !is_long_comment(before.text()) => None,
        Kind::Text if is_inside => None,
        Kind::Number => None,
        Kind::Preamble if before.text().contains(&b'#') => None,
        // This may be a long string or a long comment that is never closed.
        Kind::Unknown => None,
        _ if follows_lone_quote(before) => None,
        kind if kind == Kind::Name || keyword(kind).is_some() => Some(before.span().start),
        _ => Some(cursor),
    }
}

/// Whether `token` lies in what is meant to be a string, and is still being typed.
fn follows_lone_quote(token: Node<'_>) -> bool {
    let is_on_line = |it: &Node<'_>| !it.text().contains(&b'\n') && !it.text().contains(&b'\r');
    successors(Some(token), |it| it.prev_token())
        .take_while(is_on_line)
        .any(is_lone_quote)
}

/// Whether a comment ends with its brackets, as `--[==[ … ]==]` does, and not with its line.
fn is_long_comment(text: &[u8]) -> bool {
    let Some(rest) = text.strip_prefix(b"--[") else {
        return false;
    };
    rest.iter().find(|&&byte| byte != b'=') == Some(&b'[')
}
