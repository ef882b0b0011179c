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

#[automaton(
    skip = " ",
    start = Sum,
    context(factor: u32),
    include("tests/reports/included/blocks.rs", "tests/reports/included/many.rs")
)]
mod digits {
    rules! {
        Sum: u32 -> terms:Term+ { terms.iter().sum() };
    }
}

#[test]
fn blocks_and_many_functions_are_included_with_their_conditions() {
    assert_eq!(digits::parse("0 23 49 $2 ?", 100), Ok(273));
}
