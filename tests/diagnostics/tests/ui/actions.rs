use automata::automaton;

#[automaton]
mod markers {
    #[rule(Start -> "a")]
    fn start(#[span(1)] _a: automata::Span, #[span = "junk"] _b: automata::Span) {}

    #[rule(Start -> "b")]
    fn other(#[context(mut)] _state: &mut u8) {}
}

#[automaton]
mod not_fallible {
    #[rule(Number -> "0")]
    fn zero() -> u8 {
        0
    }

    #[rule(Number -> "1")]
    fn one() -> Result<u8, std::num::ParseIntError> {
        "1".parse()
    }
}

#[automaton]
mod recursive {
    #[rule(Start -> Atom)]
    #[rule(Atom -> "x" | Nested, inline)]
    #[rule(Nested -> "(" Atom ")", inline)]
    fn nothing() {}
}

#[automaton]
mod explosive {
    #[rule(Start -> Digit Digit Digit Digit Digit Digit Digit Digit Digit Digit Digit Digit)]
    #[rule(Digit -> "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9", inline)]
    fn nothing() {}
}

#[automaton(generics('a))]
mod without_brackets {
    #[rule(Start -> "a")]
    fn nothing() {}
}

fn main() {
    markers::parse("a", &mut 0).unwrap();
    let _: u8 = not_fallible::parse("0").unwrap();
    recursive::parse("x").unwrap();
    explosive::parse("0").unwrap();
}
