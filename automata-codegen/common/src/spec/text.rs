//! The value of a literal in an attribute.

use automata_codegen_syntax::{Lit, LitValue, Literal, Span};

/// The value of a string, a character, a byte string or a byte.
#[derive(Clone, Debug)]
pub struct Text {
    /// The value. It is UTF-8 unless `is_bytes` is set.
    pub bytes: Vec<u8>,
    /// Whether it was written as `b"…"` or `b'…'`.
    pub is_bytes: bool,
    /// The place of the literal.
    pub span: Span,
}

impl Text {
    /// The value of `literal`, or `None` if it is a number or another kind of literal.
    pub fn of(literal: &Lit) -> Option<Self> {
        let bytes = match &literal.value {
            LitValue::Str(text) => text.as_bytes().to_vec(),
            LitValue::Char(letter) => letter.to_string().into_bytes(),
            LitValue::ByteStr(bytes) => bytes.clone(),
            LitValue::Byte(byte) => vec![*byte],
            _ => return None,
        };
        Some(Self {
            bytes,
            is_bytes: matches!(literal.value, LitValue::ByteStr(_) | LitValue::Byte(_)),
            span: literal.span,
        })
    }

    /// A literal with this value, at this place.
    pub fn literal(&self) -> Literal {
        let mut literal = match std::str::from_utf8(&self.bytes) {
            Ok(text) => Literal::string(text),
            Err(_) => Literal::byte_string(&self.bytes),
        };
        literal.set_span(self.span);
        literal
    }

    /// The value as the text of a pattern. In a byte string, bytes beyond ASCII become escapes.
    pub fn pattern(&self) -> String {
        if !self.is_bytes {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let mut pattern = String::new();
        for &byte in &self.bytes {
            if byte.is_ascii() {
                pattern.push(char::from(byte));
            } else {
                pattern.push_str(&format!("\\x{byte:02X}"));
            }
        }
        pattern
    }
}
