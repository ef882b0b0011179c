//! Each example parser, from text to its result.

use std::collections::HashMap;

use automata_examples::json::{self, Value};
use automata_examples::lua::{self, Expr, Statement};
use automata_examples::{calc, mini};

#[test]
fn calculator() {
    let variables = &mut calc::Variables::new();
    let mut run = |text| calc::parse(text, variables).map_err(|error| error.to_string());
    assert_eq!(run("x = y = -2^2 - 1 - 1"), Ok(-6.0));
    assert_eq!(run("2^3^2 / (x * y / 9)"), Ok(128.0));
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
}

#[test]
fn json_escapes() {
    let text = "\"\\/\u{8}\u{C}\n\r\t\u{FFFD}.";
    let source = r#""\"\\\/\b\f\n\r\t\ud834.""#;
    assert_eq!(json::parse(source), Ok(Value::Text(text.into())));
}

#[test]
fn json_errors() {
    assert_eq!(json::parse("[1,]").unwrap_err().span(), 3..4);
    let too_deep = "[".repeat(5000);
    let message = json::parse(&too_deep).unwrap_err().to_string();
    assert!(message.contains("limit of 4096"));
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
}

#[test]
fn a_parenthesis_on_a_new_line_continues_a_lua_call() {
    assert_eq!(lua::parse(b"f\n(g)(h)").unwrap().len(), 1);
}

#[test]
fn lua_errors() {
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
    let source = r#"let end = "!"
for name in [
"Ada",
 "\$"]:
  /* /* */ */
  print "Hi, ${name + "${end}"} $"
print end"#;
    let program = mini::parse(source).unwrap();
    let mut output = String::new();
    mini::run(&program, &mut HashMap::new(), &mut output);
    assert_eq!(output, "Hi, Ada! $\nHi, $! $\n!\n");
}

#[test]
fn mini_recovers_at_the_end_of_a_line() {
    let (program, errors) = mini::parse_recovering("print +\nprint a\nlet ? = b\n");
    let spans: Vec<_> = errors.iter().map(|error| error.span()).collect();
    assert_eq!(program.unwrap().len(), 3);
    assert_eq!(spans, [6..7, 20..21]);
}

#[test]
fn a_lua_tree_has_the_preamble_and_the_comments_of_its_file() {
    use lua::{Kind, ast};

    let source = b"\xEF\xBB\xBF#!lua\nif a then --[[b]] elseif c then d:e'f' end -- g\nreturn";
    let tree = lua::tree(source);
    assert_eq!(
        tree.root().to_sexp(),
        "(File Preamble (If Name (ElseIf Name (Block (CallStatement \
         (Call Name Name (Arguments Text)))))) (Return))"
    );
    let comments = tree.root().tokens().filter(|it| it.kind() == Kind::Comment);
    let comments: Vec<_> = comments.map(|it| it.text()).collect();
    assert_eq!(comments, [&b"--[[b]]"[..], b"-- g"]);

    let call = tree.root().descendants().find_map(ast::Call::cast).unwrap();
    assert_eq!(call.callee().unwrap().text(), b"d");
    assert_eq!(call.method().unwrap().text(), b"e");
}

#[test]
fn a_json_tree_may_be_deeper_than_a_value() {
    let source = "[".repeat(5000) + &"]".repeat(5000);
    assert!(json::parse(&source).is_err());
    assert!(json::tree(&source).errors().is_empty());
}
