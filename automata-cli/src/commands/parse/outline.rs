//! A syntax tree as a flat list, and that list as text, as JSON and as a picture.

use std::fmt::Write;

use automata::tree::{Event, Kind};
use automata::{Lines, Location, Node, Tree};
use automata_formats::draw::Diagram;
use serde_json::{Value, json};

use crate::report::one_line;

/// Lines deeper than this are indented no further, and say their depth. Otherwise the output for a
/// long chain such as `1 + 1 + …` would grow with the square of its length.
const DEEPEST_INDENTATION: usize = 40;
/// A picture shows at most this many characters of a token.
const MOST_DRAWN_CHARACTERS: usize = 24;

/// The nodes and tokens of a tree, each before its children.
pub(super) struct Outline<'t, K: Kind> {
    entries: Vec<Entry<'t, K>>,
}

struct Entry<'t, K: Kind> {
    node: Node<'t, K>,
    /// The position of its parent in the list.
    parent: Option<usize>,
    depth: usize,
    start: Location,
    end: Location,
}

impl<'t, K: Kind> Outline<'t, K> {
    pub(super) fn of(tree: &'t Tree<K>, with_trivia: bool) -> Self {
        // A walk meets the starts and ends in the order of the text, so lines are counted once.
        let mut lines = Lines::new(tree.text());
        let mut entries: Vec<Entry<K>> = Vec::new();
        let mut open = Vec::new();
        for event in tree.root().walk() {
            match event {
                Event::Enter(node) | Event::Leave(node) if node.is_trivia() && !with_trivia => {}
                Event::Enter(node) => {
                    let start = lines.location(node.span().start);
                    entries.push(Entry {
                        node,
                        parent: open.last().copied(),
                        depth: open.len(),
                        start,
                        end: start,
                    });
                    open.push(entries.len() - 1);
                }
                Event::Leave(node) => {
                    let index = open.pop().expect("it has been entered");
                    entries[index].end = lines.location(node.span().end);
                }
            }
        }
        Self { entries }
    }

    /// A line for each entry, indented by its depth.
    pub(super) fn text(&self) -> String {
        let mut text = String::new();
        for entry in &self.entries {
            let indentation = 2 * entry.depth.min(DEEPEST_INDENTATION);
            text.extend(std::iter::repeat_n(' ', indentation));
            if entry.depth > DEEPEST_INDENTATION {
                _ = write!(text, "[{}] ", entry.depth);
            }
            let kind = entry.node.kind();
            let start = entry.start;
            _ = if entry.node.is_missing() {
                writeln!(text, "{kind:?} {start} missing")
            } else if entry.node.is_token() {
                writeln!(text, "{kind:?} {start} {}", quoted(entry.bytes()))
            } else {
                writeln!(text, "{kind:?} {start}-{}", entry.end)
            };
        }
        text
    }

    /// A list of objects. It is flat, since many readers of JSON refuse deep nesting.
    pub(super) fn json(&self) -> String {
        let mut list = String::from("[");
        for (index, entry) in self.entries.iter().enumerate() {
            let comma = if index == 0 { "" } else { "," };
            _ = write!(list, "{comma}{}", entry.json());
        }
        list + "]"
    }

    pub(super) fn diagram(&self) -> Diagram {
        let entries = self.entries.iter();
        Diagram::of_syntax_tree(entries.map(|it| (it.parent, it.label(), it.node.is_token())))
    }
}

impl<K: Kind> Entry<'_, K> {
    fn bytes(&self) -> &[u8] {
        self.node.text().as_ref()
    }

    fn json(&self) -> Value {
        let node = self.node;
        let mut object = json!({
            "kind": format!("{:?}", node.kind()),
            "parent": self.parent,
            "start": place(node.span().start, self.start),
            "end": place(node.span().end, self.end),
        });
        if node.is_token() {
            object["text"] = String::from_utf8_lossy(self.bytes()).into();
        }
        let flags = [
            ("trivia", node.is_trivia()),
            ("missing", node.is_missing()),
            ("error", node.is_error()),
        ];
        for (key, holds) in flags {
            if holds {
                object[key] = true.into();
            }
        }
        object
    }

    /// The lines that a picture shows.
    fn label(&self) -> Vec<String> {
        let mut lines = vec![format!("{:?}", self.node.kind())];
        if self.node.is_missing() {
            lines.push("(missing)".to_owned());
        } else if self.node.is_token() && !self.bytes().is_empty() {
            let text = String::from_utf8_lossy(self.bytes());
            let mut shown: String = text.chars().take(MOST_DRAWN_CHARACTERS).collect();
            if shown.len() < text.len() {
                shown.push('…');
            }
            lines.push(shown);
        }
        lines
    }
}

/// A place in the text as JSON. Lines and columns count from 1, as they do in messages.
pub(super) fn place(offset: usize, location: Location) -> Value {
    json!({ "offset": offset, "line": location.line + 1, "column": location.char_column + 1 })
}

/// Text as a Rust literal, with `\xFF` for a byte that is not UTF-8.
fn quoted(bytes: &[u8]) -> String {
    let mut literal = String::from('"');
    for chunk in bytes.utf8_chunks() {
        let escaped = chunk.valid().replace('\\', "\\\\").replace('"', "\\\"");
        literal += &one_line(&escaped);
        for byte in chunk.invalid() {
            _ = write!(literal, "\\x{byte:02X}");
        }
    }
    literal + "\""
}
