//! The value of a labelled `error`.

use automata::{ErrorKind, LexError, automaton};

#[automaton(error = std::num::ParseIntError)]
mod blocks {
    #[automaton(skip = " +")]
    #[derive(Clone, Debug, PartialEq)]
    pub(crate) enum Token<'s> {
        #[regex("[0-9]+")]
        Int(&'s str),
    }

    #[derive(Debug, PartialEq)]
    pub(crate) enum Line<'s> {
        Byte(u8),
        Group(Vec<Line<'s>>),
        Wrong(Recovered<'s>),
        Ignored,
    }

    rules! {
        Lines: Vec<Line<'s>> -> Line*;
        Line: Line<'s> -> #[fallible] text:Int ";" { Ok(Line::Byte(text.parse()?)) }
            | "{" lines:Lines "}" { Line::Group(lines) }
            | "[" error "]" { Line::Ignored }
            | e:error ";" { Line::Wrong(e) };
    }
}

fn wrong<'a, 's>(line: &'a blocks::Line<'s>) -> &'a blocks::Recovered<'s> {
    match line {
        blocks::Line::Wrong(recovered) => recovered,
        other => panic!("{other:?} is no error"),
    }
}

#[test]
fn a_block_gets_the_error_and_the_span_of_what_was_dropped() {
    let (lines, errors) = blocks::parse_recovering("1; 2 3 4; [5] 6;");
    let lines = lines.unwrap();
    let recovered = wrong(&lines[1]);
    assert_eq!(recovered.span, 3..8);
    assert_eq!(recovered.error.span(), 5..6);
    assert_eq!(recovered.error.found(), Some(&blocks::Token::Int("3")));
    assert_eq!(recovered.error.to_string(), errors[0].to_string());
    assert_eq!(lines[2..], [blocks::Line::Ignored, blocks::Line::Byte(6)]);
    assert_eq!(errors.len(), 2);
}

#[test]
fn the_errors_of_the_lexer_and_of_actions_are_given_as_text() {
    let (lines, errors) = blocks::parse_recovering("?; 256; 1;");
    let lines = lines.unwrap();
    let text = LexError::default().to_string();
    assert_eq!(wrong(&lines[0]).error.kind(), &ErrorKind::Lex(text));
    assert_eq!(wrong(&lines[0]).span, 0..1);
    let text = "256".parse::<u8>().unwrap_err().to_string();
    assert_eq!(wrong(&lines[1]).error.kind(), &ErrorKind::Action(text));
    assert_eq!(wrong(&lines[1]).span, 3..7);
    assert_eq!(lines[2], blocks::Line::Byte(1));
    assert_eq!(errors.len(), 2);
}

#[test]
fn values_that_a_later_recovery_drops_leave_the_others_in_order() {
    let source = "1 1; [ 2 2 ; 3; { 4 4; } 5 5;";
    let (lines, _) = blocks::parse_recovering(source);
    let lines = lines.unwrap();
    assert_eq!(&source[wrong(&lines[0]).span.clone()], "1 1");
    assert_eq!(&source[wrong(lines.last().unwrap()).span.clone()], "5 5");
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Stray;

impl std::fmt::Display for Stray {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a stray character")
    }
}

#[automaton]
mod functions {
    #[automaton(error = super::Stray)]
    pub(crate) enum Token {}

    #[rule(Lines -> Line*)]
    fn lines(lines: Vec<String>) -> Vec<String> {
        lines
    }

    #[rule(Line -> "a" e:error ";")]
    fn taken(recovered: Recovered) -> String {
        format!("{:?} {}", recovered.span, recovered.error.message())
    }

    #[rule(Line -> "b" error ";")]
    fn unlabelled() -> String {
        "unlabelled".to_owned()
    }

    #[rule(Line -> Letter e:error ";")]
    fn only_its_span(letter: char, #[span(e)] span: automata::Span) -> String {
        format!("{letter} {span:?}")
    }

    #[rule(Letter -> "c")]
    fn letter() -> char {
        'c'
    }

    #[rule(Line -> "d" e:error? ";")]
    fn optional(e: Option<Recovered>) -> String {
        format!("{:?}", e.map(|it| it.span))
    }
}

#[test]
fn a_function_takes_the_value_only_if_it_asks_for_it() {
    let (lines, _) = functions::parse_recovering("a?;b?;c??;d;d?;");
    let expected = [
        "1..2 a stray character",
        "unlabelled",
        "c 7..9",
        "None",
        "Some(13..14)",
    ];
    assert_eq!(lines.unwrap(), expected);
}

#[automaton(glr, skip = " +")]
mod forked {
    rules! {
        Start: Vec<Recovered> -> Left items:Items "l" | Right items:Items "r";
        Left -> "x";
        Right -> "x";
        Items: Vec<Recovered> -> items:Item* { items.into_iter().flatten().collect() };
        Item: Option<Recovered> -> "a" ";" { None }
            | "(" Items ")" { None }
            | e:error ";" { Some(e) };
    }
}

#[test]
fn errors_within_a_fork_keep_their_own_values() {
    let source = "x a a; a; a x a; a; r";
    let (values, errors) = forked::parse_recovering(source);
    let values = values.unwrap();
    let texts: Vec<_> = values.iter().map(|it| &source[it.span.clone()]).collect();
    assert_eq!(texts, ["a a", "a x a"]);
    let own: Vec<_> = values.iter().map(|it| it.error.span()).collect();
    let reported: Vec<_> = errors.iter().map(|it| it.span()).collect();
    assert_eq!(own, reported);
}
