//! Tokens that depend on the parser, in a language with indentation and modes.

use automata::automaton;

#[automaton(glr, when_expected("match", "case"))]
mod python {
    #[automaton(layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")")))]
    #[derive(Debug)]
    pub(super) enum Token {
        Indent,
        Dedent,
        Newline,
        #[regex("[a-z]+", mode(Main, Text))]
        Name,
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[regex("[^']+", mode = Text, when_expected, priority = 1)]
        Format,
        #[token(":", mode(Main, Text))]
        Colon,
    }

    rules! {
        Block: String -> all:Statement+ { all.concat() };
        Statement: String -> value:Expr Newline { format!("{value};") }
            | "match" subject:Expr ":" Newline Indent cases:Case+ Dedent {
                format!("match {subject} [{}]", cases.concat())
            };
        Case: String -> "case" pattern:Expr ":" Newline Indent body:Block Dedent {
            format!("{pattern} => [{body}]")
        };
        Expr: String -> Name { text!().to_owned() }
            | "match" { "match".to_owned() }
            | callee:Expr no_space "(" argument:Expr ")" { format!("{callee}<{argument}>") }
            | "(" Expr ")"
            | Quote name:Name ":" format:Format Quote { [text!(format), text!(name)].concat() };
    }
}

#[test]
fn the_first_token_of_a_line_is_chosen_after_its_indents_and_dedents() {
    let source = "\
match (x):
    case case:
        case
    case b:
        match(\n  case)
case
";
    let expected = "match x [case => [case;]b => [match<case>;]]case;";
    assert_eq!(python::parse(source).unwrap(), expected);
}

#[test]
fn a_rule_with_when_expected_works_in_a_pushed_mode() {
    assert_eq!(python::parse("'x:a:b'").unwrap(), "a:bx;");
}
