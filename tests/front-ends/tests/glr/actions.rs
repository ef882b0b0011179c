//! Actions are deferred, and run once, for the reading that wins.

use std::rc::Rc;

use automata::{ErrorKind, automaton};

macro_rules! arrows {
    ($name:ident, $backend:literal) => {
        /// `(a, b)` is a tuple, unless `=>` follows.
        #[automaton(glr(Pattern), backend = $backend, error = String)]
        pub mod $name {
            #[automaton(skip = " +")]
            #[derive(Clone, Debug, PartialEq)]
            pub enum Token<'s> {
                #[regex("[a-z]+")]
                Name(&'s str),
            }

            #[rule(Expr -> Name, fallible)]
            fn variable(#[context] log: &mut Vec<String>, name: &str) -> Result<String, String> {
                log.push(format!("use {name}"));
                if name == "bad" {
                    return Err("a bad variable".to_owned());
                }
                Ok(name.to_owned())
            }

            #[rule(Expr -> "(" list(Expr, ",") ")")]
            fn tuple(#[span] span: automata::Span, items: Vec<String>) -> String {
                format!("tuple{span:?}[{}]", items.join(" "))
            }

            #[rule(Expr -> "(" list(Pattern, ",") ")" "=>" Expr)]
            fn arrow(parameters: Vec<String>, body: String) -> String {
                format!("fn[{}]{{{body}}}", parameters.join(" "))
            }

            #[rule(Pattern -> Name)]
            fn binding(#[context] log: &mut Vec<String>, name: &str) -> String {
                log.push(format!("bind {name}"));
                name.to_owned()
            }

            #[rule(Pattern -> "(" list(Pattern, ",") ")")]
            fn destructuring(items: Vec<String>) -> String {
                format!("<{}>", items.join(" "))
            }
        }
    };
}

arrows!(arrows, "auto");
arrows!(arrows_in_tables, "table");
arrows!(arrows_in_matches, "match");

#[test]
fn only_the_winners_actions_run_and_in_order() {
    let source = "(a, (b, c)) => (d, (e) => f, (g))";
    let value = "fn[a <b c>]{tuple15..33[d fn[e]{f} tuple29..32[g]]}";
    let order = "bind a, bind b, bind c, use d, bind e, use f, use g";
    let mut logs = [Vec::new(), Vec::new(), Vec::new()];
    let [auto, table, matches] = &mut logs;
    assert_eq!(arrows::parse(source, auto).unwrap(), value);
    assert_eq!(arrows_in_tables::parse(source, table).unwrap(), value);
    assert_eq!(arrows_in_matches::parse(source, matches).unwrap(), value);
    for log in logs {
        assert_eq!(log.join(", "), order);
    }
}

#[test]
fn an_action_fails_only_in_the_reading_that_wins() {
    let parse = |source| arrows::parse(source, &mut Vec::new());
    assert_eq!(parse("(a, bad) => c").unwrap(), "fn[a bad]{c}");
    let error = parse("(a, bad, c)").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::Action("a bad variable".into()));
    assert_eq!(error.span(), 4..7);
}

#[test]
fn errors_expect_what_any_reading_could_take() {
    let parse = |source| arrows::parse(source, &mut Vec::new()).unwrap_err();
    assert_eq!(parse("(a, b) c").expected(), [r#""=>""#, "end of input"]);
    assert_eq!(parse("(a, b) ?").expected(), [r#""=>""#, "end of input"]);
    assert_eq!(parse("((a) => b, c) =>").expected(), ["end of input"]);
    assert!(parse("(a, b").is_incomplete());
}

#[test]
fn tokens_can_be_passed_in_or_pushed() {
    let source = "(a, b) => (c)";
    let tokens = || arrows::Token::lexer(source).spanned();
    let value = "fn[a b]{tuple10..13[c]}";
    assert_eq!(
        arrows::parse_tokens(tokens(), &mut Vec::new()).unwrap(),
        value
    );

    let mut log = Vec::new();
    let mut parser = arrows::parser(&mut log);
    let mut is_complete = Vec::new();
    for (token, span) in tokens() {
        parser.push(token.unwrap(), span).unwrap();
        is_complete.push(u8::from(parser.is_complete()));
    }
    assert_eq!(is_complete, [0, 0, 0, 0, 1, 0, 0, 0, 1]);
    assert_eq!(parser.finish().unwrap(), value);
}

#[automaton(glr, error = &'static str)]
mod counted {
    use std::rc::Rc;

    pub enum Token {
        Value(Rc<()>),
        Left,
        Right,
        Fail,
    }

    rules! {
        All: Vec<Rc<()>> -> (Choice)*;
        Choice: Rc<()> -> a:First Value* Left { a } | a:Second Value* Right { a }
            | #[fallible] First Value Fail { Err("failed") };
        First: Rc<()> -> Value;
        Second: Rc<()> -> Value;
    }
}

#[test]
fn each_value_is_dropped_once() {
    use counted::Token;

    let value = Rc::new(());
    let token = |letter| match letter {
        'v' => Token::Value(value.clone()),
        'l' => Token::Left,
        'r' => Token::Right,
        _ => Token::Fail,
    };
    for (input, kept) in [("vvlvvvr", 2), ("vvlvvv", 0), ("vlvvfvv", 0), ("vvvf", 0)] {
        let result = counted::parse_tokens(input.chars().map(token));
        assert_eq!(Rc::strong_count(&value), 1 + kept, "{input}");
        drop(result);
        drop(counted::parse_tokens_recovering(input.chars().map(token)));
        let mut parser = counted::parser();
        for letter in input.chars() {
            let _ = parser.push(token(letter), 0..1);
        }
        drop(parser);
        assert_eq!(Rc::strong_count(&value), 1, "{input}");
    }
}

#[test]
fn a_push_parser_with_forks_can_be_shared_between_threads() {
    fn assert_send_and_sync(_: &(impl Send + Sync)) {}
    assert_send_and_sync(&arrows::parser(&mut Vec::new()));
}

#[automaton(glr)]
mod hidden_left_recursion {
    rules! {
        Sum: u32 -> Nothing n:Sum "b" { n + 1 } | "a" { 0 };
        Nothing -> ();
    }
}

#[test]
fn left_recursion_may_hide_behind_an_empty_rule() {
    assert_eq!(hidden_left_recursion::parse("abbb").ok(), Some(3));
    for (source, expected) in [("b", r#""a""#), ("", r#""a""#), ("aba", r#""b""#)] {
        let error = hidden_left_recursion::parse(source).unwrap_err();
        assert_eq!(error.expected()[0], expected);
    }
}
