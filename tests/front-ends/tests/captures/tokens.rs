//! Groups in lexers: in the fields of variants, and in callbacks.

use automata::{CaptureError, LexError, Lexer, Span, TokenError, automaton};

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

fn parts(error: CaptureError) -> (&'static str, Span) {
    (error.field().unwrap(), error.span())
}

#[test]
fn the_lexer_names_the_field_of_its_latest_error_only() {
    let mut lexer = Token::lexer("2024-999?2024-02 2024-300");
    let mut fields = Vec::new();
    while lexer.next().is_some() {
        fields.push(lexer.field_error().map(parts));
    }
    let month = |span| Some(("month", span));
    assert_eq!(fields, [month(5..8), None, None, month(22..25)]);
    assert_eq!(lexer.field_error(), None);
    assert_eq!(size_of::<LexError>(), 1);
}

#[test]
fn a_mode_that_is_never_closed_is_not_blamed_on_its_openers_field() {
    #[automaton]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[regex("<(?<size>[0-9]+)", push = Inside)]
        Open { size: u8 },
        #[token(">", mode = Inside, pop)]
        Close,
    }

    let mut lexer = Token::lexer("<300");
    assert_eq!(lexer.next(), Some(Err(LexError::InvalidField)));
    assert_eq!(lexer.field_error().map(parts), Some(("size", 1..4)));
    assert_eq!(lexer.next(), Some(Err(LexError::Unclosed)));
    assert_eq!(lexer.field_error(), None);
}

#[test]
fn a_token_error_names_the_field_in_a_stream() {
    #[automaton(error = TokenError)]
    #[derive(Debug)]
    enum Token {
        #[regex("(?<size>[0-9]+)m", |_, groups| &groups["size"] != "0")]
        Length { size: u8 },
    }

    let mut items = Vec::new();
    let mut each = |item: Result<Token, TokenError>, _| {
        items.push(match item {
            Ok(Token::Length { size }) => size.to_string(),
            Err(error) => error.to_string(),
        });
    };
    let mut chunked = Token::chunked();
    for byte in b"1m300m0m" {
        chunked.feed([*byte], &mut each).unwrap();
    }
    chunked.finish(&mut each).unwrap();
    let invalid = "invalid value for the field `size` at bytes 2..5";
    assert_eq!(items, ["1", invalid, "invalid token"]);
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

#[automaton]
mod sizes {
    #[automaton(skip = " ")]
    pub(crate) enum Token {
        #[regex("(?<width>[0-9]+)x(?<height>[0-9]+)")]
        Size { width: u8, height: u8 },
    }

    rules! {
        Lines: Vec<u8> -> Line*;
        Line: u8 -> size:Size ";" { size.0.max(size.1) } | error ";" { 0 };
    }
}

#[test]
fn a_parsers_error_names_the_field() {
    let error = sizes::parse("1x2; 3x400;").unwrap_err();
    let message = "invalid value for the field `height` at byte 5";
    assert_eq!(error.to_string(), message);
    assert_eq!(error.field_error().map(parts), Some(("height", 7..10)));
    assert_eq!(error.span(), 5..10);
    assert_eq!(error.expected_labels(), ["Size", "end of input"]);
    assert_eq!(error.opener(), None);

    let (_, errors) = sizes::parse_recovering("300x1; 1x1; ?; 1x300;");
    let fields: Vec<_> = errors
        .iter()
        .map(|it| it.field_error().map(parts))
        .collect();
    let expected = [Some(("width", 0..3)), None, Some(("height", 17..20))];
    assert_eq!(fields, expected);
}

#[test]
fn a_push_parsers_error_names_the_field() {
    let mut parser = sizes::parser();
    let mut lexer = sizes::Token::lexer("3x400;");
    let error = parser.push_next(&mut lexer).unwrap().unwrap_err();
    assert_eq!(error.field_error().map(parts), Some(("height", 2..5)));
}
