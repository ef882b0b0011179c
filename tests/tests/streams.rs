//! What streams add to lexing: limits, errors of the input, and tokens that come in pieces.

use std::io::{self, ErrorKind, Read};

use automata::{Chunked, InputError, LexError, StreamError, automaton};

#[automaton(skip = r"\s+")]
#[derive(Debug, PartialEq)]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token(";")]
    End,
    #[token("(", push = Main)]
    Open,
}

/// Gives one of its results for each read.
struct Script(std::vec::IntoIter<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

/// Each token as `text@offset`, and each error.
fn describe(reader: impl Read, limit: usize) -> Vec<String> {
    let mut stream = Token::stream(reader).limit(limit);
    let mut items = Vec::new();
    while let Some(item) = stream.next() {
        let start = stream.span().start;
        items.push(match item {
            Ok(_) => format!("{}@{start}", stream.slice()),
            Err(StreamError::Lex(error)) => format!("{error:?}@{start}"),
            Err(error) => error.to_string(),
        });
    }
    items
}

#[test]
fn errors_of_the_reader_reach_the_caller() {
    let script = vec![
        Ok(&b"a b"[..]),
        Err(ErrorKind::Interrupted),
        Err(ErrorKind::WouldBlock),
        Ok(b"c d"),
        Err(ErrorKind::BrokenPipe),
        Ok(b"e"),
    ];
    assert_eq!(
        describe(Script(script.into_iter()), 99),
        ["a@0", "operation would block", "bc@2", "broken pipe"]
    );
}

#[test]
fn input_that_is_not_utf8_is_an_error_after_the_tokens_before_it() {
    assert_eq!(
        describe(&b"a ?b\xFFc"[..], 99),
        ["a@0", "Unrecognized@2", "the input is not UTF-8 at byte 4"]
    );
    assert_eq!(
        describe(&b"a \xC3"[..], 99).last().unwrap(),
        "the input is not UTF-8 at byte 2"
    );
}

#[test]
fn the_limit_bounds_a_token_and_not_the_input() {
    assert_eq!(describe("abcdefg ".repeat(1000).as_bytes(), 8).len(), 1000);
    assert_eq!(
        describe(&b"a bcdefghij"[..], 8),
        [
            "a@0",
            "the token at byte 2 does not end within the limit of 8 bytes"
        ]
    );
    assert_eq!(
        describe(io::repeat(b'a'), 1 << 16),
        ["the token at byte 0 does not end within the limit of 65536 bytes"]
    );
}

#[test]
fn an_error_of_the_input_is_given_again() {
    let mut lexer = Chunked::<Token, _>::with_buffer([0; 4], ());
    for chunk in ["ab abcde", " "] {
        assert!(matches!(
            lexer.feed(chunk, |_, _| ()),
            Err(InputError::TooLong {
                start: 3,
                limit: 4,
                ..
            })
        ));
    }
}

#[test]
fn an_unclosed_mode_points_back_past_the_buffer() {
    assert_eq!(
        describe(format!("a ({}", " b".repeat(99)).as_bytes(), 8)
            .last()
            .unwrap(),
        "Unclosed@2"
    );
}

#[test]
fn a_token_is_given_as_soon_as_it_is_certain() {
    let mut lexer = Token::chunked();
    let mut seen = Vec::new();
    let counts = ["a", "b", ";", "é", " "].map(|chunk| {
        lexer
            .feed(chunk, |token: Result<Token, LexError>, _| seen.push(token))
            .unwrap();
        seen.len()
    });
    assert_eq!(counts, [0, 0, 2, 2, 3]);
}

#[test]
fn a_nested_token_is_whole_when_a_rule_that_looks_like_it_fails_far_ahead() {
    #[automaton(skip = r"\s")]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[nested("/*", "*/")]
        Comment,
        #[regex(r"/\*![a-z ]*\*/")]
        Documentation,
        #[regex("[/*!a-z]")]
        Other,
    }
    let text = format!("/*!{}\nb */", "a".repeat(40));
    for cut in 0..=text.len() {
        let mut tokens = Vec::new();
        let mut keep = |token, span| tokens.push((token, span));
        let mut lexer = Token::chunked();
        lexer.feed(&text[..cut], &mut keep).unwrap();
        lexer.feed(&text[cut..], &mut keep).unwrap();
        lexer.finish(&mut keep).unwrap();
        assert_eq!(tokens, [(Ok(Token::Comment), 0..text.len())], "{cut}");
    }
}

#[test]
fn tokens_may_borrow_from_the_buffer() {
    #[automaton(skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let mut joined = String::new();
    let mut stream = Token::stream(&b"one two three"[..]).limit(6);
    let result = stream.for_each_token(|token, _| {
        let Token::Word(word) = token.unwrap();
        joined += word;
    });
    result.unwrap();
    assert_eq!(joined, "onetwothree");
}
