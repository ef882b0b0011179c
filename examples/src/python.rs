//! The tokens of Python 3.12, with f-strings and indentation, as its `tokenize` module gives them.
//!
//! An f-string mixes text and code, so it needs modes:
//!
//! | mode | what is read there |
//! |---|---|
//! | `RawSingle`, `RawDouble`, `RawLongSingle`, `RawLongDouble` | the text of a raw f-string |
//! | `Single`, `Double`, `LongSingle`, `LongDouble` | the same, with the escape `\N{…}` |
//! | `Doubled` | the second brace of `{{` or `}}`, which is dropped |
//! | `Field` | the code after `{`, up to `}` or `:` |
//! | `Brackets` | code in brackets inside a field, where `}` and `:` do not end the field |
//! | `Spec` | the format after that `:` |

use automata::automaton;

#[automaton(
    layout(
        indent = Indent, dedent = Dedent, newline = Newline, blank = Blank,
        brackets("(", ")", "[", "]", "{", "}"), comments(Comment), continuation = "\\",
    ),
    skip = "\u{FEFF}",
    // Of a doubled brace, only the first is text, so the second is skipped.
    skip("[{}]", mode = Doubled, pop),
    // A mode that extends another has all its rules, as well as its own.
    mode(Field, extends = Main),
    mode(Brackets, extends = Main),
    mode(Single, extends = RawSingle),
    mode(Double, extends = RawDouble),
    mode(LongSingle, extends = RawLongSingle),
    mode(LongDouble, extends = RawLongDouble),
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern prefix = "(?i-u)(u|r|b|br|rb)?",
    subpattern escape = r"\\(\r\n|(?s:.))",
    subpattern named = r"\\N\{[^}]*\}",
    // The text of an f-string up to a brace or the closing quote, for each kind of quote.
    subpattern single = r"(([^'\\{}\n]|\\(\r\n|[^{}])))*",
    subpattern double = r#"(([^"\\{}\n]|\\(\r\n|[^{}])))*"#,
    subpattern long_single = r"('{0,2}([^'\\{}]|\\(\r\n|[^{}])))*",
    subpattern long_double = r#"("{0,2}([^"\\{}]|\\(\r\n|[^{}])))*"#,
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token {
    Indent,
    Dedent,
    Newline,
    /// A line break that ends no statement.
    Blank,
    #[regex(r"#[^\r\n]*")]
    Comment,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Number,
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    Text,

    // The prefix and the quote pick the mode for the text.
    #[regex(r"[fF]'", push = Single)]
    #[regex(r"([fF][rR]|[rR][fF])'", push = RawSingle)]
    #[regex(r#"[fF]""#, push = Double)]
    #[regex(r#"([fF][rR]|[rR][fF])""#, push = RawDouble)]
    #[regex(r"[fF]'''", push = LongSingle)]
    #[regex(r"([fF][rR]|[rR][fF])'''", push = RawLongSingle)]
    #[regex(r#"[fF]""""#, push = LongDouble)]
    #[regex(r#"([fF][rR]|[rR][fF])""""#, push = RawLongDouble)]
    FormatStart,
    // Each kind of quote has five rules: for plain text, for text before a brace, which may end
    // in a backslash, for text that ends in `{{` or in `}}`, and for a named character.
    #[regex("(?&single)", mode = RawSingle)]
    #[regex(r"(?&single)\\?", mode = RawSingle, followed_by = "[{}]")]
    #[regex(r"(?&single)\\?\{", mode = RawSingle, followed_by = r"\{", push = Doubled)]
    #[regex(r"(?&single)\\?\}", mode = RawSingle, followed_by = r"\}", push = Doubled)]
    #[regex(r"(?&single)(?&named)", mode = Single)]
    #[regex("(?&double)", mode = RawDouble)]
    #[regex(r"(?&double)\\?", mode = RawDouble, followed_by = "[{}]")]
    #[regex(r"(?&double)\\?\{", mode = RawDouble, followed_by = r"\{", push = Doubled)]
    #[regex(r"(?&double)\\?\}", mode = RawDouble, followed_by = r"\}", push = Doubled)]
    #[regex(r"(?&double)(?&named)", mode = Double)]
    #[regex("(?&long_single)", mode = RawLongSingle)]
    #[regex(r"(?&long_single)'{0,2}\\?", mode = RawLongSingle, followed_by = "[{}]")]
    #[regex(
        r"(?&long_single)'{0,2}\\?\{",
        mode = RawLongSingle, followed_by = r"\{", push = Doubled,
    )]
    #[regex(
        r"(?&long_single)'{0,2}\\?\}",
        mode = RawLongSingle, followed_by = r"\}", push = Doubled,
    )]
    #[regex(r"(?&long_single)'{0,2}(?&named)", mode = LongSingle)]
    #[regex("(?&long_double)", mode = RawLongDouble)]
    #[regex(r#"(?&long_double)"{0,2}\\?"#, mode = RawLongDouble, followed_by = "[{}]")]
    #[regex(
        r#"(?&long_double)"{0,2}\\?\{"#,
        mode = RawLongDouble, followed_by = r"\{", push = Doubled,
    )]
    #[regex(
        r#"(?&long_double)"{0,2}\\?\}"#,
        mode = RawLongDouble, followed_by = r"\}", push = Doubled,
    )]
    #[regex(r#"(?&long_double)"{0,2}(?&named)"#, mode = LongDouble)]
    #[regex(r"([^\\{}]|\\[^{}])*\\?", mode = Spec, followed_by = "[{}]")]
    #[regex(r"([^\\{}]|\\[^{}])*(?&named)", mode = Spec)]
    FormatText,
    #[token("'", mode = RawSingle, pop)]
    #[token(r#"""#, mode = RawDouble, pop)]
    #[token("'''", mode = RawLongSingle, pop)]
    #[token(r#"""""#, mode = RawLongDouble, pop)]
    FormatEnd,

    // Inside a field, each bracket enters `Brackets`. Where a mode's own rule and an inherited one
    // have the same text, the mode's own wins.
    #[token("(")]
    #[token("(", mode(Field, Brackets), push = Brackets)]
    OpenParen,
    #[token(")")]
    #[token(")", mode = Brackets, pop)]
    CloseParen,
    #[token("[")]
    #[token("[", mode(Field, Brackets), push = Brackets)]
    OpenBracket,
    #[token("]")]
    #[token("]", mode = Brackets, pop)]
    CloseBracket,
    #[token("{")]
    #[token("{", mode(Field, Brackets), push = Brackets)]
    #[token(
        "{",
        mode(RawSingle, RawDouble, RawLongSingle, RawLongDouble),
        not_followed_by = r"\{",
        push = Field,
    )]
    #[token("{", mode = Spec, push = Field)]
    OpenBrace,
    #[token("}")]
    #[token("}", mode(Field, Brackets, Spec), pop)]
    CloseBrace,
    #[token(":")]
    #[token(":", mode = Field, switch = Spec)]
    Colon,
    // In `f"{x:=5}"`, the `:` begins the format `=5`.
    #[token(":=", not_in = Field)]
    ColonEqual,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token(",")] Comma,
    #[token("!")] Bang,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semicolon,
    #[token("=")] Equal,
    #[token("->")] Arrow,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinusEqual,
    #[token("*=")] StarEqual,
    #[token("/=")] SlashEqual,
    #[token("//=")] SlashSlashEqual,
    #[token("%=")] PercentEqual,
    #[token("@=")] AtEqual,
    #[token("&=")] AndEqual,
    #[token("|=")] OrEqual,
    #[token("^=")] CaretEqual,
    #[token(">>=")] ShiftRightEqual,
    #[token("<<=")] ShiftLeftEqual,
    #[token("**=")] StarStarEqual,
    #[token("<>")] LessGreater,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
}
