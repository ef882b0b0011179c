use automata::automaton;

struct Mistake;

#[automaton(error = Mistake)]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u32),
    #[regex("[a-z]+", |lex| lex.slice().len())]
    WrongType(String),
    #[token("!", |_| 1.5)]
    Unit,
}

fn main() {}
