use automata::automaton;

#[automaton]
mod sums {
    #[rule(Sum -> "1")]
    fn one() -> i64 {
        1
    }

    #[rule(Sum -> "(" Sum ")" ";"? "!"?)]
    fn wrong_argument(inner: String) -> i64 {
        inner.len() as i64
    }

    #[rule(Sum -> "0")]
    fn wrong_result() -> bool {
        false
    }
}

fn main() {}
