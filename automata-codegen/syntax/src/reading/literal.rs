//! The values of literals.

use super::cursor::{Cursor, Parse};
use super::error::Result;
use crate::{Literal, Span, TokenTree};

/// A literal, which may be a negative number, `true` or `false`.
pub struct Lit {
    /// What it stands for.
    pub value: LitValue,
    /// Its place.
    pub span: Span,
}

/// The value of a literal. Any suffix is left out.
#[derive(Debug, PartialEq, Eq)]
pub enum LitValue {
    /// `"…"` or `r"…"`.
    Str(String),
    /// `'…'`.
    Char(char),
    /// `b"…"` or `br"…"`.
    ByteStr(Vec<u8>),
    /// `b'…'`.
    Byte(u8),
    /// A whole number in any base.
    Int(i128),
    /// A literal that no option takes, or one that rustc refuses.
    Other,
}

impl Lit {
    /// Works out the value of `literal`.
    pub fn new(literal: &Literal) -> Self {
        Self {
            value: value(&literal.to_string()).unwrap_or(LitValue::Other),
            span: literal.span(),
        }
    }

    /// Its text, if it is a string.
    pub fn into_string(self) -> Option<String> {
        match self.value {
            LitValue::Str(text) => Some(text),
            _ => None,
        }
    }
}

impl Parse for Lit {
    fn parse(input: &mut Cursor) -> Result<Self> {
        let span = input.span();
        if input.eat("true") || input.eat("false") {
            let value = LitValue::Other;
            return Ok(Self { value, span });
        }
        let is_negative = input.eat("-");
        let Some(TokenTree::Literal(literal)) = input.peek(0) else {
            return Err(input.expected("a literal"));
        };
        input.take_visible();
        let value = match Self::new(&literal).value {
            value if !is_negative => value,
            LitValue::Int(number) => LitValue::Int(-number),
            _ => LitValue::Other,
        };
        Ok(Self { value, span })
    }
}

fn value(text: &str) -> Option<LitValue> {
    Some(match text.as_bytes() {
        [b'"' | b'r', ..] => LitValue::Str(String::from_utf8(content(text)?).ok()?),
        [b'\'', ..] => LitValue::Char(str::from_utf8(&content(text)?).ok()?.chars().next()?),
        [b'b', b'\'', ..] => LitValue::Byte(*content(&text[1..])?.first()?),
        [b'b', ..] => LitValue::ByteStr(content(&text[1..])?),
        [b'-', ..] => LitValue::Int(-integer(&text[1..])?),
        [b'0'..=b'9', ..] => LitValue::Int(integer(text)?),
        _ => return None,
    })
}

fn integer(text: &str) -> Option<i128> {
    let (base, mut rest) = match text.as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    let number = take_digits(&mut rest, base)?;
    // Anything else is a fraction, an exponent or the suffix of a float.
    matches!(rest, [] | [b'i' | b'u', ..]).then_some(number)
}

/// Takes digits and underscores from the front of `rest`. Returns `None` if they overflow.
fn take_digits(rest: &mut &[u8], base: u32) -> Option<i128> {
    let mut number = 0_i128;
    while let [byte, later @ ..] = *rest {
        if let Some(digit) = char::from(*byte).to_digit(base) {
            number = number.checked_mul(base.into())?.checked_add(digit.into())?;
        } else if *byte != b'_' {
            break;
        }
        *rest = later;
    }
    Some(number)
}

/// The bytes that a text in quotes stands for.
fn content(text: &str) -> Option<Vec<u8>> {
    let is_raw = text.as_bytes()[0] == b'r';
    let mut rest = between_quotes(text.as_bytes())?;
    let mut content = Vec::new();
    while let [byte, later @ ..] = rest {
        rest = later;
        if *byte == b'\\' && !is_raw {
            take_escape(&mut rest, &mut content)?;
        } else {
            content.push(*byte);
        }
    }
    Some(content)
}

/// Drops the outermost quotes, and any `r`, `#` and suffix around them.
fn between_quotes(mut text: &[u8]) -> Option<&[u8]> {
    while !matches!(text.first()?, b'"' | b'\'') {
        text = &text[1..];
    }
    while *text.last()? != text[0] {
        text = &text[..text.len() - 1];
    }
    text.get(1..text.len() - 1)
}

/// Takes what follows a backslash from the front of `rest`, and adds its value to `content`.
fn take_escape(rest: &mut &[u8], content: &mut Vec<u8>) -> Option<()> {
    let (&letter, later) = rest.split_first()?;
    *rest = later;
    match letter {
        b'n' => content.push(b'\n'),
        b'r' => content.push(b'\r'),
        b't' => content.push(b'\t'),
        b'0' => content.push(0),
        b'\\' | b'\'' | b'"' => content.push(letter),
        b'x' => {
            let (mut digits, later) = rest.split_at_checked(2)?;
            content.push(take_digits(&mut digits, 16)? as u8);
            *rest = later;
        }
        b'u' => {
            // The digits stand in braces.
            *rest = rest.get(1..)?;
            let letter = char::from_u32(take_digits(rest, 16)? as u32)?;
            *rest = rest.get(1..)?;
            content.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
        b'\n' | b'\r' => {
            while let [b' ' | b'\t' | b'\n' | b'\r', later @ ..] = *rest {
                *rest = later;
            }
        }
        _ => return None,
    }
    Some(())
}
