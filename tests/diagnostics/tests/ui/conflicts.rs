use automata::automaton;

#[automaton(left("*"), right(Negation))]
mod forgotten {
    #[rule(Expr -> Expr "+" Expr)]
    #[rule(Expr -> Expr "*" Expr)]
    #[rule(Expr -> "-" Expr, prec = Negation)]
    #[rule(Expr -> "1" | "(" Expr ")")]
    fn expr() {}
}

#[automaton]
mod dangling {
    #[rule(Statement -> "if" "x" "then" Statement ("else" Statement)? | "go")]
    fn statement() {}
}

#[automaton]
mod reduce_reduce {
    #[rule(Line -> Type ";" | Value ";")]
    #[rule(Type -> "name")]
    #[rule(Value -> "name")]
    fn nothing() {}
}

#[automaton]
mod too_far_ahead {
    #[rule(Line -> Label ":" "a" | "name" ":" "b" | Line Line)]
    #[rule(Label -> "name")]
    fn nothing() {}
}

#[automaton]
mod no_separator {
    #[rule(File -> Rule*)]
    #[rule(Rule -> "name" ":" "name"*)]
    fn nothing() {}
}

#[automaton(left("+"), left("*"))]
mod operator_nonterminal {
    #[rule(Expr -> Expr Op Expr | "1")]
    #[rule(Op -> "+" | "*")]
    fn nothing() {}
}

#[automaton]
mod trailing_comma {
    #[rule(Params -> Star ","? ":")]
    #[rule(Star -> "*" ("," "arg")* ("," "kw")?)]
    fn nothing() {}
}

#[automaton]
mod shared_list {
    #[rule(Start -> Call | Block)]
    #[rule(Call -> "(" list("name", ",") ")")]
    #[rule(Block -> "{" list("name", ",") ";" | "{" "name" ";" "}")]
    fn nothing() {}
}

#[automaton(left("a"), left(Tight))]
mod endless {
    #[rule(List -> Empty List "b" | "a")]
    #[rule(Empty -> , prec = Tight)]
    fn nothing() {}
}

fn main() {
    forgotten::parse("1").unwrap();
}
