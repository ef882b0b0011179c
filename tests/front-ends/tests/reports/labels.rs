//! Syntax errors in grammars with labels.

use automata::automaton;

/// Makes the same language in each of several modules, with these further options.
macro_rules! languages {
    ($($name:ident($($option:tt)*) { $($rule:tt)* })*) => {$(
        #[automaton(
            left("||"), left("&&"), left("==", "!=", "<", ">"), left("+", "-"), left("*", "/"),
            right(Negation), left("(", "[", "."), $($option)*
        )]
        mod $name {
            #[automaton(skip = r"\s+")]
            #[derive(Clone, Debug, PartialEq)]
            pub(crate) enum Token {
                #[regex("[a-z]+")]
                #[label = "a name"]
                Name,
                #[regex("[0-9]+")]
                #[label = "a number"]
                Int,
            }

            rules! {
                Program -> Statement*;

                #[label = "a statement"]
                Statement -> "let" Name "=" Expr ";"
                    | "while" "(" Expr ")" "do" Statement* "end"
                    | "{" Statement* "}"
                    | "sort" Order ";"
                    | "use" Parens<Name> Parens<Int> ";"
                    | error ";";

                #[label = "an expression"]
                Expr -> Expr ("||" | "&&" | "==" | "!=" | "<" | ">" | "+" | "-" | "*" | "/") Expr
                    | #[prec = Negation] "-" Expr
                    | Expr "(" list(Expr, ",") ")"
                    | Expr "[" Expr "]"
                    | Expr "." Name
                    | "(" Expr ")"
                    | Name
                    | Int;

                #[inline]
                #[label = "an order"]
                Order -> "up" | "down" | "by" Name;

                #[label = "a group"]
                Parens<T> -> "(" T ")";

                $($rule)*
            }
        }
    )*};
}

languages! {
    plain() {}
    tables(backend = "table") {}
    forking(glr) {
        // After "try", two readings stay open until the token after the block.
        Statement -> First Statement "first" | Second Statement "second";
        First -> "try";
        Second -> "try";
    }
}

