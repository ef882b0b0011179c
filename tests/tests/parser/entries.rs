//! The entry points, and what their errors say.

use std::panic::{RefUnwindSafe, UnwindSafe};

use automata::{ErrorKind, LexError, automaton};

#[test]
fn tokens_from_any_lexer_and_one_at_a_time() {
    on_both! {
        (left("+"))
        mod g {
            /// It is neither `Clone` nor `Debug`.
            pub enum Token {
                Number(Box<u32>),
                #[token("+")]
                Plus,
                Unused { _why: () },
            }
            #[rule(Sum -> Number)]
            fn same<T>(number: T) -> T { number }
            #[rule(Sum -> Sum "+" Sum)]
            #[allow(clippy::boxed_local)]
            fn add(a: Box<u32>, b: Box<u32>) -> Box<u32> { Box::new(*a + *b) }
        }
        use g::Token::*;
        let number = |value| Number(Box::new(value));
        assert_eq!(*g::parse_tokens([number(1), Plus, number(2)]).unwrap(), 3);
        let error = g::parse_tokens([(number(1), 0..3), (Unused { _why: () }, 4..9)]).unwrap_err();
        assert_eq!(error.span(), 4..9);
        let error = g::parse_tokens([Ok((0, number(1), 1)), Err("oops")]).unwrap_err();
        assert_eq!(error.to_string(), "oops at byte 1");

        let mut parser = g::parser();
        parser.push(number(4), 0..1).unwrap();
        assert!(parser.is_complete());
        let error = parser.push(number(9), 1..2).unwrap_err();
        assert_eq!(error.expected(), [r#""+""#, "end of input"]);
        parser.push(Plus, 1..2).unwrap();
        assert!(!parser.is_complete());
        assert_eq!(parser.expected(), ["Number"]);
        parser.push(number(5), 2..3).unwrap();
        assert_eq!(*parser.finish().unwrap(), 9);
    }
}

#[test]
fn a_push_parser_can_be_asked_from_several_threads() {
    #[automaton]
    mod g {
        #[rule(List -> "a" List | "a")]
        fn list() {}
    }
    fn is_shareable(_: &(impl Send + Sync + UnwindSafe + RefUnwindSafe)) {}

    let mut parser = g::parser();
    for position in 0..1000 {
        parser.push(g::Token::A, position..position + 1).unwrap();
    }
    is_shareable(&parser);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(parser.expected(), [r#""a""#, "end of input"]));
        }
    });
}

#[derive(Debug, Default, PartialEq)]
pub struct Opaque;

/// A module whose lexer has every kind of thing that can be left open.
macro_rules! with_open_tokens {
    ($name:ident, $($options:tt)*) => {
        #[automaton]
        mod $name {
            #[automaton(skip = " ", $($options)*)]
            pub enum Token {
                #[nested("/*", "*/")]
                Comment,
                #[fenced(r"\[(=*)\[", close = "]$1]")]
                Long,
                #[token("<", push = Tag)]
                Open,
                #[regex("[a-z]+", mode = Tag)]
                Word,
                #[token(">", mode = Tag, pop)]
                Close,
                #[token("\"", push = Quoted)]
                Quote,
                #[token("'", mode = Quoted, pop)]
                Unquote,
            }
            #[rule(Items -> (Comment | Long | Open Word Close | Quote Unquote | "x")*)]
            fn items() {}
        }
    };
}

with_open_tokens!(open,);
with_open_tokens!(open_with_own_error, error = super::Opaque);

#[test]
fn input_that_ends_inside_a_token_or_a_mode_is_incomplete() {
    let cases = [
        ("x /* /* */", true),
        ("x [==[ ]=]", true),
        ("x <", true),
        ("x <tag", true),
        ("x \"", true),
        ("x ?", false),
        ("x <?", false),
        ("<>", false),
    ];
    for (text, is_incomplete) in cases {
        let tokens = open::Token::lexer(text).spanned();
        let answers = [
            open::parse(text).unwrap_err().is_incomplete(),
            open::parse_tokens(tokens).unwrap_err().is_incomplete(),
            open::parse_recovering(text).1[0].is_incomplete(),
            open_with_own_error::parse(text)
                .unwrap_err()
                .is_incomplete(),
            open_with_own_error::parse_recovering(text).1[0].is_incomplete(),
        ];
        assert_eq!(answers, [is_incomplete; 5], "{text}");
    }
    let error = open::parse("/*").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::Lex(LexError::Unclosed));
}

#[derive(Debug, PartialEq)]
struct Error;

#[automaton]
mod with_private_types {
    use super::*;

    #[rule(Start -> "a", fallible)]
    fn fail(#[context] _: &mut Error) -> Result<(), Error> {
        Err(Error)
    }
}

#[test]
fn the_users_own_error_is_not_shadowed() {
    let error = with_private_types::parse("a", &mut Error).unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::Action(Error));
}
