//! A clone of a push parser goes on as the original would, and neither disturbs the other.

use automata::automaton;

/// Whether `x` is a pattern or an expression shows only after the last `)`.
#[automaton(glr, skip = " ")]
mod arrows {
    #[automaton]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[regex("[a-z]+", |lex| lex.slice().to_owned())]
        Name(String),
    }

    rules! {
        Expr: String -> name:Name { format!("value {name}") }
            | "(" inner:Expr ")" { format!("({inner})") }
            | pattern:Pattern "=>" body:Expr { format!("{pattern} => {body}") };
        Pattern: String -> name:Name { format!("pattern {name}") }
            | "(" inner:Pattern ")" { format!("({inner})") };
    }
}

#[test]
fn a_clone_at_any_token_finishes_as_the_whole_text_parses() {
    let text = "((x)) => (y) => ((z))";
    let tokens: Vec<_> = arrows::Token::lexer(text).spanned().collect();
    let mut parser = arrows::parser();
    for cut in 0..tokens.len() {
        let mut clone = parser.clone();
        let so_far = &text[..tokens[cut].1.start];
        assert_eq!(clone.clone().finish().ok(), arrows::parse(so_far).ok());

        for (token, span) in tokens[cut..].iter().cloned() {
            clone.push(token.unwrap(), span).unwrap();
        }
        assert_eq!(clone.finish(), arrows::parse(text));

        let (token, span) = tokens[cut].clone();
        parser.push(token.unwrap(), span).unwrap();
    }
}

/// Its stacks have types that differ only in their lifetimes, and its context is owned.
#[automaton(skip = " ", generics(<'a>), context(unit: &'a str, scale: usize))]
mod measures {
    #[automaton]
    #[derive(Clone)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }

    rules! {
        Line: (&'s str, &'a str, usize) -> word:Text label:Unit { (word, label, scale) };
        Text: &'s str -> Word;
        Unit: &'a str -> "!" { unit };
    }
}

#[test]
fn values_may_borrow_for_several_lifetimes() {
    let unit = String::from("cm");
    let mut parser = measures::parser(&unit, 3);
    parser.push(measures::Token::Word("width"), 0..5).unwrap();
    let mut clone = parser.clone();
    clone.push(measures::Token::Bang, 5..6).unwrap();
    assert_eq!(clone.finish().ok(), Some(("width", "cm", 3)));
    assert!(!parser.is_complete());
}

#[automaton]
mod unique {
    #[derive(Debug, PartialEq)]
    pub struct Unique;

    rules! {
        One: Unique -> "1" { Unique };
    }
}

#[test]
fn values_need_not_be_clone() {
    assert_eq!(unique::parse("1"), Ok(unique::Unique));
}
