//! Escapes text for XML and HTML.

/// Whether XML 1.0 can hold the character at all, even as a character reference.
pub(crate) fn allows(letter: char) -> bool {
    matches!(letter, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Escapes `text` for the content of an element, or for an attribute in double quotes.
///
/// A character that XML cannot hold is spelled as in Rust, such as `\u{1b}`.
pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            // A parser would turn these into spaces in an attribute.
            '\t' | '\n' | '\r' => out.push_str(&format!("&#{};", u32::from(letter))),
            _ if allows(letter) => out.push(letter),
            _ => out.extend(letter.escape_unicode()),
        }
    }
    out
}
