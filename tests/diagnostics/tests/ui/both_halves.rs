use automata::automaton;

// A mistake in the lexer and one in the parser are both reported, and nothing else is.
#[automaton]
mod sums {
    #[automaton]
    pub enum Token {
        #[regex("[0-9")]
        Digit,
        #[token("+", priorty = 1)]
        Plus,
    }

    #[rule(Sum -> Digit "+" Digt)]
    fn add() {}
}

fn main() {
    let _ = sums::parse("1+2");
    let _ = sums::Token::lexer("1+2").count();
}
