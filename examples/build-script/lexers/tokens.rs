use automata::automaton;

/// The parts of a quantity.
#[automaton(skip = r"[\s,]+")]
#[derive(Debug, PartialEq)]
enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r"\p{L}+")]
    Word(&'s str),
}
