//! Tokens that a line break stands for.

use automata::{Gap, automaton};

#[automaton(implied(Implied, before("}")), left("+", "/"))]
mod script {
    #[automaton(skip = r"\s+", skip = r"/\*(?s:.)*?\*/")]
    #[derive(Clone, Debug, PartialEq)]
    pub(super) enum Token<'s> {
        #[regex("[a-z]")]
        Name(&'s str),
        #[regex(r"/[a-z]/", when_expected)]
        Regex(&'s str),
        #[regex("#.*", |_| automata::Skip)]
        Comment,
    }

    #[rule(Script -> Statement*)]
    fn script(statements: Vec<String>) -> String {
        statements.concat()
    }

    #[rule(Statement -> Expr End)]
    #[rule(Statement -> "var" Name End)]
    fn simple(value: impl ToString) -> String {
        value.to_string() + ";"
    }

    #[rule(Statement -> "{" Script "}")]
    fn block(script: String) -> String {
        format!("{{{script}}}")
    }

    #[rule(Statement -> "if" Name Statement)]
    fn conditional(condition: &str, body: String) -> String {
        format!("if {condition} {body}")
    }

    #[rule(Statement -> ";")]
    fn empty() -> String {
        ";".to_owned()
    }

    #[rule(Statement -> error End)]
    fn broken() -> String {
        "error;".to_owned()
    }

    #[rule(End -> ";" | Implied)]
    fn end() {}

    #[rule(Expr -> Name | Regex)]
    fn atom(text: &str) -> String {
        text.to_owned()
    }

    #[rule(Expr -> Expr ("+" | "/") Expr)]
    fn binary(left: String, right: String) -> String {
        format!("({left} {right})")
    }
}

#[automaton(implied(";", after(Name, ")", "}"), before("}")), skip = r"\s+")]
mod go {
    #[automaton]
    #[derive(Clone, Debug, PartialEq)]
    pub(super) enum Token {
        #[regex("[a-z]")]
        Name,
    }

    #[rule(File -> (Statement ";")*)]
    fn file(sizes: Vec<usize>) -> Vec<usize> {
        sizes
    }

    #[rule(Statement -> list(Operand, "+", nonempty))]
    fn sum(operands: Vec<usize>) -> usize {
        operands.iter().sum()
    }

    #[rule(Statement -> "{" File "}")]
    fn block(sizes: Vec<usize>) -> usize {
        100 * sizes.len()
    }

    #[rule(Operand -> Name | "(" Name ")")]
    fn operand() -> usize {
        1
    }
}

#[track_caller]
fn assert_reads(source: &str, expected: &str) {
    assert_eq!(script::parse(source).unwrap(), expected);
    assert_eq!(
        script::parse_recovering(source),
        (Some(expected.to_owned()), vec![])
    );

    let mut parser = script::parser();
    let mut lexer = script::Token::lexer(source);
    while let Some(result) = parser.push_next(&mut lexer) {
        result.unwrap();
    }
    assert!(parser.is_complete());
    assert_eq!(parser.finish().unwrap(), expected);
}

#[test]
fn a_token_is_implied_only_where_the_next_one_does_not_fit() {
    assert_reads("a\nb", "a;b;");
    assert_reads("a\n+ b\n;", "(a b);");
    assert_reads("{ a } { }", "{a;}{}");
    assert_reads("", "");
    assert_eq!(script::parse("a b").unwrap_err().span(), 2..3);
}

#[test]
fn every_kind_of_line_break_counts_and_so_does_one_in_a_comment() {
    for gap in ["\r", "\u{2028}", "\u{2029}", " /* \n */ ", " # note\n"] {
        assert_reads(&format!("a{gap}b"), "a;b;");
    }
    assert!(script::parse("a /* \u{2027} */ b").is_err());
}

#[test]
fn a_comment_that_a_callback_skips_is_not_the_next_token() {
    assert_reads("a\n# note\n+ b", "(a b);");
}

#[test]
fn a_new_name_is_not_taken_where_only_the_real_token_is() {
    assert_reads("if a ;", "if a ;");
    assert!(script::parse("if a\n").unwrap_err().is_incomplete());
}

#[test]
fn the_next_token_is_lexed_again_after_the_implied_one() {
    assert_reads("var a\n/x/ + b", "a;(/x/ b);");
    assert_reads("a\n/x/ b", "((a x) b);");
}

#[test]
fn recovery_goes_on_at_an_implied_token() {
    let (value, errors) = script::parse_recovering("a + + b c\nd");
    assert_eq!(value.unwrap(), "error;d;");
    assert_eq!(errors.len(), 1);
}

#[test]
fn after_a_listed_token_a_line_break_always_ends_the_statement() {
    assert_eq!(go::parse("a +\n(b)\n\nc").unwrap(), [2, 1]);
    assert_eq!(go::parse("{ a\n b }\n").unwrap(), [200]);
    let error = go::parse("(a\n)").unwrap_err();
    assert_eq!(error.found(), Some(&go::Token::Semicolon));
    assert_eq!(error.span(), 2..2);
    assert_eq!(
        error.to_string(),
        r#"expected ")", found a line break at byte 2"#
    );
    let written = go::parse("(a;)").unwrap_err();
    assert_eq!(written.to_string(), r#"expected ")", found ";" at byte 2"#);
    assert_eq!(go::parse("a\n+ b").unwrap_err().span(), 2..3);
}

#[test]
fn a_lexer_error_at_the_end_of_a_line_spares_the_next_line() {
    #[automaton(implied(";", after("x")), skip = r"\s+")]
    mod lines {
        rules! {
            Lines: Vec<bool> -> (Line ";")*;
            Line: bool -> "x" { true } | error { false };
        }
    }
    let (value, errors) = lines::parse_recovering("x ?\nx\n");
    assert_eq!(value, Some(vec![false, true]));
    assert_eq!(errors.len(), 1);
}

#[test]
fn tokens_from_elsewhere_bring_their_gaps() {
    use go::Token::{Name, Plus};
    let tokens = [
        (Name, Gap::None),
        (Plus, Gap::Space),
        (Name, Gap::LineBreak),
        (Name, Gap::LineBreak),
    ];
    assert_eq!(go::parse_tokens(tokens.clone()).unwrap(), [2, 1]);

    let mut parser = go::parser();
    for (place, (token, gap)) in tokens.into_iter().enumerate() {
        parser.push_after(gap, token, place..place + 1).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), [2, 1]);
}

#[test]
fn the_push_parser_carries_a_line_break_from_one_lexer_to_the_next() {
    let mut parser = script::parser();
    let mut completions = Vec::new();
    for line in ["a +\n", "b\n", "{ c\n", "}\n"] {
        let mut lexer = script::Token::lexer(line);
        while let Some(result) = parser.push_next(&mut lexer) {
            result.unwrap();
        }
        completions.push(parser.is_complete());
    }
    assert_eq!(completions, [false, true, false, true]);
    assert_eq!(parser.finish().unwrap(), "(a b);{c;}");
}
