//! How symbols are written in expressions and files: in quotes, and as classes.
//!
//! ```
//! use automata_core::words::notation::{class, quote, read_class, unquote};
//!
//! assert_eq!(quote("it's"), r"'it\'s'");
//! assert_eq!(unquote("'two words' rest"), Some(("two words".into(), " rest")));
//!
//! let (ranges, _) = read_class("[a-cd-f]").unwrap();
//! assert_eq!(class(&ranges), "[a-f]");
//! ```

use super::ranges::{Range, characters_in, merged, other_characters};
use crate::kernel::regular::Symbol;

/// The characters that need a backslash inside quotes.
const SPECIAL_IN_QUOTES: &str = r"'\";

/// The characters that need a backslash inside a class. The operators and separators are among
/// them, so that a class cannot be mistaken for a group in square brackets or for a list.
const SPECIAL_IN_CLASS: &str = r"\[]^-+*(,|";

/// The length of the longest escape, `\u{10FFFF}`.
const LONGEST_ESCAPE: usize = 10;

/// Whether `text` is a spelling of the empty word.
pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "λ" | "Λ" | "ϵ" | "eps")
}

/// Whether `text` is a spelling of the empty set.
pub fn is_empty_set(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "ø" | "⌀" | "φ" | "ϕ" | "Φ")
}

/// Whether a character would be lost or unseen if it were written as it is.
pub fn is_invisible(letter: char) -> bool {
    // `escape_debug` knows which characters are not printable. It escapes quotes too, though.
    let is_unprintable = !letter.is_ascii_graphic() && letter.escape_debug().len() > 1;
    letter.is_whitespace() || is_unprintable
}

fn push_escaped(text: &mut String, letter: char, special: &str) {
    if matches!(letter, '\n' | '\r' | '\t') {
        text.extend(letter.escape_default());
    } else if special.contains(letter) {
        text.extend(['\\', letter]);
    } else if is_invisible(letter) {
        text.extend(letter.escape_unicode());
    } else {
        text.push(letter);
    }
}

/// Reads one character, which may be written as an escape. Returns it and the rest of `text`.
///
/// A backslash that begins no escape stands for itself.
fn take_escaped(text: &str) -> Option<(char, &str)> {
    if text.starts_with(r"\u{") {
        return take_unicode_escape(text);
    }
    let mut letters = text.chars();
    let first = letters.next()?;
    let after_first = letters.as_str();
    let escaped = match (first, letters.next()) {
        ('\\', Some('n')) => '\n',
        ('\\', Some('r')) => '\r',
        ('\\', Some('t')) => '\t',
        ('\\', Some(second)) if second.is_ascii_punctuation() => second,
        _ => return Some((first, after_first)),
    };
    Some((escaped, letters.as_str()))
}

fn take_unicode_escape(text: &str) -> Option<(char, &str)> {
    let mut bytes = text.bytes().take(LONGEST_ESCAPE);
    let close = bytes.position(|byte| byte == b'}')?;
    let digits = &text[r"\u{".len()..close];
    let code_point = u32::from_str_radix(digits, 16).ok()?;
    Some((char::from_u32(code_point)?, &text[close + 1..]))
}

/// Puts `name` in quotes, in a form that [`unquote`] reads back.
pub fn quote(name: &str) -> String {
    let mut text = String::from('\'');
    for letter in name.chars() {
        if letter == ' ' {
            // A plain space can be seen between quotes.
            text.push(' ');
        } else {
            push_escaped(&mut text, letter, SPECIAL_IN_QUOTES);
        }
    }
    text + "'"
}

/// Reads the quoted name that `text` begins with, and returns it with the rest of `text`.
///
/// Returns `None` if `text` begins with no quote, or if the quote is not closed on its line.
pub fn unquote(text: &str) -> Option<(String, &str)> {
    let mut letters = text.chars();
    let close = closing_quote(letters.next()?)?;
    let mut rest = letters.as_str();
    if let Some(found) = take_unescaped_lone_symbol(rest, close) {
        return Some(found);
    }
    let mut name = String::new();
    while !rest.starts_with([close, '\n']) {
        let (letter, after) = take_escaped(rest)?;
        name.push(letter);
        rest = after;
    }
    Some((name, rest.strip_prefix(close)?))
}

/// Word processors curl quotes, and sometimes curl the opening one the wrong way.
fn closing_quote(open: char) -> Option<char> {
    match open {
        '‘' | '’' => Some('’'),
        '“' => Some('”'),
        '\'' | '"' => Some(open),
        _ => None,
    }
}

/// People write `'\'` and `'''` with no escape. That is unambiguous where a separator follows.
fn take_unescaped_lone_symbol(text: &str, close: char) -> Option<(String, &str)> {
    let mut letters = text.chars();
    let symbol = letters
        .next()
        .filter(|first| matches!(first, '\\' | '\''))?;
    let rest = letters.as_str().strip_prefix(close)?;
    let is_separator = |next: char| next.is_whitespace() || next == ',';
    if rest.is_empty() || rest.starts_with(is_separator) {
        Some((symbol.into(), rest))
    } else {
        None
    }
}

/// Writes sorted ranges of characters as a class, such as `[0-9a-f]`, or `[^"]` if that is shorter.
pub fn class(ranges: &[Range]) -> String {
    let others = other_characters(ranges);
    if !others.is_empty() && others.len() < ranges.len() {
        format!("[^{}]", class_members(&others))
    } else {
        format!("[{}]", class_members(ranges))
    }
}

fn class_members(ranges: &[Range]) -> String {
    let letter = |symbol: Symbol| char::from_u32(symbol.0).unwrap_or(char::REPLACEMENT_CHARACTER);
    let mut text = String::new();
    for &(first, last) in ranges {
        push_escaped(&mut text, letter(first), SPECIAL_IN_CLASS);
        if first != last {
            text.push('-');
            push_escaped(&mut text, letter(last), SPECIAL_IN_CLASS);
        }
    }
    text
}

/// Reads the class that `text` begins with, and returns its members and the rest of `text`.
///
/// Returns `None` if the class is empty, is not closed, holds white space, or has a range that runs
/// backwards.
pub fn read_class(text: &str) -> Option<(Vec<Range>, &str)> {
    let mut rest = text.strip_prefix('[')?;
    // `[^]` is the class of the caret itself.
    let is_negated = rest.starts_with('^') && !rest.starts_with("^]");
    if is_negated {
        rest = &rest[1..];
    }

    let ends_members = |letter: char| matches!(letter, '[' | ']') || letter.is_whitespace();
    let mut members = Vec::new();
    while !rest.starts_with(ends_members) {
        let (range, after) = take_range(rest)?;
        members.extend(characters_in(range));
        rest = after;
    }
    let rest = rest.strip_prefix(']')?;
    if members.is_empty() {
        return None;
    }

    let members = merged(members);
    if is_negated {
        Some((other_characters(&members), rest))
    } else {
        Some((members, rest))
    }
}

/// Reads `a` or `a-z`. A word processor may have turned the hyphen into a dash.
fn take_range(text: &str) -> Option<(Range, &str)> {
    let (first, rest) = take_escaped(text)?;
    match rest.strip_prefix(['-', '–']) {
        // A hyphen at the very end of a class is a member.
        Some(after_hyphen) if !after_hyphen.starts_with(']') => {
            let (last, rest) = take_escaped(after_hyphen)?;
            (first <= last).then_some(((first.into(), last.into()), rest))
        }
        _ => Some(((first.into(), first.into()), rest)),
    }
}
