//! Reading and changing a lexer's mode from code.

use automata::{LexError, automaton};

#[automaton(modes = Mode, skip = " ")]
#[derive(Clone, Debug, PartialEq)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("<", |lex| lex.push_mode(Mode::Raw))]
    #[token("[", |lex| lex.mode() == Mode::Raw, push = Raw)]
    Open,
    #[token(">", |lex| lex.pop_mode().is_some(), mode(Main, Raw))]
    Close,
    #[regex("[^>]+", mode = Raw)]
    Text(&'s str),
}

#[test]
fn callbacks_push_and_pop_modes() {
    use Token::{Close, Name, Open, Text};
    let expected = [Open, Text("a <"), Close, Name("b"), Open, Close];
    assert!(Token::lexer("<a <> b [>").eq(expected.map(Ok)));
    assert!(Token::lexer(">").eq([Err(LexError::Rejected)]));
}

#[test]
fn a_mode_that_code_has_pushed_must_be_popped_too() {
    let items: Vec<_> = Token::lexer("a <").spanned().collect();
    assert_eq!(items[2], (Err(LexError::Unclosed), 2..3));
}

#[test]
fn the_caller_reads_and_sets_the_mode_between_tokens() {
    let mut lexer = Token::lexer("a b c");
    assert_eq!(lexer.next(), Some(Ok(Token::Name("a"))));
    assert_eq!(lexer.mode(), Mode::Main);
    lexer.set_mode(Mode::Raw);
    assert_eq!(lexer.next(), Some(Ok(Token::Text(" b c"))));
    assert_eq!(lexer.pop_mode(), None);
    assert_eq!(lexer.mode(), Mode::Raw);
    assert_eq!(lexer.next(), None);
}

#[test]
fn a_stream_keeps_the_mode_that_a_callback_has_set() {
    let mut lexer = Token::chunked();
    let mut spans = Vec::new();
    for chunk in ["<a", " b>", "c d"] {
        lexer.feed(chunk, |_, span| spans.push(span)).unwrap();
    }
    lexer.finish(|_, span| spans.push(span)).unwrap();
    assert_eq!(spans, [0..1, 1..4, 4..5, 5..6, 7..8]);
}

#[automaton(start(Pair, Lexer), when_expected("to"))]
mod pairs {
    #[automaton(modes = Mode, skip = " ", extras = u32)]
    #[derive(Debug, PartialEq)]
    pub(super) enum Token {
        #[regex("[a-z]+", |lex| lex.extras)]
        Word(u32),
        #[regex("[^ ]+", |lex| lex.set_mode(Mode::Main), mode = Header)]
        Header,
    }

    rules! {
        Pair: (&'s str, u32) -> first:Header "to" n:Word { (text!(first), n) };
        Lexer -> "to";
    }
}

#[test]
fn a_parser_reads_from_a_lexer_that_the_caller_has_set_up() {
    let lexer = |source| {
        let mut lexer = pairs::Token::lexer_with_extras(source, 7);
        lexer.next();
        lexer.set_mode(pairs::Mode::Header);
        lexer
    };
    assert_eq!(pairs::parse_pair_lexer(lexer("x#1 to to")), Ok(("#1", 7)));
    let (value, errors) = pairs::parse_pair_lexer_recovering(lexer("x#1 to"));
    assert_eq!((value, errors[0].span()), (None, 6..6));
    // The start symbol `Lexer` keeps the name that it would have without this entry point.
    assert_eq!(pairs::parse_lexer("to"), Ok(()));
}
