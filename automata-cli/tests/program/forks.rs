//! What `check` says about a module with `glr`.

use serde_json::{Value, json};

use super::run;

fn module(options: &str) -> String {
    format!(
        r#"#[automata::automaton({options})]
        mod words {{
            rules! {{
                Start -> A "x" "y" | B "x" "z" | Sum;
                A -> "a";
                B -> "a";
                Sum -> Sum "+" Sum | Sum "-" Sum | "1";
            }}
        }}"#
    )
}

#[test]
fn forks_are_listed_and_are_no_failure() {
    let (status, output, _) = run("check -", &module("glr"));
    let go_on = r#"or go on with `Sum -> Sum "+" Sum` or `Sum -> Sum "-" Sum`"#;
    let expected = format!(
        r#"words: 16 states, no conflicts besides 3 forks
  before "x": end `A -> "a"`, or end `B -> "a"`
  before "+", "-": end `Sum -> Sum "+" Sum`, {go_on}
  before "+", "-": end `Sum -> Sum "-" Sum`, {go_on}
"#
    );
    assert_eq!((status, output), (0, expected));
}

#[test]
fn conflicts_that_may_not_fork_are_still_counted() {
    let (status, output, _) = run("check --json -", &module("glr(A)"));
    let json: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(status, 1);
    assert_eq!(json["shift_reduce"], 4);
    assert_eq!(json["reduce_reduce"], 0);
    let fork = json!({
        "kind": "reduce/reduce",
        "rule": r#"A -> "a""#,
        "rivals": [r#"B -> "a""#],
        "before": [r#""x""#],
    });
    assert_eq!(json["parsers"]["words"]["forks"], json!([fork]));
}
