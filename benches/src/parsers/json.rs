//! JSON. The rules are grouped by their actions, whose names list the kinds of their arguments.

grammar! {
    skip: [r"[ \t\r\n]+"],
    options: [start = Value],
    tokens: {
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

    #[rule(Value -> "true")]
    #[rule(Value -> "false")]
    #[rule(Value -> "null")]
    #[rule(Value -> "[" "]")]
    #[rule(Value -> "{" "}")]
    fn node_empty<'s>() -> N<'s> {
        N::node([])
    }

    #[rule(Value -> Number)]
    #[rule(Value -> Text)]
    fn leaf<'s>(a: &'s str) -> N<'s> {
        N::leaf(a)
    }

    #[rule(Value -> "[" Values "]")]
    #[rule(Value -> "{" Members "}")]
    fn same<'s>(a: N<'s>) -> N<'s> {
        a
    }

    #[rule(Member -> Text ":" Value)]
    fn node_text_tree<'s>(a: &'s str, b: N<'s>) -> N<'s> {
        N::node([N::leaf(a), b])
    }

    #[rule(Values -> Value)]
    #[rule(Members -> Member)]
    fn node_tree<'s>(a: N<'s>) -> N<'s> {
        N::node([a])
    }

    #[rule(Values -> Values "," Value)]
    #[rule(Members -> Members "," Member)]
    fn append_tree_tree<'s>(a: N<'s>, b: N<'s>) -> N<'s> {
        a.append(b)
    }
}
