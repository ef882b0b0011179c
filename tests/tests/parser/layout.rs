//! Parsers whose lexers have `layout`: incomplete input, and recovery in blocks.

use automata::{ErrorKind, automaton};

#[automaton]
mod script {
    #[automaton(layout(
        indent = Indent,
        dedent = Dedent,
        newline = Newline,
        brackets("(", ")"),
        continuation = "\\"
    ))]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        Indent,
        Dedent,
        Newline,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    #[rule(File -> Stmt*)]
    fn file(statements: Vec<String>) -> String {
        statements.join(" ")
    }

    #[rule(Stmt -> "let" Name "=" Expr Newline)]
    fn bind(name: &str) -> String {
        name.into()
    }

    #[rule(Header -> "if" Expr ":" Newline)]
    #[rule(Opening -> Header Indent)]
    #[rule(Expr -> Atom | Expr "+" Atom)]
    #[rule(Atom -> "1" | "(" Expr ")")]
    fn nothing() {}

    #[rule(Atom -> Name, fallible)]
    fn variable(name: &str) -> Result<(), String> {
        Err(format!("unknown {name}"))
    }

    #[rule(Stmt -> Opening Stmt+ Dedent)]
    fn block(body: Vec<String>) -> String {
        format!("if[{}]", body.join(" "))
    }

    #[rule(Stmt -> error Newline | Header error)]
    fn bad_line() -> String {
        "?".into()
    }

    #[rule(Stmt -> error Newline? Indent Stmt+ Dedent)]
    fn bad_block(body: Vec<String>) -> String {
        format!("?[{}]", body.join(" "))
    }
}

#[test]
fn a_wrong_token_that_layout_adds_at_the_end_means_incomplete_input() {
    let cases = [
        ("let a = (1 +", true),
        ("let a = (1 +\n", true),
        ("let a = 1 + \\\n", true),
        ("let a =", true),
        ("if 1:", true),
        ("if 1:\n", true),
        ("if 1:\n  if 1:", true),
        ("if 1:\n  if 1:\n", true),
        ("if 1:\n  if 1:\n\n  ", true),
        ("if 1:\n  let a = (1", true),
        ("let a =\n", false),
        ("let a =\r\n  ", false),
        ("if 1:\n  let a =\n", false),
        ("let a = 1)", false),
        ("let a = zz", false),
        ("if 1:\n  if 1:\nlet a = 1", false),
    ];
    for (text, is_incomplete) in cases {
        let answers = [
            script::parse(text).unwrap_err().is_incomplete(),
            script::parse_recovering(text).1[0].is_incomplete(),
        ];
        assert_eq!(answers, [is_incomplete; 2], "{text:?}");
    }
    let error = script::parse("let a = (1 +\n").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::UnexpectedToken);
    assert_eq!(error.found(), Some(&script::Token::Newline));
    assert_eq!(error.span(), 13..13);
}

#[test]
fn a_mistake_costs_neither_its_block_nor_the_statement_after_it() {
    let cases = [
        // The header is wrong.
        ("if zz:\n  let a = 1\n  let c = 1\n", "?[a c] b", 1),
        ("if 1 1:\n  let a = 1\n", "?[a] b", 1),
        ("if 1\n  let a = 1\n", "?[a] b", 1),
        ("if 1:\n  if zz:\n    let a = 1\n", "if[?[a]] b", 1),
        ("if zz:\n  if zz:\n    let a = 1\n", "?[?[a]] b", 2),
        // A line in the block is wrong.
        ("if 1:\n  let a = zz\n", "if[?] b", 1),
        ("if 1:\n  let let a = 1\n  let c = 1\n", "if[? c] b", 1),
        ("if zz:\n  let a =\n  let c = 1\n", "?[? c] b", 2),
        // A block has no header, or a header has no block.
        ("let a = 1\n  let c = 1\n", "a ?[c] b", 1),
        ("if 1:\n", "? b", 1),
        ("if 1:\n  if 1:\n", "if[?] b", 1),
        ("if zz:\n", "? b", 1),
    ];
    for (front, statements, count) in cases {
        let text = format!("{front}let b = 1\n");
        let (value, errors) = script::parse_recovering(&text);
        assert_eq!(value.as_deref(), Some(statements), "{text:?}");
        assert_eq!(errors.len(), count, "{text:?}");
    }
}
