//! A program that has its own `tokenize` for an enum keeps it.

use automata::{TokenBuffer, automaton};

#[automaton(skip = " ")]
#[derive(Debug, PartialEq)]
enum Inherent {
    #[regex("[a-z]+")]
    Word,
}

impl Inherent {
    fn tokenize(text: &str) -> Vec<Self> {
        Self::lexer(text).flatten().collect()
    }
}

#[automaton]
mod words {
    #[automaton(skip = " ")]
    pub enum ByTrait {
        #[regex("[a-z]+")]
        Word,
    }

    rules! {
        Words -> Word*;
    }
}

trait Counts {
    fn tokenize_parallel(text: &str) -> usize;
}

impl Counts for words::ByTrait {
    fn tokenize_parallel(text: &str) -> usize {
        Self::lexer(text).count()
    }
}

#[test]
fn an_inherent_function_is_kept_and_the_other_is_generated() {
    assert_eq!(Inherent::tokenize("a ?"), vec![Inherent::Word]);
    assert_eq!(Inherent::tokenize_parallel("a ?", 2).len(), 2);
    assert_eq!(
        TokenBuffer::from_lexer(&mut Inherent::lexer("a ?")).len(),
        2
    );
}

#[test]
fn the_function_of_a_trait_is_not_hidden() {
    assert_eq!(words::ByTrait::tokenize_parallel("a b"), 2);
    assert_eq!(words::ByTrait::tokenize("a b").span(1), 2..3);
}
