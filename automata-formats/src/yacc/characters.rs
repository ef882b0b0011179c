//! Character literals. A character is one token however it is spelled.

/// The escapes that consist of a letter, and their bytes.
const NAMED_ESCAPES: [(char, u8); 7] = [
    ('a', 0x07),
    ('b', 0x08),
    ('t', b'\t'),
    ('n', b'\n'),
    ('v', 0x0B),
    ('f', 0x0C),
    ('r', b'\r'),
];

/// The byte that `literal` stands for, if it is a valid character literal with its quotes.
pub(super) fn value(literal: &str) -> Option<u8> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let code = match inside.strip_prefix('\\') {
        Some(escape) => escape_value(escape)?,
        None => inside.parse::<char>().ok()?.into(),
    };
    // The code 0 belongs to the end of the input.
    u8::try_from(code).ok().filter(|&byte| byte != 0)
}

/// The code of an escape, which is given without its backslash.
fn escape_value(escape: &str) -> Option<u32> {
    let mut letters = escape.chars();
    let first = letters.next()?;
    let rest = letters.as_str();
    match (first, rest.len()) {
        ('0'..='7', 0..=2) => number(escape, 8),
        ('x', _) | ('u', 4) | ('U', 8) => number(rest, 16),
        ('\\' | '\'' | '"' | '?', 0) => Some(first.into()),
        (_, 0) => {
            let (_, byte) = NAMED_ESCAPES.iter().find(|(letter, _)| *letter == first)?;
            Some(u32::from(*byte))
        }
        _ => None,
    }
}

fn number(digits: &str, radix: u32) -> Option<u32> {
    if digits.starts_with('+') {
        return None;
    }
    u32::from_str_radix(digits, radix).ok()
}

/// The one spelling that stands for `byte` in names and messages.
pub(super) fn spelling(byte: u8) -> String {
    match NAMED_ESCAPES.iter().find(|(_, named)| *named == byte) {
        Some((letter, _)) => format!("'\\{letter}'"),
        None if byte == b'"' => "'\"'".to_owned(),
        None => format!("'{}'", byte.escape_ascii()),
    }
}
