#![deny(deprecated)]
use automata::automaton;

#[automaton(skip = "[ \t]+")]
enum Token {
    #[regex("[a-z]+", priority = 1)]
    Name,
    #[token("if")]
    If,
    #[regex("[0-9]", mode = Unused)]
    Digit,
}

#[automaton(regex = "[a-z]+", and = "[0-9]+")]
struct Nothing;

#[automaton(skip = "a")]
#[allow(deprecated)]
enum Silenced {
    #[token("a", priority = -1)]
    A,
}

#[automaton]
enum NoRules {
    A,
}

fn main() {}
