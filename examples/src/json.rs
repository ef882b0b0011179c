//! JSON (RFC 8259), to a value.

use std::borrow::Cow;

use automata::automaton;
pub use grammar::{Error, Token, parse};

/// Text is borrowed from the source unless it has escapes.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

// Dropping a `Value` recurses, so its depth needs a limit, though parsing it does not.
#[automaton(start = Json, max_depth = 4096)]
mod grammar {
    use super::{Cow, Value, unquote};

    #[automaton(skip = r"[ \t\r\n]+")]
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse())]
        Number(f64),
        /// With its quotes and escapes.
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
        Text(&'s str),
    }

    #[rule(Json -> "null")]
    fn null() -> Value<'static> {
        Value::Null
    }

    #[rule(Json -> "true")]
    fn yes() -> Value<'static> {
        Value::Bool(true)
    }

    #[rule(Json -> "false")]
    fn no() -> Value<'static> {
        Value::Bool(false)
    }

    #[rule(Json -> Number)]
    fn number(number: f64) -> Value<'static> {
        Value::Number(number)
    }

    #[rule(Json -> Text)]
    fn text(quoted: &str) -> Value<'_> {
        Value::Text(unquote(quoted))
    }

    #[rule(Json -> "[" list(Json, ",") "]")]
    fn array(items: Vec<Value<'_>>) -> Value<'_> {
        Value::Array(items)
    }

    #[rule(Json -> "{" list(Member, ",") "}")]
    fn object<'s>(members: Vec<(Cow<'s, str>, Value<'s>)>) -> Value<'s> {
        Value::Object(members)
    }

    #[rule(Member -> Text ":" Json)]
    fn member<'s>(key: &'s str, value: Value<'s>) -> (Cow<'s, str>, Value<'s>) {
        (unquote(key), value)
    }
}

/// The lexer has checked the escapes. Half a surrogate pair becomes U+FFFD.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let text = &quoted[1..quoted.len() - 1];
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let length = if escape.starts_with('u') { 5 } else { 1 };
        units.push(match escape.as_bytes()[0] {
            b'u' => u16::from_str_radix(&escape[1..length], 16).unwrap_or(0xFFFD),
            b'b' => 0x08,
            b't' => 0x09,
            b'n' => 0x0A,
            b'f' => 0x0C,
            b'r' => 0x0D,
            itself => itself.into(),
        });
        rest = &escape[length..];
    }
    Cow::Owned(String::from_utf16_lossy(&units) + rest)
}
