//! One enum of tokens for several parsers.

use automata::automaton;

pub(crate) mod lexer {
    use std::borrow::Cow;

    /// No parser imports this.
    #[derive(Clone, Debug, PartialEq)]
    pub(crate) struct Number(pub(crate) u32);

    #[automata::automaton(shared, skip = " +")]
    #[derive(Clone, Debug, PartialEq)]
    pub(crate) enum Token<'source> {
        #[cfg(any())]
        #[token("absent")]
        Absent(Absent),
        #[regex("[0-9]+", |lex| lex.slice().parse().map(Number))]
        Int(Number),
        #[regex("[a-z]+")]
        Name(&'source str),
        #[regex("'[^']*'", |lex| Cow::Borrowed(lex.slice()))]
        Text(Cow<'source, str>),
        #[token("+")]
        Plus,
        #[token("$")]
        Dollar,
    }
}

#[automaton(tokens = crate::shared_lexers::lexer::Token)]
mod sums {
    #[rule(Sum -> list(Int, "+"))]
    fn sum(terms: Vec<super::lexer::Number>) -> u32 {
        terms.iter().map(|term| term.0).sum()
    }
}

#[automaton(tokens = Token)]
mod texts {
    use super::lexer::Token;

    #[rule(Texts -> "$" Name Text*)]
    fn texts<'a>(name: &'a str, texts: Vec<std::borrow::Cow<'a, str>>) -> Token<'a> {
        Token::Text(format!("{name}{}", texts.concat()).into())
    }
}

#[automaton(tokens = Imported)]
mod renamed {
    use {super::lexer::Token as Imported, u8 as Byte};

    #[rule(Start -> "$")]
    fn start() -> Byte {
        1
    }
}

#[automaton(tokens = lexer::Token<'s>)]
mod beside {
    #[rule(Start -> "+")]
    fn start() {}
}

#[test]
fn parsers_share_a_lexer_by_any_path() {
    assert_eq!(sums::parse("1 + 2 + 3"), Ok(6));
    let text = lexer::Token::Text("x'a''b'".into());
    assert_eq!(texts::parse("$ x 'a' 'b'"), Ok(text));
    assert_eq!(renamed::parse("$"), Ok(1));
    assert_eq!(beside::parse_tokens(lexer::Token::lexer("+")), Ok(()));

    let error = sums::parse("1 + x").unwrap_err();
    assert_eq!(error.found(), Some(&lexer::Token::Name("x")));
    assert_eq!(error.expected(), ["Int"]);
}

#[automaton(shared, lexer = false)]
#[derive(Debug, PartialEq)]
enum Piece<T> {
    #[token(",")]
    Comma,
    Pair {
        key: String,
        value: T,
    },
}

#[automaton(tokens = super::Piece<u8>)]
mod pairs {
    #[rule(Pairs -> list(Pair, ","))]
    fn pairs(pairs: Vec<(String, u8)>) -> Vec<(String, u8)> {
        pairs
    }
}

#[test]
fn a_shared_enum_needs_no_lexer() {
    let pair = |value| Piece::Pair {
        key: "k".to_owned(),
        value,
    };
    let pairs = pairs::parse_tokens([pair(1), Piece::Comma, pair(2)]).unwrap();
    assert_eq!(pairs, [("k".to_owned(), 1), ("k".to_owned(), 2)]);
}

#[automaton]
mod owner {
    #[automaton(shared, bytes)]
    #[derive(Debug, PartialEq)]
    pub(crate) enum Token {
        #[regex("[0-9]", |lex| lex.slice()[0])]
        Digit(u8),
    }

    #[rule(Start -> "(" Digit ")")]
    fn start(digit: u8) -> u8 {
        digit
    }
}

#[automaton(tokens = super::owner::Token)]
mod borrower {
    #[rule(Start -> ")" Digit)]
    fn start(digit: u8) -> u8 {
        digit
    }
}

#[test]
fn a_parser_shares_its_own_enum_with_the_tokens_that_its_rules_add() {
    assert_eq!(owner::parse(b"(7)"), Ok(b'7'));
    assert_eq!(borrower::parse(b")7"), Ok(b'7'));
}

#[automaton(shared, skip = r"\s+")]
#[derive(Debug, PartialEq)]
enum Word<'s> {
    #[cfg(any())]
    #[token("absent")]
    Absent,
    #[token("get", when_expected)]
    Get,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token(";")]
    Semicolon,
}

#[automaton(tokens = Word, implied(";"))]
mod getters {
    #[rule(Getters -> ("get" Name ";")*)]
    fn getters(names: Vec<&str>) -> Vec<&str> {
        names
    }
}

#[test]
fn the_tokens_of_a_shared_lexer_can_depend_on_the_parser() {
    assert_eq!(getters::parse("get get\nget x;"), Ok(vec!["get", "x"]));
}

#[automaton(tokens = automata_front_end_tests::Token)]
mod other_crate {
    rules! {
        Pair: (String, &'s str) -> Text ":" Name;
    }
}

#[test]
fn the_enum_may_be_in_another_crate() {
    assert_eq!(other_crate::parse("'a':b"), Ok(("'a'".to_owned(), "b")));
    let error = other_crate::parse("'a'b").unwrap_err();
    assert_eq!(error.to_string(), r#"expected ":", found a name at byte 3"#);
}
