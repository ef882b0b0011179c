//! A small indented language with string interpolation, whose lexer and parser are one declaration.
//!
//! ```text
//! for name in ["Ada", "Alan"]:
//!     print "Hello, ${name + "!"}"   # comments, and /* nested /* ones */ */
//! ```

use std::collections::HashMap;

use automata::automaton;
pub use grammar::{Error, parse, parse_recovering};

#[derive(Debug, PartialEq)]
pub enum Statement<'s> {
    Let(&'s str, Expr<'s>),
    Print(Expr<'s>),
    For(&'s str, Vec<Expr<'s>>, Vec<Statement<'s>>),
    /// Stands for a line that did not parse.
    Invalid,
}

/// Every value is a text. An expression is the list of the parts that are joined to make it.
pub type Expr<'s> = Vec<Part<'s>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Part<'s> {
    Text(&'s str),
    Variable(&'s str),
}

#[automaton(start = Program, max_depth = 1000)]
mod grammar {
    use super::{Expr, Part, Statement};

    #[automaton(
        // The lexer makes these three tokens from line breaks and indentation. It makes none
        // between square brackets, so a list can span lines.
        layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("[", "]")),
        skip = "#[^\n]*",
        skip(nested("/*", "*/")),
    )]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        Indent,
        Dedent,
        Newline,
        #[regex("[a-z_][a-z0-9_]*")]
        Name(&'s str),
        // A quote enters the mode `Text`, in which only that mode's rules apply. There, a quote
        // leaves it again.
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        // The callback drops the backslash of an escape.
        #[regex(r#"[^"$\\]+|\$"#, mode = Text)]
        #[regex(r#"\\["$\\]"#, |lex| &lex.slice()[1..], mode = Text)]
        Text(&'s str),
        // Modes are on a stack, so the code inside `${…}` can hold strings of its own.
        #[token("${", mode = Text, push = Main)]
        Open,
        #[token("}", pop)]
        Close,
    }

    rules! {
        Program: Vec<Statement<'s>> -> Line*;
        Block: Vec<Statement<'s>> -> ":" Newline Indent Line+ Dedent;

        Line: Statement<'s> ->
            | "let" name:Name "=" value:Sum Newline { Statement::Let(name, value) }
            | "print" value:Sum Newline { Statement::Print(value) }
            | "for" name:Name "in" "[" values:list(Sum, ",", trailing) "]" body:Block {
                Statement::For(name, values, body)
            }
            // After a syntax error, `parse_recovering` drops tokens up to the end of the line, and
            // goes on.
            | error Newline { Statement::Invalid };

        Sum: Expr<'s> -> terms:list(Term, "+", nonempty) { terms.concat() };

        Term: Expr<'s> ->
            | Quote parts:(Piece | "${" Sum "}")* Quote { parts.concat() }
            | name:Name { vec![Part::Variable(name)] };

        Piece: Expr<'s> -> text:Text { vec![Part::Text(text)] };
    }
}

/// Runs `program`, and adds what it prints to `output`.
pub fn run<'s>(
    program: &[Statement<'s>],
    variables: &mut HashMap<&'s str, String>,
    output: &mut String,
) {
    for statement in program {
        match statement {
            Statement::Let(name, value) => {
                variables.insert(name, evaluate(value, variables));
            }
            Statement::Print(value) => {
                output.push_str(&evaluate(value, variables));
                output.push('\n');
            }
            Statement::For(name, values, body) => {
                for value in values {
                    variables.insert(name, evaluate(value, variables));
                    run(body, variables, output);
                }
            }
            Statement::Invalid => {}
        }
    }
}

/// Joins the parts of an expression. A variable without a value is empty.
fn evaluate(parts: &[Part], variables: &HashMap<&str, String>) -> String {
    let mut joined = String::new();
    for part in parts {
        let text = match *part {
            Part::Text(text) => text,
            Part::Variable(name) => variables.get(name).map_or("", String::as_str),
        };
        joined.push_str(text);
    }
    joined
}
