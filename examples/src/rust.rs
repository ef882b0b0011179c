//! All of Rust's tokens.

use automata::automaton;

#[automaton(
    subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern exponent = "[eE][+-]?_*(?&digits)",
    subpattern escape = r"\\(x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}|[^xu])",
    skip = r"[\p{Pattern_White_Space}\u{FEFF}]+",
    skip = "//[^\n]*",
    // No regular expression can count how deeply comments nest, so this is a rule of its own kind.
    skip(nested("/*", "*/")),
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token<'s> {
    // These begin as the skipped comments do. `////` and `/***` are ordinary comments again.
    #[regex("//(!|/[^/\n])[^\n]*")]
    #[token("///", not_followed_by = "/")]
    #[nested("/*", "*/", followed_by = r"!|\*[^*/]")]
    DocComment(&'s str),
    // `#![` begins an attribute instead.
    #[regex(r"#![^\[\s][^\n]*", at_line_start)]
    Shebang,

    #[regex("(r#)?(?&name)")]
    Name(&'s str),
    #[regex("'(r#)?(?&name)")]
    Lifetime(&'s str),

    // A suffix cannot begin with `e`, which would be an exponent.
    #[regex("(?&digits)([a-df-zA-DF-Z][a-zA-Z0-9_]*)?")]
    #[regex("0x[0-9a-zA-Z_]+")]
    Integer(&'s str),
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))([a-zA-Z][a-zA-Z0-9_]*)?")]
    #[regex("(?&digits)f(16|32|64|128)")]
    // `1.` is a float, except in a range such as `1..2` or a method call such as `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float(&'s str),
    #[regex(r"b?'([^'\\\n]|(?&escape))'")]
    Character(&'s str),
    #[regex(r#"[bc]?"([^"\\]|(?&escape))*"([a-zA-Z_][a-zA-Z0-9_]*)?"#)]
    // A raw string ends with as many `#` as it begins with. `$1` stands for the opener's group.
    #[fenced(r#"[bc]?r(#*)""#, close = r#""$1"#)]
    Text(&'s str),

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("union")] Union,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("_")] Underscore,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinusEqual,
    #[token("*=")] StarEqual,
    #[token("/=")] SlashEqual,
    #[token("%=")] PercentEqual,
    #[token("^=")] CaretEqual,
    #[token("&=")] AndEqual,
    #[token("|=")] OrEqual,
    #[token("<<=")] ShiftLeftEqual,
    #[token(">>=")] ShiftRightEqual,
    #[token("=")] Equal,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token(">")] Greater,
    #[token("<")] Less,
    #[token(">=")] GreaterEqual,
    #[token("<=")] LessEqual,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEqual,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("#")] Hash,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
