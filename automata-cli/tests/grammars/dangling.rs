#[automaton(skip = " ")]
mod statements {
    #[rule(Statement -> "if" "x" "then" Statement ("else" Statement)? | "go")]
    fn statement() {}
}
