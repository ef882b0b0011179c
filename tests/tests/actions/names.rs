//! The user may have any name that generated code uses too.

#![allow(
    clippy::enum_variant_names,
    reason = "the names are awkward on purpose"
)]

use automata::automaton;

#[automaton(start = Token, skip = " ")]
mod nonterminals {
    #[allow(unused_imports)]
    use super::*;

    #[rule(Token -> Error Parser Option* Result?)]
    fn token(first: u8, second: u8, third: Vec<u8>, fourth: Option<u8>) -> u8 {
        first + second + third.iter().sum::<u8>() + fourth.unwrap_or(0)
    }

    #[rule(Error -> "error")]
    #[rule(Parser -> "token")]
    #[rule(Option -> "some" | "none" | "self")]
    #[rule(Result -> "ok", inline)]
    fn one() -> u8 {
        1
    }
}

#[test]
fn nonterminals_and_quoted_texts() {
    let parsed: Result<u8, nonterminals::Error> = nonterminals::parse("error token self none ok");
    assert_eq!(parsed, Ok(5));
}

#[automaton(skip = " ")]
#[allow(dead_code, non_camel_case_types)]
mod shadows {
    #[automaton]
    #[derive(Clone, Debug)]
    pub enum Error {
        #[regex("[0-9]", |_| 1)]
        Token(::core::primitive::u8),
        #[token("a")]
        Some,
        #[token("b")]
        None,
        #[token("c")]
        Ok,
        #[token("d")]
        Err,
        #[token("e")]
        Error,
        #[token("f")]
        Values,
        #[token("g")]
        source,
        #[token("h")]
        tokens,
        #[token("i")]
        context,
    }
    use self::Error::{Err, None, Ok, Some, context, source, tokens};

    pub struct Option;
    pub struct Result;
    pub struct Vec;
    pub struct Parser;
    pub struct Grammar;
    pub struct Default;
    pub struct Into;
    pub struct T;
    pub struct u32;
    pub struct usize;
    pub struct bool;
    pub struct str;
    mod core {}
    mod alloc {}
    mod automata {}
    const ALL: [Error; 7] = [Err, None, Ok, Some, context, source, tokens];

    #[rule(Start -> Token Some? None* Item, fallible)]
    fn start(
        value: u8,
        _: T,
        #[span] _: ::automata::Span,
        #[context] _: &mut Parser,
    ) -> ::core::result::Result<u8, u8> {
        ::core::result::Result::Ok(value)
    }

    #[rule(Item -> Ok | Err | Error | Values | error, inline)]
    fn item() -> T {
        T
    }
}

#[test]
fn variants_and_types() {
    let parsed = shadows::parse("1 a b b e", &mut shadows::Parser);
    assert_eq!(parsed.ok(), Some(1));
}

#[automaton]
#[allow(non_upper_case_globals)]
mod without_enum {
    #[derive(Debug, PartialEq)]
    pub struct Token(pub u8);

    const source: u8 = 1;
    static tokens: u8 = 2;

    #[rule(Token -> "a")]
    fn token() -> Token {
        Token(source + tokens)
    }
}

#[test]
fn constants_and_a_struct_called_token() {
    let parsed = without_enum::parse("a").ok();
    assert_eq!(parsed, Some(without_enum::Token(3)));
}

#[automaton(start(Expr, Tokens, Recovering), skip = " ")]
mod functions {
    #[rule(Expr -> "x")]
    fn parse() -> u8 {
        "1".parse().unwrap()
    }

    #[rule(Tokens -> "y")]
    fn parse_expr() -> u8 {
        2
    }

    #[rule(Recovering -> "z")]
    pub fn parser() -> u8 {
        3
    }
}

#[test]
fn actions_and_start_symbols() {
    assert_eq!(functions::parse("x"), Ok(1));
    assert_eq!(functions::parse_expr("x"), Ok(1));
    assert_eq!(functions::parse_tokens([functions::Token::X]), Ok(1));
    assert_eq!(functions::parse_tokens_("y"), Ok(2));
    assert_eq!(functions::parse_recovering_("z"), Ok(3));
    assert_eq!(functions::parser(), 3);
    assert!(!functions::parser_().is_complete());
}

#[automaton]
mod shared_text {
    #[derive(Clone, Debug)]
    pub enum Token {
        #[token(">")]
        Greater,
        #[token(">")]
        CloseAngle,
    }

    #[rule(Start -> CloseAngle)]
    fn start() {}
}

#[test]
fn variants_with_the_same_text_are_told_apart() {
    use shared_text::Token;
    assert!(shared_text::parse_tokens([Token::CloseAngle]).is_ok());
    let error = shared_text::parse_tokens([Token::Greater]).unwrap_err();
    let message = error.to_string();
    assert!(
        message.starts_with("expected CloseAngle, found Greater"),
        "{message}"
    );
}
