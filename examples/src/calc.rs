//! A calculator with variables.

use std::collections::HashMap;

use automata::automaton;
pub use grammar::{Error, Token, parse, parser};

pub type Variables = HashMap<String, f64>;

#[automaton(start = Line, left("+", "-"), left("*", "/"), right(Negation), right("^"))]
mod grammar {
    use super::Variables;

    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse())]
        Number(f64),
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name(String),
    }

    #[rule(Line -> Name "=" Line)]
    fn assign(name: String, value: f64, #[context] variables: &mut Variables) -> f64 {
        variables.insert(name, value);
        value
    }

    #[rule(Line -> Expr)]
    #[rule(Expr -> Number | "(" Expr ")")]
    fn same(value: f64) -> f64 {
        value
    }

    #[rule(Expr -> Name, fallible)]
    fn look_up(name: String, #[context] variables: &mut Variables) -> Result<f64, String> {
        variables
            .get(&name)
            .copied()
            .ok_or_else(|| format!("`{name}` has no value"))
    }

    #[rule(Expr -> Expr "+" Expr)]
    fn add(a: f64, b: f64) -> f64 {
        a + b
    }

    #[rule(Expr -> Expr "-" Expr)]
    fn subtract(a: f64, b: f64) -> f64 {
        a - b
    }

    #[rule(Expr -> Expr "*" Expr)]
    fn multiply(a: f64, b: f64) -> f64 {
        a * b
    }

    #[rule(Expr -> Expr "/" Expr, fallible)]
    fn divide(a: f64, b: f64) -> Result<f64, &'static str> {
        if b == 0.0 {
            Err("division by zero")
        } else {
            Ok(a / b)
        }
    }

    #[rule(Expr -> Expr "^" Expr)]
    fn raise(a: f64, b: f64) -> f64 {
        a.powf(b)
    }

    #[rule(Expr -> "-" Expr, prec = Negation)]
    fn negate(a: f64) -> f64 {
        -a
    }
}
