use automata::automaton;

const PATTERN: &str = "a";

#[automaton(skp = " ", backend = "fast", extras = u8, extras = u16, bytes = true, skip)]
enum Token {
    #[regex(PATTERN)]
    Constant,
    #[token("a", priorty = 1)]
    Misspelt,
    #[token("b", priority = high)]
    NotANumber,
    #[token]
    Bare,
    #[token("c", |_| (1, 2))]
    Pair(u8, u8),
    #[token("d", ignore_case, ignore(ascii_case))]
    Both,
}

#[automaton(lifetime = nothing, type U = u8)]
enum Generic<T> {
    A(T),
}

#[automaton]
struct NoPattern;

#[automaton(regex = "a", skip = " ")]
struct Skipping;

#[automaton]
fn function() {}

fn main() {}
