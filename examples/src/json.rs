//! A parser for JSON (RFC 8259).
//!
//! ```
//! use automata_examples::json::{Value, parse};
//!
//! let expected = Value::Array(vec![Value::Number(1.5), Value::Null]);
//! assert_eq!(parse("[1.5, null]"), Ok(expected));
//! ```
//!
//! The same rules give a lossless syntax tree, for which no action runs:
//!
//! ```
//! use automata_examples::json::{ast, tree};
//!
//! let tree = tree(r#"{"a": [1, null]}"#);
//! assert_eq!(tree.root().to_sexp(), "(Json (Object (Member Text (Array Number))))");
//!
//! let Some(ast::Json::Object(object)) = ast::Json::cast(tree.root()) else { panic!() };
//! let member = object.members().next().unwrap();
//! assert_eq!(member.value().unwrap().text(), "[1, null]");
//! ```

use std::borrow::Cow;

use automata::automaton;
pub use grammar::{Error, Kind, Token, ast, parse, tree};

/// A JSON value. Text is borrowed from the source unless it has escapes.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

// The parser keeps its stack on the heap, and could take any depth. But dropping a `Value` is
// recursive, so without `max_depth` a deeply nested input would overflow the call stack then.
#[automaton(tree, start = Json, max_depth = 4096)]
mod grammar {
    use super::{Cow, Value, unquote};

    #[automaton(skip = r"[ \t\r\n]+")]
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Token<'s> {
        /// A number as it is written. A tree has no use for its value, so an action converts it.
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number(&'s str),
        /// A string as it is written, with its quotes and escapes.
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
        Text(&'s str),
    }

    rules! {
        Json: Value<'s> ->
            | "null" { Value::Null }
            | "true" { Value::Bool(true) }
            | "false" { Value::Bool(false) }
            // A label that begins with `_` is only for the action, and leaves the tree alone.
            | _digits:Number { Value::Number(_digits.parse().expect("the lexer has checked it")) }
            | _text:Text { Value::Text(unquote(_text)) }
            // This is zero or more of `Json` with commas between them. Its value is a `Vec`.
            | #[node = Array] "[" items:list(Json, ",") "]" { Value::Array(items) }
            | #[node = Object] "{" members:list(Member, ",") "}" { Value::Object(members) };

        Member: (Cow<'s, str>, Value<'s>) -> key:Text ":" value:Json { (unquote(key), value) };
    }
}

/// The text that a string stands for. The lexer has made sure that its escapes are well formed.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    // An escape is a unit of UTF-16, and some characters take two. Half of such a pair becomes the
    // replacement character.
    let mut units = Vec::new();
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        let (unit, after_escape) = read_escape(after_backslash);
        units.extend(plain.encode_utf16());
        units.push(unit);
        rest = after_escape;
    }
    Cow::Owned(String::from_utf16_lossy(&units) + rest)
}

/// The value of the escape that `text` begins with, after its backslash, and the rest of `text`.
fn read_escape(text: &str) -> (u16, &str) {
    let (letter, rest) = text.split_at(1);
    let byte = match letter.as_bytes()[0] {
        b'u' => {
            let (digits, rest) = rest.split_at(4);
            let unit = u16::from_str_radix(digits, 16).expect("the lexer has checked the digits");
            return (unit, rest);
        }
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        itself => itself,
    };
    (byte.into(), rest)
}
