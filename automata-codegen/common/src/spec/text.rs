//! A literal's value.

use proc_macro2::Span;
use syn::Lit;

#[derive(Clone, Debug)]
pub struct Text {
    pub bytes: Vec<u8>,
    /// Whether it was written as `b"…"`.
    pub is_bytes: bool,
    pub span: Span,
}

impl Text {
    pub fn of(literal: &Lit) -> Option<Self> {
        let (bytes, is_bytes) = match literal {
            Lit::Str(text) => (text.value().into_bytes(), false),
            Lit::Char(letter) => (letter.value().to_string().into_bytes(), false),
            Lit::ByteStr(bytes) => (bytes.value(), true),
            Lit::Byte(byte) => (vec![byte.value()], true),
            _ => return None,
        };
        Some(Self {
            bytes,
            is_bytes,
            span: literal.span(),
        })
    }

    /// As the text of a pattern. In a byte string, bytes beyond ASCII become escapes.
    pub fn pattern(&self) -> String {
        if !self.is_bytes {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let spell = |&byte: &u8| {
            if byte.is_ascii() {
                char::from(byte).to_string()
            } else {
                format!("\\x{byte:02X}")
            }
        };
        self.bytes.iter().map(spell).collect()
    }
}
