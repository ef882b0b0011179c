use automata::automaton;

#[automaton]
enum Token {
    #[regex("[0-9]+")]
    Int,
    #[regex("0[0-9a-f]*")]
    Hex,
}

#[automaton]
enum Folded {
    #[regex("(?i)select")]
    Select,
    #[regex("[a-zA-Z]+")]
    Name,
}

fn main() {}
