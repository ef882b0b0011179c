use automata::automaton;

#[automaton]
enum Token {
    #[regex("[ab]*a[ab]{24}")]
    Exponential,
    #[regex(r"(\w{1,100}){1,100}")]
    Multiplied,
}

#[automaton(state_limit = 30)]
enum Together {
    #[regex("(a{7})*b")]
    Sevens,
    #[regex("(a{5})*c")]
    Fives,
}

#[automaton(regex = "[0-9]{50}", state_limit = 40)]
struct Digits;

fn main() {}