/// An input whose last token is wrong, or that ends too soon. Then its message and its opener.
const CASES: [(&str, &str, Option<usize>); 17] = [
    ("let x = )", r#"expected an expression, found ")""#, None),
    ("let 1", "expected a name, found a number", None),
    ("let x 1", r#"expected "=", found a number"#, None),
    (
        "let x = 1 y",
        r#"expected ";" or more of the expression, found a name"#,
        None,
    ),
    (
        "let x = f(1 2",
        r#"expected ")", "," or more of the expression, found a number"#,
        Some(9),
    ),
    (
        "let x = f(;",
        r#"expected an expression or ")", found ";""#,
        Some(9),
    ),
    ("let x = [", r#"expected an expression, found "[""#, None),
    (
        "let x = (a[(1) + 2)",
        r#"expected "]" or more of the expression, found ")""#,
        Some(10),
    ),
    (
        "let x = (1 + )",
        r#"expected an expression, found ")""#,
        None,
    ),
    (
        "let x = (1 +",
        "expected an expression, found end of input",
        Some(8),
    ),
    ("{ )", r#"expected a statement or "}", found ")""#, Some(0)),
    (
        "{ {} while (x) do }",
        r#"expected a statement or "end", found "}""#,
        Some(5),
    ),
    (
        "{ while (x)",
        r#"expected "do", found end of input"#,
        Some(2),
    ),
    ("{ use (a)", "expected a group, found end of input", Some(0)),
    ("use 1", "expected a group, found a number", None),
    ("sort ;", r#"expected an order, found ";""#, None),
    ("sort by ;", r#"expected a name, found ";""#, None),
];

/// Checks the cases after a `prefix`, through each entry point of a module.
macro_rules! check {
    ($module:ident, $prefix:expr) => {
        for (source, message, opener) in CASES {
            let source = format!("{}{source}", $prefix);
            let mut parser = $module::parser();
            let mut tokens = $module::Token::lexer(&source).spanned();
            let pushed = tokens.find_map(|(token, span)| parser.push(token.unwrap(), span).err());
            let errors = [
                $module::parse(&source).unwrap_err(),
                $module::parse_recovering(&source).1.remove(0),
                pushed.unwrap_or_else(|| parser.finish().unwrap_err()),
            ];
            for error in errors {
                assert_eq!(error.message().to_string(), message, "{source}");
                let start = error.opener().map(|span| span.start - $prefix.len());
                assert_eq!(start, opener, "{source}");
            }
        }
    };
}

#[test]
fn every_entry_point_words_an_error_with_labels() {
    check!(plain, "");
    check!(tables, "let a = (1); ");
}

#[test]
fn a_fork_changes_no_message() {
    check!(forking, "");
    check!(forking, "try ");
    let error = forking::parse("{ try try {} )").unwrap_err();
    assert_eq!(error.expected_labels(), [r#""first""#, r#""second""#]);
    let error = forking::parse("{ try let x").unwrap_err();
    assert_eq!(error.opener(), Some(0..1));
}

#[test]
fn the_exact_terminals_are_still_there() {
    use plain::Terminal;

    let error = plain::parse("let x = )").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"expected an expression, found ")" at byte 8"#
    );
    assert_eq!(error.expected(), ["Name", "Int", r#""(""#, r#""-""#]);
    let terminals: Vec<Terminal> = error.expected_terminals().collect();
    let expected = [
        Terminal::Name,
        Terminal::Int,
        Terminal::OpenParen,
        Terminal::Minus,
    ];
    assert_eq!(terminals, expected);
    assert_eq!(Terminal::Name.label(), Some("a name"));
    assert_eq!(Terminal::Name.text(), None);
    assert_eq!(Terminal::Let.text(), Some("let"));

    let parser = plain::parser();
    let names = parser.expected_terminals().map(Terminal::name);
    assert_eq!(names.collect::<Vec<_>>(), parser.expected());
    assert_eq!(
        parser.expected_terminals().last(),
        Some(Terminal::EndOfInput)
    );
}

#[automaton(skip = " ")]
mod layers {
    rules! {
        Assignment -> "x" "=" Expr ";" | "[" list(Expr, ",") "]";

        #[label = "an expression"]
        Expr -> Sum (("<" | ">" | "==" | "!=") Sum)*;
        Sum -> Sum ("+" | "-") Product | Product;
        Product -> Atom Factors;
        Factors -> ("*" | "/" | "%") Atom Factors | ();
        Atom -> "1" | "(" Expr ")";
    }
}

#[test]
fn operators_are_summed_up_however_the_levels_are_written() {
    for source in ["x = 1", "x = 1 < 1", "x = 1 * 1", "x = 1 == 1 + 1 / 1"] {
        let error = layers::parse(source).unwrap_err();
        let expected = [r#"";""#, "more of the expression"];
        assert_eq!(error.expected_labels(), expected, "{source}");
    }
    let error = layers::parse("[1, 1 1").unwrap_err();
    let expected = [r#"",""#, r#""]""#, "more of the expression"];
    assert_eq!(error.expected_labels(), expected);
}

#[automaton]
mod named_brackets {
    #[derive(Debug)]
    pub(crate) enum Token {
        LParen,
        RParen,
        Indent,
        Dedent,
        Let,
        #[label = "a line break"]
        Newline,
    }

    rules! {
        Item -> LParen Item* RParen | Indent Item* Dedent | Let Item Newline;
    }
}

#[test]
fn brackets_without_a_text_are_known_by_their_names() {
    use named_brackets::Token::*;

    let opener = |tokens: Vec<_>| named_brackets::parse_tokens(tokens).unwrap_err().opener();
    assert_eq!(opener(vec![Indent, LParen, Dedent]), Some(1..2));
    assert_eq!(opener(vec![Indent, LParen, RParen, RParen]), Some(0..1));
    assert_eq!(opener(vec![Let, LParen, RParen, Let]), None);
    assert_eq!(opener(vec![Let, Newline]), None);
}

#[automaton(skip = " ", left("+", "-", "*", "/", "%"), left("++", "--", "."))]
mod targets {
    #[automaton]
    #[derive(Debug)]
    pub(crate) enum Token {
        #[token("{")]
        #[token("<%")]
        OpenBrace,
        #[token("==")]
        #[label = "a comparison"]
        Same,
        #[token("!=")]
        #[label = "a comparison"]
        Different,
    }

    rules! {
        Start -> "f" (Name "=" Expr | Expr) ";" | "g" "{" "}" | "h" ("==" | "!=") | "i" Path "=";

        #[label = "an expression"]
        Expr -> Expr ("+" | "-" | "*" | "/" | "%") Expr | Counter ("++" | "--") | Primary;
        Primary -> Name | "1" | Primary "." Name;
        Counter -> Name;

        #[label = "a target"]
        Path -> Name | Primary "." Name;
        #[label = "a name"]
        Name -> "x";
    }
}

#[test]
fn a_message_says_nothing_twice() {
    let message = |source| targets::parse(source).unwrap_err().message().to_string();
    // A name can begin an expression.
    assert_eq!(message("f ;"), r#"expected an expression, found ";""#);
    assert_eq!(message("h ;"), r#"expected a comparison, found ";""#);
    assert_eq!(message("g =="), r#"expected "{", found "==""#);
    assert_eq!(
        message("f x x"),
        r#"expected "=", ";" or more of the expression, found "x""#
    );
}

#[automaton]
mod lines {
    rules! {
        #[label = "a statement"]
        Line -> Simples "\n";
        Simples -> Simple | Simples "&" Simple;

        #[label = "a statement"]
        Simple -> "x" | "x" ("=" | "+=" | "-=" | "*=" | "/=" | "%=" | "|=" | "^=") "x";
    }
}

#[test]
fn what_a_rule_needs_is_never_summed_up() {
    let error = lines::parse("x").unwrap_err();
    let expected = [r#""\n""#, r#""&""#, "more of the statement"];
    assert_eq!(error.expected_labels(), expected);
}

#[automaton]
mod paths {
    rules! {
        Start -> "=" Expr ";" | "u" Path ";";

        #[label = "an expression"]
        Expr -> Path;
        Path -> "x" | Path ("." | "/" | ":" | "-" | "+" | "@" | "#" | "~") "x";
    }
}

#[test]
fn nothing_is_called_an_expression_where_none_can_stand() {
    let error = paths::parse("=x").unwrap_err();
    let expected = [r#"";""#, "more of the expression"];
    assert_eq!(error.expected_labels(), expected);
    let error = paths::parse("ux").unwrap_err();
    assert_eq!(error.expected_labels(), error.expected());
}
