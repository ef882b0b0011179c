//! Each example parser, from text to its result.

use automata_examples::json::{self, Value};
use automata_examples::lua::{self, Expr, Statement};
use automata_examples::{calc, mini};

#[test]
fn calculator() {
    let variables = &mut calc::Variables::new();
    let mut run = |text| calc::parse(text, variables).map_err(|error| error.to_string());
    assert_eq!(
        [run("x = y = -2^2 - 1 - 1"), run("2^3^2 / (x * y / 9)")],
        [Ok(-6.0), Ok(128.0)]
    );
    assert_eq!(run("1 + 2 / 0"), Err("division by zero at byte 4".into()));
    assert_eq!(
        run("(1"),
        Err(r#"expected ")", "+", "-", "*", "/" or "^", found end of input at byte 2"#.into())
    );
}

#[test]
fn json() {
    let members = vec![
        (
            "a\n𝄞é".into(),
            Value::Array(vec![Value::Number(1.0), Value::Null]),
        ),
        ("b".into(), Value::Object(Vec::new())),
    ];
    assert_eq!(
        json::parse(r#"{"a\n\ud834\udd1eé": [1, null], "b": {}}"#),
        Ok(Value::Object(members))
    );
    assert_eq!(json::parse("[1,]").unwrap_err().span(), 3..4);
    assert!(
        json::parse(&"[".repeat(5000))
            .unwrap_err()
            .to_string()
            .contains("limit of 4096")
    );
}

#[test]
fn lua() {
    let binary = |operator, a, b| Expr::Binary(operator, Box::new([a, b]));
    let power = binary(
        "^",
        Expr::Name(b"a"),
        Expr::Unary("-", Box::new(Expr::Number(b"0x.8p1"))),
    );
    let sum = binary(
        "..",
        Expr::Unary("-", Box::new(power)),
        Expr::Text(b"[=[]]]=]"),
    );
    assert_eq!(
        lua::parse(b"#!lua\nreturn -a ^ -0x.8p1 --[[ x ]] .. [=[]]]=]"),
        Ok(vec![Statement::Return(vec![sum])])
    );
    assert_eq!(lua::parse(b"f\n(g)(h)").unwrap().len(), 1);
    for wrong in [
        &b"x = 1..2"[..],
        b"x = '\\256'",
        b"f() = 1",
        b"return; x()",
        b"x = {,}",
    ] {
        assert!(lua::parse(wrong).is_err(), "{}", wrong.escape_ascii());
    }
}

#[test]
fn mini() {
    let source = "let end = \"!\"\nfor name in [\n\"Ada\",\n \"\\$\"]:\n  /* /* */ */\n  print \"Hi, ${name + \"${end}\"} $\"\nprint end";
    let mut output = String::new();
    mini::run(
        &mini::parse(source).unwrap(),
        &mut Default::default(),
        &mut output,
    );
    assert_eq!(output, "Hi, Ada! $\nHi, $! $\n!\n");

    let (program, errors) = mini::parse_recovering("print +\nprint a\nlet ? = b\n");
    assert_eq!(
        (
            program.unwrap().len(),
            errors.iter().map(|error| error.span()).collect::<Vec<_>>()
        ),
        (3, vec![6..7, 20..21])
    );
}
