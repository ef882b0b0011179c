//! `tokens!` blocks, which describe a type of tokens that has not opted in.

use automata::automaton;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Plus,
    Minus,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Lexeme<'input> {
    Operator(Operator),
    Word { text: String },
    Number(&'input str, bool, &'input str),
    Comma,
    Comment,
}

#[automaton]
mod items {
    use super::{Lexeme, Operator};

    tokens! {
        type Lexeme<'input>;
        "+" => Lexeme::Operator(Operator::Plus),
        Sign => <Lexeme::Operator(_)>,
        "let" => Lexeme::Word { text } if text.len() < 4 && text == "let",
        Name => Lexeme::Word { text: <String> },
        "0" => Lexeme::Number("0", ..),
        Number => Lexeme::Number(<&'input str>, _, <&'input str>),
        #[cfg(any())]
        Missing => Lexeme::Missing,
        "," => Lexeme::Comma,
    }

    #[rule(Items -> list(Item, ","))]
    fn items(items: Vec<String>) -> Vec<String> {
        items
    }

    #[rule(Item -> "let" Name "+" "0")]
    fn binding(name: String) -> String {
        name
    }

    #[rule(Item -> Sign Number+)]
    fn signed(sign: Lexeme<'_>, numbers: Vec<(&str, &str)>) -> String {
        format!("{sign:?} {numbers:?}")
    }
}

fn word(text: &str) -> Lexeme<'static> {
    let text = text.to_owned();
    Lexeme::Word { text }
}

#[test]
fn the_first_pattern_that_matches_gives_the_terminal_and_its_value() {
    let tokens = [
        Lexeme::Operator(Operator::Minus),
        Lexeme::Number("1", true, "2"),
        Lexeme::Comma,
        word("let"),
        word("x"),
        Lexeme::Operator(Operator::Plus),
        Lexeme::Number("0", false, ""),
    ];
    let items = items::parse_tokens(tokens).unwrap();
    assert_eq!(items, [r#"Operator(Minus) [("1", "2")]"#, "x"]);
}

#[test]
fn a_token_that_matches_no_pattern_is_a_syntax_error() {
    let error = items::parse_tokens([word("let"), Lexeme::Comment]).unwrap_err();
    assert_eq!(error.found(), Some(&Lexeme::Comment));
    assert_eq!(
        error.to_string(),
        "expected Name, found an unknown token at byte 1"
    );
}

#[automaton]
mod digits {
    tokens! {
        type char;
        #[label = "a digit"]
        Digit => <'0'..='9'>,
        "sign" => '+' | '-',
    }

    #[rule(Number -> "sign"? Digit+)]
    fn number(digits: Vec<char>) -> String {
        digits.into_iter().collect()
    }
}

#[test]
fn tokens_need_not_be_an_enum() {
    assert_eq!(digits::parse_tokens("-12".chars()).unwrap(), "12");
    let error = digits::parse_tokens("x".chars()).unwrap_err();
    assert_eq!(error.expected(), ["Digit", r#""sign""#]);
}
