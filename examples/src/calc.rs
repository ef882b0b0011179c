//! A calculator with variables. Its actions compute values directly, so it builds no tree.
//!
//! ```
//! use automata_examples::calc::{Variables, parse};
//!
//! let mut variables = Variables::new();
//! assert_eq!(parse("x = 1 + 2 * 3", &mut variables), Ok(7.0));
//! assert_eq!(parse("-x^2", &mut variables), Ok(-49.0));
//! ```

use std::collections::HashMap;

use automata::automaton;
pub use grammar::{Error, Token, parse, parser};

pub type Variables = HashMap<String, f64>;

// Each `left` or `right` is a level of precedence, from the loosest to the tightest. `Negation` is
// not a token. It only names a level, for the rule that asks for it with `prec`.
#[automaton(start = Line, left("+", "-"), left("*", "/"), right(Negation), right("^"))]
mod grammar {
    use super::Variables;

    // Quoted text in a rule, such as "+", becomes a token by itself and needs no variant here.
    #[automaton(skip = r"\s+")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse())]
        Number(f64),
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name(String),
    }

    // A function takes the values of its rule's symbols, in order. Quoted text has no value. The
    // argument marked `#[context]` is the one that the caller gives to `parse`.
    #[rule(Line -> Name "=" Line)]
    fn assign(name: String, value: f64, #[context] variables: &mut Variables) -> f64 {
        variables.insert(name, value);
        value
    }

    // Several rules can share a function.
    #[rule(Line -> Expr)]
    #[rule(Expr -> Number | "(" Expr ")")]
    fn same(value: f64) -> f64 {
        value
    }

    // With `fallible`, an `Err` ends the parse with an error at the place of this rule.
    #[rule(Expr -> Name, fallible)]
    fn look_up(name: String, #[context] variables: &mut Variables) -> Result<f64, String> {
        match variables.get(&name) {
            Some(&value) => Ok(value),
            None => Err(format!("`{name}` has no value")),
        }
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

    // Without `prec`, this rule would bind as loosely as subtraction does.
    #[rule(Expr -> "-" Expr, prec = Negation)]
    fn negate(a: f64) -> f64 {
        -a
    }
}
