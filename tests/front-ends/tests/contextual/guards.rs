//! The terms `no_space` and `no_line_break`.

use automata::{Gap, automaton};

macro_rules! script {
    ($module:ident, $backend:literal) => {
        #[automaton(glr, backend = $backend, implied(Implied), when_expected("async"))]
        mod $module {
            #[automaton(skip = r"\s+", skip = r"/\*(?s:.)*?\*/")]
            #[derive(Clone, Debug, PartialEq)]
            pub(super) enum Token<'s> {
                #[regex("[a-z]+")]
                Name(&'s str),
            }

            rules! {
                Script: String -> all:Statement* { all.join("; ") };
                Statement: String -> Expr End
                    | "return" no_line_break value:Expr End { format!("return {value}") }
                    | "return" End { "return".to_owned() }
                    | "throw" no_line_break value:Expr End { format!("throw {value}") }
                    | error End { "error".to_owned() };
                End -> ";" | Implied;
                Expr: String -> Target
                    | target:Target no_line_break "++" { format!("{target}++") }
                    | "++" target:Target { format!("++{target}") }
                    | "async" no_line_break "(" name:Name ")" no_line_break "=>" body:Expr {
                        format!("async[{name}: {body}]")
                    };
                Target: String -> name:Name { name.to_owned() }
                    | "async" { "async".to_owned() }
                    | callee:Target "(" argument:Expr ")" { format!("{callee}({argument})") };
            }
        }
    };
}

script!(auto, "auto");
script!(table, "table");
script!(coded, "match");

#[track_caller]
fn assert_reads(source: &str, expected: &str) {
    assert_eq!(auto::parse(source).unwrap(), expected);
    assert_eq!(table::parse(source).unwrap(), expected);
    assert_eq!(coded::parse(source).unwrap(), expected);

    let mut parser = auto::parser();
    let mut lexer = auto::Token::lexer(source);
    while let Some(result) = parser.push_next(&mut lexer) {
        result.unwrap();
    }
    assert_eq!(parser.finish().unwrap(), expected);
}

#[test]
fn a_guard_that_fails_makes_room_for_an_implied_token() {
    assert_reads("return /* */ a", "return a");
    assert_reads("return /*\n*/ a", "return; a");
    assert_reads("a ++\nb", "a++; b");
    assert_reads("a\n++\nb", "a; ++b");
}

#[test]
fn a_guard_removes_only_its_own_reading_from_a_fork() {
    assert_reads("async (x) => x", "async[x: x]");
    assert_reads("async (x)", "async(x)");
    assert_reads("async\n(x)", "async(x)");
    assert!(auto::parse("async\n(x) => x").is_err());
    assert!(auto::parse("async (x)\n=> x").is_err());
}

#[test]
fn what_is_expected_depends_on_the_gap() {
    let error = auto::parse("throw\na").unwrap_err();
    assert_eq!(error.span(), 6..7);
    assert_eq!(error.expected(), [""; 0]);
    assert_eq!(
        error.to_string(),
        "unexpected Name after a line break at byte 6"
    );
    let error = auto::parse("throw\n)").unwrap_err();
    assert_eq!(error.to_string(), r#"unexpected ")" at byte 6"#);
    assert!(
        auto::parse("a )")
            .unwrap_err()
            .expected()
            .contains(&r#""++""#)
    );
}

#[test]
fn recovery_respects_guards() {
    let (value, errors) = auto::parse_recovering("throw\na; return\nb");
    assert_eq!(value.unwrap(), "error; return; b");
    assert_eq!(errors.len(), 1);
}

#[test]
fn a_rule_with_when_expected_does_not_take_part_behind_a_guard_that_fails() {
    #[automaton(when_expected("in"))]
    mod soft {
        #[automaton(skip = r"\s+")]
        pub(crate) enum Token {
            #[regex("[a-z]+")]
            Name,
        }

        rules! {
            Line: bool -> Name no_line_break "in" { true } | Name Name { false };
        }
    }
    assert!(soft::parse("a in").unwrap());
    assert!(!soft::parse("a\nin").unwrap());
}

#[test]
fn precedence_takes_a_guard_for_a_shift_and_a_failed_one_gives_the_reduction_back() {
    #[automaton(skip = r"\s+", left("+"), precedence("++"), left("*"))]
    mod lines {
        rules! {
            Lines: Vec<String> -> Line+;
            Line: String -> #[prefer_shift] Expr | "++" "x" { "++x".to_owned() };
            Expr: String -> "x" { "x".to_owned() }
                | a:Expr "+" b:Expr { format!("({a}+{b})") }
                | a:Expr "*" b:Expr { format!("({a}*{b})") }
                | a:Expr no_line_break "++" { format!("{a}++") };
        }
    }
    assert_eq!(lines::parse("x + x ++").unwrap(), ["(x+x++)"]);
    assert_eq!(lines::parse("x * x ++").unwrap(), ["(x*x)++"]);
    assert_eq!(lines::parse("x + x\n++ x").unwrap(), ["(x+x)", "++x"]);
    assert_eq!(lines::parse("x * x\n++ x").unwrap(), ["(x*x)", "++x"]);
}

#[automaton(skip = r"\s+", prefer(no_space, no_line_break))]
mod calls {
    rules! {
        Call: &'static str -> "f" no_space "(" list("x", ",") ")" { "call" }
            | "f" no_line_break "(" "x" ")" { "command" }
            | "f" "(" "x" ")" { "two lines" };
    }
}

#[test]
fn a_preferred_guard_wins_where_it_holds_and_the_stricter_goes_first() {
    assert_eq!(calls::parse("f(x)"), Ok("call"));
    assert_eq!(calls::parse("f(x, x)"), Ok("call"));
    assert_eq!(calls::parse("f (x)"), Ok("command"));
    assert_eq!(calls::parse("f\n(x)"), Ok("two lines"));
    assert_eq!(calls::parse("f (x, x)").unwrap_err().span(), 4..5);
}

#[test]
fn tokens_from_elsewhere_bring_their_gaps() {
    use calls::Token::{CloseParen, F, OpenParen, X};
    let parse = |gap| calls::parse_tokens([F, OpenParen, X, CloseParen].map(|it| (it, gap)));
    assert_eq!(parse(Gap::None), Ok("call"));
    assert_eq!(parse(Gap::Space), Ok("command"));
    assert_eq!(parse(Gap::LineBreak), Ok("two lines"));
}

#[test]
fn a_symbol_of_the_users_own_is_no_guard() {
    #[automaton(skip = " ")]
    mod own {
        rules! {
            Pair -> "a" no_space "b";
            no_space -> "-";
        }
    }
    assert!(own::parse("a - b").is_ok());
}
