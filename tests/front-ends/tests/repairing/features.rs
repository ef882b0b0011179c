//! Repair together with failing actions, limits, `glr`, and tokens that depend on the parser.

use automata::{ErrorKind, Gap, LexError, automaton};

use crate::entry_points::repairs;

#[automaton(max_depth = 12, context(log: &mut Vec<u8>))]
mod checked {
    #[automaton(skip = " ")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[placeholder(1)]
        Int(u8),
    }

    rules! {
        All: Vec<u8> -> (Item ";")*;
        Item: u8 -> "(" Item ")" | Positive;
    }

    #[rule(Positive -> Int, fallible)]
    fn positive(#[context] log: &mut Vec<u8>, number: u8) -> Result<u8, &'static str> {
        log.push(number);
        if number == 0 { Err("zero") } else { Ok(number) }
    }
}

#[test]
fn after_a_failed_action_no_other_runs_but_syntax_errors_are_still_found() {
    let mut log = Vec::new();
    let (value, errors) = checked::parse_repairing("(1; 2; 3; 0; 4; 5; (6; 7;", &mut log);
    assert_eq!(value, None);
    assert_eq!(log, [1, 2, 3, 0]);
    let spans: Vec<_> = errors.iter().map(|error| error.span()).collect();
    assert_eq!(spans, [2..3, 10..11, 21..22]);
    assert_eq!(*errors[1].kind(), ErrorKind::Action("zero"));
    assert_eq!(repairs!(errors), [r#"insert ")""#; 2]);
}

#[test]
fn the_limit_on_depth_holds_for_the_repaired_input() {
    let text = format!("{}1{}; 2 3;", "(".repeat(20), ")".repeat(20));
    let (value, errors) = checked::parse_repairing(&text, &mut Vec::new());
    assert_eq!(value, None);
    assert_eq!(*errors[0].kind(), ErrorKind::TooDeep(12));
    assert_eq!(errors[1].span(), 45..46);
}

#[test]
fn a_lexer_s_error_is_reported_as_that_and_its_text_is_replaced_or_deleted() {
    let (value, errors) = checked::parse_repairing("2; (300); 3; 4; 5 ??; 6;", &mut Vec::new());
    assert_eq!(value, Some(vec![2, 1, 3, 4, 5, 6]));
    assert_eq!(errors.len(), 2);
    assert_eq!(errors[0].span(), 4..7);
    assert!(matches!(errors[0].kind(), ErrorKind::Lex(_)));
    assert_eq!(*errors[1].kind(), ErrorKind::Lex(LexError::Unrecognized));
}

/// Only what follows the `)` tells a pattern from an expression. A sum of three is ambiguous.
#[automaton(tree, glr, skip = " ")]
mod arrows {
    rules! {
        All: String -> all:(Expr ";")* { all.join("; ") };
        Expr: String -> "x" { "value".to_owned() }
            | "(" all:list(Expr, ",", nonempty) ")" { format!("({})", all.join(", ")) }
            | a:Pattern "=>" "x" { format!("{a} => value") }
            | a:Expr "+" b:Expr { format!("{a} + {b}") };
        Pattern: String -> "x" { "pattern".to_owned() }
            | "(" all:list(Pattern, ",", nonempty) ")" { format!("({})", all.join(", ")) };
    }
}

#[test]
fn an_error_inside_a_fork_is_repaired_for_the_reading_that_wins() {
    let (value, errors) = arrows::parse_repairing("((x, x), x => x; (x, x);");
    assert_eq!(errors.len(), 1);
    let right = [
        "((pattern, pattern), pattern) => value; (value, value)",
        "((value, value), pattern => value); (value, value)",
    ];
    assert!(right.contains(&value.unwrap().as_str()));
}

#[test]
fn a_tie_is_an_error_only_in_right_input() {
    let (value, errors) = arrows::parse_repairing("x + x + x;");
    assert_eq!(value, None);
    assert_eq!(errors, [arrows::parse("x + x + x;").unwrap_err()]);

    let (value, errors) = arrows::parse_repairing("x + x + x; (x;");
    assert_eq!(value.unwrap(), "value + value + value; (value)");
    assert_eq!(repairs!(errors), [r#"insert ")""#]);
}

#[test]
fn a_push_parser_may_begin_to_repair_or_be_cloned_inside_a_long_fork() {
    let start = format!("({}", "x, ".repeat(200));
    let mut strict = arrows::parser();
    for (token, span) in arrows::Token::lexer(&start[..30]).spanned() {
        strict.push(token.unwrap(), span).unwrap();
    }
    let mut parser = strict.repairing();
    parser.push_all(&mut arrows::Token::lexer(&start[30..]));
    for (ending, right) in [("x) => x", "x) => x;"), ("x;", "x);")] {
        let mut clone = parser.clone();
        clone.push_all(&mut arrows::Token::lexer(ending));
        let (value, errors) = clone.finish();
        assert_eq!(value, arrows::parse(&format!("{start}{right}")).ok());
        assert_eq!(errors.len(), 1);
    }
}

/// It has implied semicolons, a guard, regular expressions and templates, as JavaScript does.
#[automaton(tree, implied(";", before("}")), left("/"))]
mod script {
    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        #[placeholder("missing")]
        Name(&'s str),
        #[regex("/[a-z ]+/", when_expected)]
        #[placeholder]
        Regex(&'s str),
        #[token("`", push = Template)]
        #[token("`", mode = Template, pop)]
        Tick,
        #[regex("[^`\n]+", mode = Template)]
        #[placeholder]
        Piece(&'s str),
    }

    rules! {
        All: String -> all:Statement* { all.join(" ") };
        Statement: String -> Expr ";"
            | "{" all:All "}" { format!("[{all}]") }
            | "return" value:(no_line_break Expr)? ";" { format!("(return {value:?})") };
        Expr: String -> text:(Name | Regex) { text.to_owned() }
            | a:Expr "/" b:Expr { format!("(/ {a} {b})") }
            | "<" Expr ">"
            | Tick text:Piece? Tick { format!("{text:?}") };
    }
}

const SCRIPT: &str = "a / b / c\n{ return\n/a b/ / <d> }\nreturn `e f`; </g/>\n";

#[test]
fn right_input_gets_the_value_of_parse_in_every_way() {
    let text = SCRIPT.repeat(10);
    let right = (script::parse(&text).ok(), Vec::new());
    assert!(right.0.is_some());
    assert_eq!(script::parse_repairing(&text), right);

    let mut parser = script::parser().repairing();
    for line in text.split_inclusive('\n') {
        parser.push_all(&mut script::Token::lexer(line));
    }
    assert_eq!(parser.finish(), right);
}

#[test]
fn the_text_after_a_repair_is_lexed_as_the_repaired_parse_calls_for() {
    // Before the repair, the first `/` would begin a regular expression.
    let (value, errors) = script::parse_repairing("a\n<a>> / b / c\nd\n");
    assert_eq!(value.unwrap(), "a (/ (/ a b) c) d");
    assert_eq!(errors.len(), 1);

    // The inserted token ends the mode.
    let (value, errors) = script::parse_repairing("`a b\nc\nd / e\n");
    assert_eq!(value.unwrap(), r#"Some("a b") c (/ d e)"#);
    assert_eq!(errors.len(), 1);
}

#[test]
fn any_part_of_a_text_gets_a_value_and_has_errors_only_if_parse_fails() {
    for start in (0..SCRIPT.len()).step_by(3) {
        for end in (start..SCRIPT.len()).step_by(4) {
            let text = &SCRIPT[start..end];
            let strict = script::parse(text).ok();
            let mut parser = script::parser().repairing();
            parser.push_all(&mut script::Token::lexer(text));
            for (value, errors) in [script::parse_repairing(text), parser.finish()] {
                assert!(value.is_some(), "{text:?}");
                assert_eq!(value.filter(|_| errors.is_empty()), strict, "{text:?}");
            }
        }
    }
}

#[test]
fn a_token_is_implied_after_an_inserted_one() {
    use script::Token::{Less, Name};

    let tokens = [
        (Less, Gap::None),
        (Name("a"), Gap::None),
        (Name("b"), Gap::LineBreak),
    ];
    let (value, errors) = script::parse_tokens_repairing(tokens);
    assert_eq!(value.unwrap(), "a b");
    assert_eq!(repairs!(errors), [r#"insert ">""#]);
}

#[automaton]
mod indented {
    #[automaton(layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")")))]
    pub enum Token<'s> {
        Indent,
        Dedent,
        Newline,
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }

    rules! {
        All: String -> all:Statement+ { all.join(" ") };
        Statement: String -> name:Name "(" ")" Newline { name.to_owned() }
            | "loop" ":" Newline Indent body:All Dedent { format!("[{body}]") };
    }
}

#[test]
fn under_layout_an_inserted_bracket_lets_lines_end_again() {
    let (value, errors) = indented::parse_repairing("loop:\n  a(\n  b()\nc()\n");
    assert_eq!(value.unwrap(), "[a b] c");
    assert_eq!(repairs!(errors), [r#"insert ")""#]);
}

/// Its lexer knows nothing of the parser, so its text is never lexed again.
#[automaton(tree, skip = r"\s+", implied(";", after("x", ")"), before("}")))]
mod gaps {
    rules! {
        All -> Statement*;
        Statement -> Expr ";" | "{" All "}";
        Expr -> "x" | Expr no_space "(" list(Expr, ",") ")" | Expr no_line_break "!";
    }
}

/// `text` with one or two of its bytes replaced by others of its own, or deleted.
fn damaged(text: &str, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut damaged = text.to_owned();
    for _ in 0..rng.u8(1..3) {
        let place = rng.usize(..damaged.len());
        let start = rng.usize(..text.len());
        damaged.replace_range(place..=place, &text[start..start + rng.usize(..2)]);
    }
    damaged
}

#[test]
fn the_errors_and_repairs_are_those_of_the_tree() {
    macro_rules! compare {
        ($module:ident, $text:expr) => {
            for seed in 0..40 {
                let text = damaged($text, seed);
                let (_, errors) = $module::parse_repairing(&text);
                let ours = errors
                    .iter()
                    .map(|it| (it.to_string(), it.span(), it.repairs()));
                let tree = $module::tree(&text);
                let errors = tree.errors().iter();
                let right = errors.map(|it| (it.to_string(), it.span(), it.repairs()));
                assert_eq!(Vec::from_iter(ours), Vec::from_iter(right), "{text:?}");
            }
        };
    }
    compare!(script, &SCRIPT.repeat(3));
    compare!(gaps, &"x(x, x !)\n{ x(\n  x)\n  x }\nx!; x\n".repeat(2));
    compare!(arrows, &"((x, x), x) => x; (x, (x)); x; ".repeat(3));
}
