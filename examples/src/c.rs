//! The tokens of C, before preprocessing.

use automata::automaton;

#[automaton(
    // A subpattern is a named piece of a pattern, which the rules use as `(?&exponent)`.
    subpattern exponent = "[eE][+-]?[0-9]+",
    subpattern prefix = "u8|[uUL]",
    // A skip ends with its line, so that a directive can begin the next.
    skip = r"[ \t\r\v\f]+\n?|\n",
    // A backslash joins two lines.
    skip = r"\\\r?\n",
    skip = "//[^\n]*",
    // The lazy `*?` makes the comment end at the first `*/`.
    skip = r"/\*(?s:.)*?\*/",
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token<'s> {
    /// Such as `#include`. Anywhere but at the start of a line, `#` is an operator.
    #[regex(r"[ \t]*#[ \t]*[a-z_]*", at_line_start)]
    Directive(&'s str),
    /// A variant with a `&str` and no callback gets the text of its match.
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("([0-9]+|0[xX][0-9a-fA-F]+|0[bB][01]+)[uUlL]*")]
    Integer(&'s str),
    #[regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)(?&exponent)?|[0-9]+(?&exponent))[fFlL]?")]
    #[regex(r"0[xX][0-9a-fA-F]*\.?[0-9a-fA-F]*[pP][+-]?[0-9]+[fFlL]?")]
    Real(&'s str),
    #[regex(r"(?&prefix)?'([^'\\\n]|\\.)+'")]
    Character(&'s str),
    #[regex(r#"(?&prefix)?"([^"\\\n]|\\(.|\r?\n))*""#)]
    Text(&'s str),

    // A keyword also matches `Name`. It wins because it is the more specific of the two.
    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,

    // The longest match wins, so `+=` is one token whatever the order of these rules.
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("~")] Tilde,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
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
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("->")] Arrow,
    #[token("#")] Hash,
    #[token("##")] HashHash,
    #[token("?")] Question,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
