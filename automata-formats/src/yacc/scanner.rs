//! The tokens of a `.y` file, up to its second `%%`.

use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A name, or a character or string with its quotes.
    Symbol(String),
    Number(usize),
    /// Without its `%`.
    Directive(String),
    /// An action or other code in braces.
    Code,
    /// `%%`
    Section,
    Sign(char),
}

/// Each token with its line. Comments, prologues, `<types>` and `[names]` are left out.
pub(super) fn scan(text: &str) -> Result<Vec<(Token, usize)>, Error> {
    let (mut tokens, mut rest, mut line, mut sections) = (Vec::new(), text, 1, 0);
    while let Some(first) = rest.chars().next() {
        let unclosed = |what: &str| Error::new(line, format!("this {what} is never closed"));
        let word = |from: usize| {
            from + rest[from..]
                .find(|c: char| !c.is_ascii_alphanumeric() && !"_.-".contains(c))
                .unwrap_or(rest.len() - from)
        };
        let (length, token) = match rest.as_bytes() {
            _ if first.is_whitespace() || first == ',' => (first.len_utf8(), None),
            [b'/', b'/' | b'*', ..] => (comment(rest).ok_or_else(|| unclosed("comment"))?, None),
            [b'%', b'%', ..] if sections == 1 => break,
            [b'%', b'%', ..] => (2, Some(Token::Section)),
            [b'%', b'{', ..] => (code(rest, true).ok_or_else(|| unclosed("`%{`"))?, None),
            [b'%', b'?', ..] => (2, None),
            [b'%', ..] => (
                word(1),
                Some(Token::Directive(rest[1..word(1)].replace('_', "-"))),
            ),
            [b'#', b'l', b'i', b'n', b'e', ..] => (rest.find('\n').unwrap_or(rest.len()), None),
            [b'{', ..] => (
                code(rest, false).ok_or_else(|| unclosed("`{`"))?,
                Some(Token::Code),
            ),
            [b'<', ..] => (type_tag(rest).ok_or_else(|| unclosed("`<`"))?, None),
            [b'[', ..] => (rest.find(']').ok_or_else(|| unclosed("`[`"))? + 1, None),
            // `_("text")` is an alias that is to be translated.
            [b'_', b'(', b'"', ..] => (2, None),
            [b')', ..] => (1, None),
            [b'\'' | b'"', ..] => {
                let length = quoted(rest).ok_or_else(|| unclosed("quote"))?;
                (length, Some(Token::Symbol(canonical(&rest[..length]))))
            }
            [b'0'..=b'9', ..] => {
                let digits = &rest[..word(0)];
                let value = digits
                    .strip_prefix("0x")
                    .map_or_else(|| digits.parse(), |hex| usize::from_str_radix(hex, 16));
                (
                    digits.len(),
                    Some(Token::Number(value.unwrap_or(usize::MAX))),
                )
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => {
                (word(0), Some(Token::Symbol(rest[..word(0)].into())))
            }
            _ => (first.len_utf8(), Some(Token::Sign(first))),
        };
        sections += usize::from(token == Some(Token::Section));
        tokens.extend(token.map(|token| (token, line)));
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

fn comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        Some(text.find('\n').unwrap_or(text.len()))
    } else {
        Some(text[2..].find("*/")? + 4)
    }
}

/// The length of a character or a string that ends on its line.
fn quoted(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The length of code in braces, or of a `prologue` in `%{` and `%}`.
fn code(text: &str, prologue: bool) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        at += match &text.as_bytes()[at..] {
            [] => return None,
            [b'%', b'}', ..] if prologue => return Some(at + 2),
            [b'}', ..] if !prologue && depth == 1 => return Some(at + 1),
            [brace @ (b'{' | b'}'), ..] => {
                depth = if *brace == b'{' {
                    depth + 1
                } else {
                    depth.saturating_sub(1)
                };
                1
            }
            [b'/', b'/' | b'*', ..] => comment(&text[at..])?,
            [b'"', ..] => quoted(&text[at..]).unwrap_or(1),
            // Any other apostrophe is a lifetime or a digit separator.
            [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] => quoted(&text[at..]).unwrap_or(1),
            _ => 1,
        };
    }
}

fn type_tag(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, byte): &(usize, u8)| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.bytes().enumerate().find(closes).map(|(at, _)| at + 1)
}

/// One spelling for each character: `'\x41'` and `'\101'` are `'A'`.
fn canonical(literal: &str) -> String {
    let Some(escape) = literal
        .strip_prefix("'\\")
        .and_then(|rest| rest.strip_suffix('\''))
    else {
        return literal.into();
    };
    let code = match escape {
        "n" => Some(b'\n'),
        "t" => Some(b'\t'),
        "r" => Some(b'\r'),
        "\"" | "?" => escape.bytes().next(),
        _ => escape
            .strip_prefix('x')
            .map_or_else(
                || u8::from_str_radix(escape, 8),
                |hex| u8::from_str_radix(hex, 16),
            )
            .ok(),
    };
    match code {
        Some(b'"') => "'\"'".into(),
        Some(code) => format!("'{}'", code.escape_ascii()),
        None => literal.into(),
    }
}
