//! `error` rules, and actions that fail, inside forks.

use automata::automaton;

#[automaton(glr, error = &'static str)]
mod blocks {
    #[automaton(skip = " +")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
    }

    rules! {
        Block: String -> statements:Statement* { statements.join(" ") };
        Statement: String -> Expr ";" | e:error ";" {
            assert!(span!().contains(&e.error.span().start));
            format!("error{:?}", span!())
        };
        Expr: String ->
            | #[fallible] name:Name { if name == "bad" { Err("bad") } else { Ok(name.into()) } }
            | "{" block:Block "}" { format!("{{{block}}}") }
            | "(" items:list(Assignment, ",") ")" { format!("tuple({})", items.join(" ")) }
            | "(" items:list(Parameter, ",") ")" "=>" body:Expr {
                format!("fn({}){body}", items.join(" "))
            };
        Assignment: String -> Expr | a:Target "=" b:Expr { format!("{a}:={b}") };
        Target: String -> name:Name { name.into() };
        Parameter: String -> name:Name { name.into() } | a:Name "=" b:Expr { format!("{a}={b}") };
    }
}

/// The value, and the text of each error.
fn recover(source: &str) -> (Option<String>, Vec<&str>) {
    let (value, errors) = blocks::parse_recovering(source);
    let texts = errors.iter().map(|error| &source[error.span()]);
    (value, texts.collect())
}

#[test]
fn an_error_inside_a_fork_leaves_all_its_readings_open() {
    let (value, errors) = recover("(a = { b; c d; e; }) => f; (a = { ? ; });");
    assert_eq!(
        value.unwrap(),
        "fn(a={b error10..14 e})f tuple(a:={error34..37})"
    );
    assert_eq!(errors, ["d", "?"]);
}

#[test]
fn an_error_rule_below_a_fork_drops_it() {
    let (value, errors) = recover("x; (a, b c); y;");
    assert_eq!(value.unwrap(), "x error3..12 y");
    assert_eq!(errors, ["c"]);
}

#[test]
fn an_error_that_no_rule_takes_ends_the_parse() {
    assert_eq!(recover("(a, b"), (None, vec![""]));
}

#[test]
fn parsing_goes_on_from_a_deferred_action_that_fails() {
    let (value, errors) = recover("(a = { bad; b; bad; }) => f; y;");
    assert_eq!(value.unwrap(), "fn(a={error7..11 b error15..19})f y");
    assert_eq!(errors, ["bad", "bad"]);

    let (value, errors) = recover("(a, bad, c); y;");
    assert_eq!(value.unwrap(), "error0..12 y");
    assert_eq!(errors, ["bad"]);
}

#[test]
fn a_failed_action_and_a_syntax_error_in_one_fork_are_each_reported_once_and_in_order() {
    let (value, errors) = recover("(a = { bad; b c; d; }) => f;");
    assert_eq!(value.unwrap(), "fn(a={error7..11 error12..16 d})f");
    assert_eq!(errors, ["bad", "c"]);
}
