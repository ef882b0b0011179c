//! Shows a place inside a pattern. On stable Rust a macro cannot point into a literal.

use std::ops::Range;

/// How many characters are shown of the place itself, and on each side of it.
const CONTEXT: usize = 40;

/// Two lines: the part of `pattern` around the bytes `span`, and marks under those.
pub(super) fn excerpt(pattern: &str, span: Range<usize>) -> String {
    let before = last_characters(&pattern[..span.start]);
    let inside = first_characters(&pattern[span.clone()]);
    let after = first_characters(&pattern[span.end..]);
    let indent = " ".repeat(before.chars().count());
    let marks = "^".repeat(inside.chars().count().max(1));
    format!("    {before}{inside}{after}\n    {indent}{marks}")
}

fn first_characters(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])),
        None => visible(text),
    }
}

fn last_characters(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((cut, _)) if cut > 0 => format!("…{}", visible(&text[cut..])),
        _ => visible(text),
    }
}

/// Escapes control characters, which would break the line or move the marks.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for letter in text.chars() {
        if letter.is_control() {
            shown.extend(letter.escape_debug());
        } else {
            shown.push(letter);
        }
    }
    shown
}
