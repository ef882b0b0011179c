#![deny(deprecated)]
use automata::automaton;

#[automaton(start = Exp, left("+"), left("+"))]
mod names {
    #[automaton]
    pub enum Token {
        #[regex("[0-9]+", |_| 1)]
        Int(i64),
    }

    #[rule(Expr -> Expr "+" Exrp, prec = Sum)]
    fn add(a: i64, b: i64) -> i64 {
        a + b
    }

    #[rule(Expr -> Int "!" Int)]
    fn too_few(a: i64) -> i64 {
        a
    }

    #[rule(Expr => Int)]
    #[rule(Expr -> Int + + 3)]
    #[rule(Expr -> (Int | "x"), falible)]
    #[rule(Int -> list(Int))]
    fn malformed(a: i64) -> i64 {
        a
    }
}

#[automaton]
mod empty_items {
    #[rule(List -> ("a"?)*)]
    fn list() {}
}

#[automaton]
mod cycle {
    #[rule(A -> B | "a")]
    #[rule(B -> A "b"?)]
    fn nothing() {}
}

#[automaton]
mod barren {
    #[rule(Start -> "(" Loop ")")]
    #[rule(Loop -> Loop "a")]
    fn nothing() {}
}

#[automaton(left("%"))]
#[allow(dead_code)]
mod unused {
    #[rule(Start -> "a")]
    #[rule(Lost -> "b")]
    fn nothing() {}
}

#[automaton]
mod not_a_result {
    #[rule(Start -> "a", fallible)]
    fn start() -> u8 {
        1
    }
}

#[automaton]
mod no_rules {}

pub enum Token {
    Name,
}

#[automaton]
mod elsewhere {
    #[allow(unused_imports)]
    use super::Token;

    #[rule(Start -> "a")]
    fn start() {}
}

fn main() {
    println!("{:?}", names::parse("1"));
}
