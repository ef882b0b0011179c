//! The tokens that random grammars draw on. Between them, they use every feature of a lexer.

/// A variant of the enum of tokens.
pub(crate) struct Token {
    pub(crate) name: &'static str,
    /// Its attribute. The tokens of layout have none.
    pub(crate) rule: &'static str,
    /// Texts that are this token wherever the grammar has it, if white space follows.
    pub(crate) texts: &'static [&'static str],
}

const fn token(name: &'static str, rule: &'static str, texts: &'static [&'static str]) -> Token {
    Token { name, rule, texts }
}

/// Every grammar has these, and uses them as brackets and separators.
pub(crate) const PUNCTUATION: &[Token] = &[
    token("Open", r#"token("(")"#, &["("]),
    token("Close", r#"token(")")"#, &[")"]),
    token("Comma", r#"token(",")"#, &[","]),
    token("Semicolon", r#"token(";")"#, &[";"]),
    token("Do", r#"token("do")"#, &["do"]),
    token("End", r#"token("end")"#, &["end"]),
];

/// Every grammar has these too.
pub(crate) const WORDS: &[Token] = &[
    token(
        "Name",
        r#"regex("[a-zé]+")"#,
        &["a", "bc", "é", "done", "gets"],
    ),
    token("Int", r#"regex("[0-9]+")"#, &["1", "23"]),
    token("Plus", r#"token("+")"#, &["+"]),
];

/// A grammar takes or leaves each of these groups.
pub(crate) const FEATURES: &[&[Token]] = &[
    // A scan falls back to a shorter match, by a few bytes or by any number.
    &[
        token("Float", r#"regex(r"[0-9]+\.[0-9]+")"#, &["1.5"]),
        token("Dot", r#"token(".")"#, &["."]),
    ],
    &[
        token("Arrow", r#"regex("<-*=")"#, &["<=", "<------="]),
        token("Less", r#"token("<")"#, &["<"]),
        token("Minus", r#"token("-")"#, &["-"]),
    ],
    // Long tokens, which may be left open.
    &[token(
        "Quoted",
        r#"regex("'[^']*'")"#,
        &["''", "'a ( \n b'"],
    )],
    &[token(
        "Nested",
        r#"nested("[", "]")"#,
        &["[]", "[a [ ) ] \n]"],
    )],
    &[token(
        "Fenced",
        r#"fenced("R(_*)!", close = "!$1")"#,
        &["R!!", "R__! !_ ( !__"],
    )],
    &[token(
        "Heredoc",
        r#"fenced("@([A-Z]+)\n", close_regex = "^ *$1:")"#,
        &["@E\n E\n E:"],
    )],
    // Look-ahead, and looking back.
    &[
        token(
            "Key",
            r#"regex("K+", followed_by = "[ \n]*[0-9]*=", priority = 1)"#,
            &[],
        ),
        token("Upper", r#"regex("K+")"#, &["K", "KK"]),
        token("Equals", r#"token("=")"#, &[]),
    ],
    &[
        token(
            "Directive",
            r#"regex("%+", at_line_start, priority = 1)"#,
            &[],
        ),
        token("Percent", r#"regex("%+")"#, &[]),
    ],
    &[
        token("Alone", r#"regex(r"(?-u:\b)X(?-u:\b)", priority = 1)"#, &[]),
        token("Ex", r#"token("X")"#, &[]),
    ],
    // Tokens that depend on the parser.
    &[token("Get", r#"token("get", when_expected)"#, &["get"])],
    &[
        token("Shift", r#"token(">>", when_expected)"#, &[">>"]),
        token("Greater", r#"token(">")"#, &[">"]),
    ],
    &[
        token(
            "Regex",
            r#"regex("/[a-z][a-z ]*/", when_expected)"#,
            &["/a/", "/a b/"],
        ),
        token("Slash", r#"token("/")"#, &["/"]),
    ],
];

/// A template such as `` `a{1}b` ``, which has a mode of its own.
pub(crate) const TEMPLATE: &[Token] = &[
    token("Tick", r#"token("`", push = Template)"#, &["`"]),
    token(
        "Text",
        r#"regex("[^`{]+", mode = Template)"#,
        &["t", " (\n# "],
    ),
    token(
        "Hole",
        r#"token("{", mode = Template, push = Main)"#,
        &["{"],
    ),
    token("HoleEnd", r#"token("}", pop)"#, &["}"]),
    token("TickEnd", r#"token("`", mode = Template, pop)"#, &["`"]),
];

pub(crate) const LAYOUT: &[Token] = &[
    token("Newline", "", &[]),
    token("Indent", "", &[]),
    token("Dedent", "", &[]),
];

/// Texts for edits and for junk, beside those of the tokens. Many are halves of tokens.
pub(crate) const FRAGMENTS: &[&str] = &[
    " ", " ", "\n", "\n", "\n  ", "\n     ", "\r\n", "\t", "#", "# c\n", "~*", "*~", "'", "[", "]",
    "R_!", "!_", "@E\n", "E:", "K", "=", " =", "%", "\n%", "X", "<--", "1.", "/a", "ge", "?", "😀",
    "\u{FEFF}", "\0",
];
