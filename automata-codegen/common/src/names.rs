//! Rust names for things that the user did not name.

use automata_codegen_syntax::{Ident, Span, is_keyword};

/// Makes the name of a variant from the text that it stands for.
///
/// Different texts can get the same name, so the caller must check for clashes.
///
/// ```
/// use automata_codegen_common::names::variant_name;
///
/// assert_eq!(variant_name(b"else_if"), "ElseIf");
/// assert_eq!(variant_name(b"<="), "LessEqual");
/// assert_eq!(variant_name(b"0"), "Digit0");
/// assert_eq!(variant_name(b"a_\n"), "AX0a");
/// ```
pub fn variant_name(text: &[u8]) -> String {
    let mut name = String::new();
    for (index, &byte) in text.iter().enumerate() {
        let follows_word = index > 0 && text[index - 1].is_ascii_alphanumeric();
        let is_last = index + 1 == text.len();
        if follows_word && !is_last && matches!(byte, b'_' | b'-' | b' ') {
            // This only separates two words, which the capital of the next one shows.
            continue;
        }
        if byte.is_ascii_alphanumeric() && follows_word {
            name.push(char::from(byte));
        } else if byte.is_ascii_alphanumeric() {
            name.push(char::from(byte.to_ascii_uppercase()));
        } else if let Some(sign) = sign_name(byte) {
            name.push_str(sign);
        } else {
            name.push_str(&format!("X{byte:02x}"));
        }
    }
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        name.insert_str(0, "Digit");
    }
    name
}

/// An identifier for `name`, which may be a keyword in some edition of Rust.
///
/// ```
/// use automata_codegen_common::names::identifier;
///
/// assert_eq!(identifier("left"), "left");
/// assert_eq!(identifier("type"), "r#type");
/// assert_eq!(identifier("self"), "self_");
/// ```
pub fn identifier(name: &str) -> Ident {
    const NEVER_RAW: [&str; 5] = ["_", "Self", "crate", "self", "super"];
    if NEVER_RAW.contains(&name) {
        Ident::new(&format!("{name}_"), Span::call_site())
    } else if is_keyword(name) || name == "gen" {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// The name of a sign of ASCII punctuation.
fn sign_name(byte: u8) -> Option<&'static str> {
    Some(match byte {
        b'!' => "Bang",
        b'"' => "Quote",
        b'#' => "Hash",
        b'$' => "Dollar",
        b'%' => "Percent",
        b'&' => "And",
        b'\'' => "Apostrophe",
        b'(' => "OpenParen",
        b')' => "CloseParen",
        b'*' => "Star",
        b'+' => "Plus",
        b',' => "Comma",
        b'-' => "Minus",
        b'.' => "Dot",
        b'/' => "Slash",
        b':' => "Colon",
        b';' => "Semicolon",
        b'<' => "Less",
        b'=' => "Equal",
        b'>' => "Greater",
        b'?' => "Question",
        b'@' => "At",
        b'[' => "OpenBracket",
        b'\\' => "Backslash",
        b']' => "CloseBracket",
        b'^' => "Caret",
        b'_' => "Underscore",
        b'`' => "Backtick",
        b'{' => "OpenBrace",
        b'|' => "Bar",
        b'}' => "CloseBrace",
        b'~' => "Tilde",
        _ => return None,
    })
}
