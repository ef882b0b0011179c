//! `prefer`, and the error for a tie.

use automata::{ErrorKind, automaton};

#[automaton(glr)]
mod dangling {
    #[automaton(skip = " ")]
    pub enum Token {}

    rules! {
        Statement: String -> If | IfElse | "x" { "x".into() };
        If: String -> #[prefer = 1] "if" a:Statement { format!("if({a})") };
        IfElse: String -> "if" a:Statement "else" b:Statement { format!("if({a}, {b})") };
    }
}

#[test]
fn a_preference_is_seen_through_rules_that_pass_their_text_on() {
    let parse = |source| dangling::parse(source).unwrap();
    assert_eq!(parse("if if x else x"), "if(if(x, x))");
    assert_eq!(parse("if if if x else x else x"), "if(if(if(x, x), x))");
}

#[automaton(glr)]
mod statements {
    #[automaton(skip = " +")]
    pub enum Token {
        #[regex("[a-z]")]
        Name,
    }

    #[rule(Program -> Statement*)]
    fn program(statements: Vec<&'static str>) -> String {
        statements.join(" ")
    }

    #[rule(Statement -> Declaration ";")]
    fn declaration_statement() -> &'static str {
        "declaration"
    }

    #[rule(Statement -> Expr ";")]
    fn expression_statement() -> &'static str {
        "expression"
    }

    #[rule(Statement -> "skip" Expr ";" | "skip" Name "-" Name "-" Name ";" "!")]
    fn skipped() -> &'static str {
        "skip"
    }

    #[rule(Declaration -> Name "*" Name, prefer = 1)]
    #[rule(Declaration -> Name "(" Name ")", prefer = -1)]
    #[rule(Declaration -> Name "&" Name)]
    fn declaration() {}

    #[rule(Expr -> Name | Expr ("*" | "&" | "-") Expr | Name "(" Expr ")")]
    fn expression() {}
}

#[test]
fn a_preference_deeper_down_decides_if_none_above_does() {
    let value = statements::parse("a * b; f(x); a - b;").unwrap();
    assert_eq!(value, "declaration expression expression");
}

#[test]
fn a_tie_names_both_rules_and_the_span() {
    let error = statements::parse("x; a & b; y;").unwrap_err();
    let rules = [
        r#"Statement -> Declaration ";""#,
        r#"Statement -> Expr ";""#,
    ];
    assert_eq!(error.kind(), &ErrorKind::Ambiguous);
    assert_eq!(error.ambiguous_rules(), Some(rules));
    assert!(error.expected_labels().is_empty());
    assert_eq!(error.span(), 3..9);

    let error = statements::parse("x; f(a - b - c);").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"ambiguous input: `Expr -> Expr "-" Expr` matches in two ways at bytes 5..14"#
    );
    assert_eq!(error.span(), 5..14);
}

#[test]
fn a_tie_counts_only_in_the_final_parse() {
    assert_eq!(statements::parse("skip a - b - c; !").unwrap(), "skip");
    let error = statements::parse("a & b; x; y y").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::UnexpectedToken);
}

#[automaton(glr)]
mod words {
    rules! {
        Text: String -> words:Word* { words.join(" ") };
        Word: &'static str -> "a" { "a" } | "b" { "b" } | #[prefer = 1] "a" "b" { "ab" };
    }
}

#[test]
fn the_items_of_a_list_add_up() {
    assert_eq!(words::parse("ab").unwrap(), "ab");
    assert_eq!(words::parse("aabbab").unwrap(), "a ab b ab");
}

#[automaton(glr, left("-"))]
mod operators {
    rules! {
        Expr: String -> a:Expr op:Op b:Expr { format!("({a}{op}{b})") } | "x" { "x".into() };

        #[inline]
        Op: char -> #[prefer = 2] "+" { '+' } | #[prefer = 1] "*" { '*' } | "-" { '-' };
    }
}

#[test]
fn an_inline_rule_lends_its_preference_and_precedence_still_applies() {
    let parse = |source| operators::parse(source).unwrap();
    assert_eq!(parse("x*x+x*x"), "((x*x)+(x*x))");
    assert_eq!(parse("x-x-x+x"), "(((x-x)-x)+x)");
}

#[automaton(glr, skip = " +")]
mod late_fork {
    rules! {
        Line -> Prefix Either;
        Either -> One | Other;
        Prefix -> "p" "p" "p";
        One -> Nothing "a" "b";
        Other -> Nothing "a" "b";
        Nothing -> ();
    }
}

#[test]
fn the_span_of_a_tie_may_begin_before_the_fork_and_with_an_empty_symbol() {
    assert_eq!(late_fork::parse("p p p  a b ").unwrap_err().span(), 7..10);
}
