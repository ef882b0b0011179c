//! Large and deep inputs, and the options that bound them.

use automata::{ErrorKind, automaton};

#[automaton(glr)]
mod pairs {
    rules! { S -> S S | "a"; }
}

#[automaton(glr, glr_limit = 1000)]
mod limited_pairs {
    rules! { S -> S S | "a"; }
}

#[test]
fn a_very_ambiguous_input_is_within_the_default_limit() {
    let error = pairs::parse(&"a".repeat(300)).unwrap_err();
    assert_eq!(error.ambiguous_rules(), Some(["S -> S S"; 2]));
}

#[test]
fn the_limit_stops_a_parse_early() {
    assert!(limited_pairs::parse("aa").is_ok());
    let source = "a".repeat(100_000);
    let error = limited_pairs::parse(&source).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooManySteps(1000));
    assert!(error.span().start < 30, "{error}");

    let (value, errors) = limited_pairs::parse_recovering(&source);
    assert_eq!((value, errors), (None, vec![error]));
}

macro_rules! brackets {
    ($name:ident $(, $($option:tt)*)?) => {
        #[automaton(glr $(, $($option)*)?)]
        mod $name {
            rules! {
                Start: i32 -> Up | Plus n:Up "+" { n } | Minus n:Up "-" { -n } | n:Down "!" { n };
                Plus -> "?";
                Minus -> "?";
                Up: i32 -> "(" n:Up ")" { n + 1 } | "x" { 0 };
                Down: i32 -> "(" n:Down ")" { n - 1 } | "x" { 0 };
            }
        }
    };
}

brackets!(brackets);
brackets!(shallow, max_depth = 20);

fn nested(before: &str, depth: usize, after: &str) -> String {
    format!("{before}{}x{}{after}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn a_million_brackets_overflow_no_stack() {
    let parse = |before, after| brackets::parse(&nested(before, 1_000_000, after)).ok();
    // Two readings of each bracket, one reading inside a fork, and a fork that is dropped.
    assert_eq!(parse("", "!"), Some(-1_000_000));
    assert_eq!(parse("?", "-"), Some(-1_000_000));
    assert_eq!(parse("?", ""), None);
}

#[test]
fn max_depth_holds_inside_a_fork() {
    assert_eq!(shallow::parse(&nested("?", 17, "+")).ok(), Some(17));
    let error = shallow::parse(&nested("?", 1000, "+")).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep(20));
    assert_eq!(error.span(), 20..21);
}
