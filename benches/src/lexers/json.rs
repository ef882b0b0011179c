//! JSON, with tokens that hold their text.

language! {
    skip: [r"[ \t\r\n]+"],
    #[allow(dead_code)]
    pub(crate) enum Token<'s> {
        #[token("true")] True,
        #[token("false")] False,
        #[token("null")] Null,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(&'s str),
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text(&'s str),
    }
}
