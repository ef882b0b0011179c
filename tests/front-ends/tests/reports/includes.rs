//! Rules in several files.

use automata::automaton;

#[automaton(
    tokens = crate::shared_lexers::lexer::Token,
    include = "tests/reports/included/functions.rs",
    include = "tests/reports/included/documented.rs"
)]
mod sums {
    macro_rules! twice {
        ($($value:tt)*) => { 2 * $($value)* };
    }

    #[rule(Sum -> list(Term, "+"))]
    fn sum(terms: Vec<u32>) -> u32 {
        terms.iter().sum()
    }
}

#[test]
fn included_files_add_rules_and_functions() {
    assert_eq!(sums::parse("1 + $ 2 + abc"), Ok(8));
}

#[test]
fn the_code_of_an_included_file_keeps_its_place() {
    let text = include_str!("included/functions.rs");
    let line = text.lines().position(|it| it.contains("caller()")).unwrap();
    assert_eq!(sums::parse("$ $"), Ok(line as u32 + 1));
}
