//! Groups in lexers: in the fields of variants, and in callbacks.

use automata::{CaptureError, LexError, Lexer, Span, automaton};

#[automaton(skip = " ")]
#[derive(Debug, Clone, PartialEq)]
enum Token {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2,3})")]
    Date { year: u16, month: u8 },
    #[regex("(?<name>[a-z]+)(?::(?<place>[a-z]+))?")]
    #[regex("<(?<name>[a-zé]*)>")]
    Name { name: String, place: Option<Span> },
    #[regex(r"([0-9])\.\.([0-9])")]
    Range(u8, u8),
    #[regex("#(?<digits>[0-9]+)(!)?", |_, groups| {
        (groups.name_span("digits"), groups.get(2).is_some())
    })]
    Tag((Option<Span>, bool)),
    #[fenced("%(?<mark>[A-Z]+)%", close = "$1")]
    Block { mark: String },
}

const TEXT: &str = "2024-02 ab:cd <é> 1..2 #12! 2024-999 %END% x END #3";

fn expected() -> Vec<Result<Token, LexError>> {
    let name = |name: &str, place| Token::Name {
        name: name.into(),
        place,
    };
    vec![
        Ok(Token::Date {
            year: 2024,
            month: 2,
        }),
        Ok(name("ab", Some(11..13))),
        Ok(name("é", None)),
        Ok(Token::Range(1, 2)),
        Ok(Token::Tag((Some(25..27), true))),
        Err(LexError::InvalidField),
        Ok(Token::Block { mark: "END".into() }),
        Ok(Token::Tag((Some(51..52), false))),
    ]
}

#[test]
fn variants_and_callbacks_get_groups() {
    assert_eq!(Token::lexer(TEXT).collect::<Vec<_>>(), expected());
}

#[test]
fn a_stream_gives_the_same_groups_and_spans() {
    for size in 1..8 {
        let mut chunked = Token::chunked();
        let mut tokens = Vec::new();
        for chunk in TEXT.as_bytes().chunks(size) {
            chunked.feed(chunk, |token, _| tokens.push(token)).unwrap();
        }
        chunked.finish(|token, _| tokens.push(token)).unwrap();
        assert_eq!(tokens, expected(), "in chunks of {size}");
    }
}

#[test]
fn a_type_of_errors_can_learn_which_field_failed() {
    #[derive(Debug, Default, PartialEq)]
    enum Error {
        #[default]
        Other,
        Field(Option<&'static str>, Span),
    }

    impl From<CaptureError> for Error {
        fn from(error: CaptureError) -> Self {
            Self::Field(error.field(), error.span())
        }
    }

    #[automaton(error = Error)]
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<size>[0-9]+)(?<unit>[a-z]+)")]
        Length { size: u8, unit: &'s str },
    }

    let items: Vec<_> = Token::lexer("1m?300km").collect();
    let length = Token::Length { size: 1, unit: "m" };
    let too_long = Error::Field(Some("size"), 3..6);
    assert_eq!(items, [Ok(length), Err(Error::Other), Err(too_long)]);
}

#[test]
fn callbacks_work_beside_fields_and_on_skips() {
    #[automaton(
        extras = Vec<String>,
        skip("//(.*)\n", |lex, groups| lex.extras.push(groups[1].into()))
    )]
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<digit>[0-9])", |lex| lex.slice() != "0")]
        Digit { digit: u8 },
        // The comma in this type does not make a second parameter.
        #[regex("(?<ignored>[a-z])", |lex: &mut Lexer<'s, Token<'s>>| lex.slice())]
        Letter(&'s str),
        #[regex("'(.)'", |_, groups| groups.get(1))]
        Quoted(&'s str),
    }

    let mut lexer = Token::lexer("1//note\n0a'b'");
    let items: Vec<_> = lexer.by_ref().collect();
    let expected = [
        Ok(Token::Digit { digit: 1 }),
        Err(LexError::Rejected),
        Ok(Token::Letter("a")),
        Ok(Token::Quoted("b")),
    ];
    assert_eq!(items, expected);
    assert_eq!(lexer.extras, ["note"]);
}

#[automaton]
mod months {
    #[automaton(skip = " ")]
    pub(crate) enum Token<'s> {
        #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})(?<zone>[A-Z]+)?")]
        Date {
            year: u16,
            month: u8,
            zone: Option<&'s str>,
        },
    }

    rules! {
        Dates: Vec<(u16, u8, Option<&'s str>)> -> list(Date, ",");
    }
}

#[test]
fn the_fields_reach_a_parsers_action() {
    let dates = months::parse("2024-02, 1999-12UTC").unwrap();
    assert_eq!(dates, [(2024, 2, None), (1999, 12, Some("UTC"))]);
}
