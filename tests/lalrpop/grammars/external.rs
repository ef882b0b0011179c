#[automata::automaton(
    start = Lines,
    context(errors: &'e mut Vec<ErrorRecovery<Place, Token<'s>, Error>>,
        token_locations: &automata::lalrpop::Locations<Place>),
    error = automata::lalrpop::ParseError<Place, Token<'s>, Error>,
    spans = "lalrpop",
)]
pub(crate) mod external {
    use automata::lalrpop::ErrorRecovery;
    use crate::support::*;
    use text as outer_text;
    tokens! {
        type Token<'s>;
        // Brackets share a variant.
        "(" => Token::Bracket(Bracket::Open),
        ")" => Token::Bracket(Bracket::Close),
        ";" => Token::Sign(';'),
        sign => <Token::Sign(_)>,
        "nil" => Token::Word("nil"),
        "word" => Token::Word(<&'s str>),
        Fraction => Token::Fraction { above: <u8>, below: <u8> },
        Error => Token::Wrong,
    }
    rules! {
        Lines: Vec<String> -> (Line ";")*;

        Line: String ->
            | item:Spanned<Item> { format!("{:?}", item) }
            | recovery:Recovery { errors.push(recovery); "?".to_owned() };

        Item: String ->
            | word:"word" { outer_text!(word) }
            | "nil" { "nothing".to_owned() }
            | token:sign { format!("{token:?}") }
            | #[fallible] fraction:Fraction
                { Ok(fraction.0.checked_div(fraction.1).ok_or('0')?.to_string()) }
            | "(" items:Spanned<Item>* ")" { format!("{items:?}") }
            | Error { "wrong".to_owned() };

        Spanned<T>: (Place, T, Place) -> Start T End;

        #[inline] Start: Place -> { token_locations.get(span!().end) }; // of the next symbol
        #[inline] End: Place -> { token_locations.get(span!().start) }; // of the previous symbol
        #[inline] Recovery: ErrorRecovery<Place, Token<'s>, Error> -> e:error
            { ErrorRecovery::new(e.error, |at| token_locations.get(at)) };
    }
}
