//! JSON (RFC 8259).

use automata::automaton;

#[automaton(skip = r"[ \t\r\n]+")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse())]
    Number(f64),
    /// With its quotes and escapes.
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    Text(&'s str),

    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}
