//! Code of the second release that uses every name which that release's generator could emit.

#![allow(
    dead_code,
    unreachable_pub,
    reason = "the items are public in the fixture, and many tokens are there only for their number"
)]
#![allow(
    clippy::ptr_arg,
    reason = "the type of a context is that of the entry points"
)]

use automata::{Gap, TokenError};

include!("all-names-2.rs");
include!("first_features.rs");

#[test]
fn each_kind_of_search_finds_its_match_in_short_and_long_text() {
    for gap in [1, 300] {
        let text = |end: &str| ". ".repeat(gap) + end;
        let after_gap = |start: usize, end: usize| Some(2 * gap + start..2 * gap + end);
        assert_eq!(Needle::find(text("needl needle")), after_gap(6, 12));
        assert_eq!(Direction::find(text("wes, West")), after_gap(5, 9));
        assert_eq!(CommonWord::find(text("youn year")), after_gap(5, 9));
        assert!(AnyEnding::accepts("ab".to_owned() + &text("")));
        assert_eq!(Key::find(text("ab αb=")), after_gap(3, 7));
        let tag = format!("<{}>", "é".repeat(20));
        assert_eq!(LongTag::find(text(&tag)), after_gap(0, 42));
        assert_eq!(Gerund::find(text("sings sing")), after_gap(6, 10));
        assert_eq!(CommentLine::find(text("#a\n#b\n")), after_gap(3, 5));
    }
}

#[test]
fn groups_fill_fields() {
    let line = Line {
        ip: "10.0.0.1",
        path: "/a".into(),
        status: 200,
        note: None,
    };
    assert_eq!(Line::parse(r#"10.0.0.1 "/a" 200"#).unwrap(), line);
    assert_eq!(Line::parse("10.0.0.1 a").unwrap_err().span().start, 9);

    let path = FilePath::parse("/a/b.tar.gz").unwrap();
    assert_eq!(path, FilePath("/a", 3..4, b"tar.gz"));

    let settings: Vec<_> = Setting::parse_iter("αβ=1, γ=300").collect();
    assert_eq!(settings[0].as_ref().ok(), Some(&Setting("αβ", 1)));
    assert_eq!(settings[1].as_ref().unwrap_err().field(), Some("1"));
}

#[test]
fn matches_are_split_at_and_replaced() {
    assert!(Needle::split("a needle b").eq(["a ", " b"]));
    assert_eq!(Costly::replace_all("-bbabbbbbbb-", "$2$1"), "-bbbbbbbbb-");
}

#[test]
fn tokens_have_groups_boundaries_and_fences() {
    let source = "2024-02 5m x <<END\n text\n END\n{}1999-300";
    let mut tokens: Vec<_> = Grouped::lexer(source).collect();
    assert!(matches!(tokens.pop(), Some(Err(TokenError::Field(_)))));
    let expected = [
        Grouped::Date {
            year: 2024,
            month: 2,
        },
        Grouped::Minutes(5),
        Grouped::Lone { letter: 'x' },
        Grouped::Heredoc,
        Grouped::Open,
        Grouped::Close,
    ];
    assert_eq!(tokens, expected.map(Ok));
}

#[test]
fn buffers_hold_what_the_lexer_yields() {
    let source = "a\n  b (\n c) # note\n  /* d\n */ e\n".repeat(10_000);
    let expected: Vec<_> = Indented::lexer(&source).collect();
    let buffer = Indented::tokenize(&source);
    assert!(buffer.iter().eq(&expected));
    assert!(Indented::tokenize_parallel(&source, 3) == buffer);
}

#[test]
fn a_shared_enum_has_a_parser_and_a_placeholder() {
    assert_eq!(names::parse("a, b"), Ok(vec!["a", "b"]));
    assert_eq!(names::parse("1:23"), Ok(vec![]));
    let (names, errors) = names::parse_repairing("a, b, c d");
    assert_eq!(names, Some(vec!["a", "b", "c", "d"]));
    assert_eq!(errors.len(), 1);
}

#[test]
fn a_tree_is_built_repaired_and_edited() {
    let mut tree = functions::tree("fn f(a { a + pi } // note");
    let shape = "(File (Function Name Name (Sum Name Constant)))";
    assert_eq!(tree.root().to_sexp(), shape);
    assert_eq!(tree.errors()[0].repairs()[0].to_string(), r#"insert ")""#);

    tree.edit(6..6, ")");
    assert!(tree.errors().is_empty());
    let file = functions::ast::File::cast(tree.root()).unwrap();
    assert_eq!(file.functions().next().unwrap().name().unwrap().text(), "f");

    let tree = lists::tree("[x, [x]]");
    assert!(tree.errors().is_empty());
    assert_eq!(tree.root().to_sexp().matches("(List").count(), 2);
}

#[test]
fn errors_use_labels() {
    let error = functions::parse("fn f() { }").err().unwrap();
    let message = r#"expected an expression, found "}""#;
    assert_eq!(error.message().to_string(), message);
}

#[test]
fn tokens_depend_on_the_parser() {
    let source = "type t\nt get\nreturn\nreturn a /b/ /c/\n{ get x }";
    let expected = [
        "type t",
        "declaration",
        "return",
        "return a value",
        "getter",
    ];
    assert_eq!(script::parse(source, &mut Vec::new()).unwrap(), expected);

    let tokens = [(script::Token::Return, Gap::None)];
    let statements = script::parse_tokens(tokens, "return", &mut Vec::new());
    assert_eq!(statements.unwrap(), ["return"]);
}

#[test]
fn forks_are_settled_or_reported() {
    assert_eq!(ambiguous::parse("a * a;").unwrap(), "a pointer");
    assert_eq!(ambiguous::parse("a * a * a;").unwrap(), "an expression");
    let error = ambiguous::parse("a & a;").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::Ambiguous);
}

#[test]
fn spans_are_lalrpops_and_errors_have_values() {
    let (lines, errors) = recovering::parse_recovering("f  !; ! ! ;");
    assert_eq!(lines, Some(vec![(3, 5), (6, 9)]));
    assert_eq!(errors.len(), 1);
}

#[test]
fn a_failed_action_is_recovered_from_with_its_last_token() {
    let (lines, errors) = numbered::parse_recovering("x 3 x 0 x 5");
    assert_eq!(lines, Some(vec![2, 0, 4]));
    assert_eq!(errors.len(), 1);
}

#[test]
fn tokens_may_be_of_a_foreign_type() {
    let tokens = [Ok(1), Err('='), Ok(2)].map(|token| (token, 0..1));
    assert_eq!(foreign::parse_tokens(tokens).ok(), Some((1, 2)));
}
