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

#[automaton(
    // Each `left` or `right` is a level of precedence, from the loosest to the tightest. `Negation`
    // is not a token. It only names a level, for the rule that asks for it with `prec`.
    left("+", "-"),
    left("*", "/"),
    right(Negation),
    right("^"),
    // The caller gives this to `parse`, and any action may use it.
    context(variables: &mut Variables),
    error = String,
)]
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

    rules! {
        // An action is a block, and labels such as `name:` give it the values of symbols.
        Line: f64 ->
            | name:Name "=" value:Line {
                variables.insert(name, value);
                value
            }
            // Without an action, the one value is passed on.
            | Expr;

        Expr: f64 ->
            | Number
            | "(" Expr ")"
            // With `fallible`, an `Err` ends the parse with an error at the place of this rule.
            | #[fallible] name:Name {
                let value = variables.get(&name).copied();
                value.ok_or_else(|| format!("`{name}` has no value"))
            }
            | a:Expr "+" b:Expr { a + b }
            | a:Expr "-" b:Expr { a - b }
            | a:Expr "*" b:Expr { a * b }
            | #[fallible] a:Expr "/" b:Expr {
                if b == 0.0 {
                    return Err("division by zero".to_owned());
                }
                Ok(a / b)
            }
            | a:Expr "^" b:Expr { a.powf(b) }
            // Without `prec`, this rule would bind as loosely as subtraction does.
            | #[prec = Negation] "-" a:Expr { -a };
    }
}
