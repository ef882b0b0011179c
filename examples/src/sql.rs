//! SQL as PostgreSQL reads it, with dollar quoting and comments that nest.

use automata::automaton;

#[automaton(skip = r"\s+", skip = "--[^\n]*", skip(nested("/*", "*/")))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"[\p{L}_][\p{L}\p{N}_$]*")]
    #[regex(r#""([^"]|"")+""#)]
    Name(&'s str),
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number(&'s str),
    // A variant can have any number of rules.
    #[regex("[bBxXnN]?'([^']|'')*'")]
    #[regex(r"[eE]'([^'\\]|\\(?s:.)|'')*'")]
    // `$tag$ … $tag$` ends at the next copy of its opener, which the group captures as `$1`.
    #[fenced(r"(\$([\p{L}_][\p{L}\p{N}_]*)?\$)", close = "$1")]
    Text(&'s str),
    // A callback computes the value. If the number is too large, the token is an error.
    #[regex(r"\$[0-9]+", |lex| lex.slice()[1..].parse())]
    Parameter(u32),

    // `ignore_case` would also take `ſelect`, since Unicode folds the long s to `s`.
    #[token("and", ignore_ascii_case)] And,
    #[token("as", ignore_ascii_case)] As,
    #[token("begin", ignore_ascii_case)] Begin,
    #[token("by", ignore_ascii_case)] By,
    #[token("case", ignore_ascii_case)] Case,
    #[token("create", ignore_ascii_case)] Create,
    #[token("delete", ignore_ascii_case)] Delete,
    #[token("distinct", ignore_ascii_case)] Distinct,
    #[token("drop", ignore_ascii_case)] Drop,
    #[token("else", ignore_ascii_case)] Else,
    #[token("end", ignore_ascii_case)] End,
    #[token("from", ignore_ascii_case)] From,
    #[token("function", ignore_ascii_case)] Function,
    #[token("group", ignore_ascii_case)] Group,
    #[token("having", ignore_ascii_case)] Having,
    #[token("in", ignore_ascii_case)] In,
    #[token("insert", ignore_ascii_case)] Insert,
    #[token("into", ignore_ascii_case)] Into,
    #[token("is", ignore_ascii_case)] Is,
    #[token("join", ignore_ascii_case)] Join,
    #[token("like", ignore_ascii_case)] Like,
    #[token("limit", ignore_ascii_case)] Limit,
    #[token("not", ignore_ascii_case)] Not,
    #[token("null", ignore_ascii_case)] Null,
    #[token("on", ignore_ascii_case)] On,
    #[token("or", ignore_ascii_case)] Or,
    #[token("order", ignore_ascii_case)] Order,
    #[token("returns", ignore_ascii_case)] Returns,
    #[token("select", ignore_ascii_case)] Select,
    #[token("set", ignore_ascii_case)] Set,
    #[token("table", ignore_ascii_case)] Table,
    #[token("then", ignore_ascii_case)] Then,
    #[token("union", ignore_ascii_case)] Union,
    #[token("update", ignore_ascii_case)] Update,
    #[token("values", ignore_ascii_case)] Values,
    #[token("when", ignore_ascii_case)] When,
    #[token("where", ignore_ascii_case)] Where,
    #[token("with", ignore_ascii_case)] With,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("<>")] LessGreater,
    #[token("!=")] NotEqual,
    #[token("||")] OrOr,
    #[token("::")] ColonColon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("@")] At,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("?")] Question,
}
