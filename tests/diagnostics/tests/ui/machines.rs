use automata::automaton;

#[automaton(textbook = "(a +)b")]
struct Expression;

#[automaton(grammar = "S -> a S b\nS a")]
struct Rules;

#[automaton(grammar = "S -> a S b | ε", except = "ab")]
struct Combined;

#[automaton(grammar = "S -> a A\na A -> A a")]
struct Sensitive;

#[automaton(textbook = "(a+b)*a(a+b)^30", ignore_case)]
struct Large;

fn main() {
    let _ = Expression::accepts("") || Rules::accepts("") || Sensitive::accepts("");
}
