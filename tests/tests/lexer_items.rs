//! Lexers of unusual shapes: without rules, with fixed types, and inside a parser's module.

#![deny(deprecated)]

use std::borrow::Cow;

use automata::{LexError, automaton};
use automata_tests::{on_each_backend, show};

on_each_backend! {
    #[test]
    fn a_byte_string_ignores_only_the_case_of_ascii() {
        automaton! { ()
            enum Token {
                #[token(b"ok", ignore(case))]
                Bytes,
                #[token(b's', ignore_case)]
                Byte,
                #[token(b"\xC3\xA9", ignore_case)]
                Accent,
                #[regex(b"yes", ignore_case)]
                Pattern,
                #[token("ask", ignore_case)]
                Text,
                #[regex(r"\w+")]
                Word,
            }
        }
        let token = |text| Token::lexer(text).next().unwrap().unwrap();
        assert_eq!(token("oK"), Token::Bytes);
        assert_eq!(token("S"), Token::Byte);
        assert_eq!(token("é"), Token::Accent);
        assert_eq!(token("YES"), Token::Pattern);
        assert_eq!(token("aſ\u{212A}"), Token::Text);
        for text in ["o\u{212A}", "ſ", "É", "yeſ"] {
            assert_eq!(token(text), Token::Word, "{text}");
        }
    }

    #[test]
    fn a_lazy_rule_takes_the_first_alternative() {
        automaton! { ()
            enum Token {
                #[regex("(?:a|ab){1}?")]
                First,
                #[token("b")]
                B,
            }
        }
        assert_eq!(show(Token::lexer("ab")), "First:a|B:b");
    }

    #[test]
    fn an_enum_without_rules_gives_only_errors() {
        automaton! { () enum Nothing {} }
        assert_eq!(show(Nothing::lexer("aé")), "!Unrecognized:a|!Unrecognized:é");
        assert_eq!(Nothing::lexer("").next(), None);
    }
}

#[test]
fn with_no_lifetime_tokens_outlive_their_source() {
    #[automaton(lifetime = none, extras = &'s [String])]
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]", |lex| lex.extras[usize::from(lex.slice().as_bytes()[0] - b'0')].as_str())]
        Entry(&'s str),
    }
    let entries = ["zero".to_owned(), "one".to_owned()];
    let tokens: Vec<_> = {
        let source = String::from("10");
        Token::lexer_with_extras(&source, &entries).collect()
    };
    assert_eq!(tokens, [Ok(Token::Entry("one")), Ok(Token::Entry("zero"))]);
}

#[test]
fn a_fixed_type_can_borrow_from_the_source() {
    #[automaton(type S = &str, type C = Cow<'_, str>, type K = &'static str)]
    #[derive(Debug, PartialEq)]
    enum Token<S, C, K> {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[0-9]+")]
        Number(C),
        #[token("!", |_| "bang")]
        Sign(K),
    }
    let source = String::from("ab12!");
    type Fixed<'s> = Token<&'s str, Cow<'s, str>, &'static str>;
    let tokens: Result<Vec<Fixed>, LexError> = Token::lexer(&source).collect();
    let expected = [
        Token::Name("ab"),
        Token::Number("12".into()),
        Token::Sign("bang"),
    ];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn a_fixed_type_uses_the_lifetime_of_the_enum() {
    #[automaton(type S = &str)]
    #[derive(Debug, PartialEq)]
    enum Token<'a, S> {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[0-9]+")]
        Number(&'a str),
    }
    assert_eq!(show(Token::lexer("a1")), r#"Name("a"):a|Number("1"):1"#);
}

#[automaton]
mod conditional_variants {
    #[automata::automaton(skip = " ")]
    pub(crate) enum Token {
        #[cfg_attr(test, regex("[0-9]", |lex| lex.slice().parse().ok()))]
        Digit(u32),
        #[cfg(any())]
        #[regex("[0-9]")]
        WouldTie,
    }

    #[rule(Sum -> Digit "+" Digit)]
    fn add(left: u32, right: u32) -> u32 {
        left + right
    }
}

#[test]
fn a_parser_sees_only_the_variants_that_are_enabled() {
    assert_eq!(conditional_variants::parse("1 + 2").unwrap(), 3);
}

#[automaton(tokens = Token)]
mod conditional_enum {
    use automata::automaton;

    // The first enum of this name is the parser's. Its lexer and its mistake must vanish with it.
    #[automaton]
    #[cfg_attr(test, cfg(any()))]
    pub(crate) enum Token {
        #[token("a")]
        #[regex("(")]
        A,
    }

    #[automaton]
    #[cfg(test)]
    pub(crate) enum Token {
        #[token("A")]
        A,
    }

    #[automaton(regex = "[0-9]+")]
    pub(crate) struct Digits;

    #[rule(Count -> A)]
    fn one() -> u32 {
        1
    }
}

#[test]
fn a_condition_on_the_enum_covers_its_lexer_and_other_items_are_expanded() {
    assert_eq!(conditional_enum::parse("A").unwrap(), 1);
    assert!(conditional_enum::parse("a").is_err());
    assert!(conditional_enum::Digits::accepts("12"));
}

mod renamed {
    pub(crate) use automata as runtime;
}

use automata::automaton as grammar;

#[grammar(crate = crate::renamed::runtime, skip = " ")]
mod allowed_warning {
    #[automaton]
    #[cfg_attr(test, allow(deprecated))]
    pub(crate) enum Token {
        #[token("a")]
        #[regex("a", priority = -1)]
        #[regex("a", |_| false, priority = -2)]
        A,
    }

    #[rule(Count -> A ";")]
    fn one() -> u32 {
        1
    }
}

#[test]
fn a_renamed_attribute_and_an_allowed_warning() {
    assert_eq!(allowed_warning::parse("a ;").unwrap(), 1);
}

#[test]
fn case_is_ignored_in_all_of_a_long_keyword() {
    #[automata::automaton(skip = " ")]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[token("intersection", ignore_ascii_case)]
        Intersection,
        #[regex("[a-zA-Z]+")]
        Name,
    }

    let source = "intersection INTERSECTION interSECTion intersectiom ";
    let tokens: Vec<_> = Token::lexer(source).flatten().collect();
    use Token::*;
    assert_eq!(tokens, [Intersection, Intersection, Intersection, Name]);
}
