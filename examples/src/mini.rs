//! A small indented language with string interpolation: lexer and parser in one declaration.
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

/// The text that its parts make together.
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
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        #[regex(r#"[^"$\\]+|\$"#, mode = Text)]
        #[regex(r#"\\["$\\]"#, |lex| &lex.slice()[1..], mode = Text)]
        Text(&'s str),
        #[token("${", mode = Text, push = Main)]
        Open,
        #[token("}", pop)]
        Close,
    }

    #[rule(Program -> Line*)]
    #[rule(Block -> ":" Newline Indent Line+ Dedent)]
    fn lines(lines: Vec<Statement<'_>>) -> Vec<Statement<'_>> {
        lines
    }

    #[rule(Line -> "let" Name "=" Sum Newline)]
    fn assign<'s>(name: &'s str, value: Expr<'s>) -> Statement<'s> {
        Statement::Let(name, value)
    }

    #[rule(Line -> "print" Sum Newline)]
    fn print(value: Expr<'_>) -> Statement<'_> {
        Statement::Print(value)
    }

    #[rule(Line -> "for" Name "in" "[" list(Sum, ",", trailing) "]" Block)]
    fn repeat<'s>(name: &'s str, values: Vec<Expr<'s>>, body: Vec<Statement<'s>>) -> Statement<'s> {
        Statement::For(name, values, body)
    }

    #[rule(Line -> error Newline)]
    fn invalid() -> Statement<'static> {
        Statement::Invalid
    }

    #[rule(Sum -> list(Term, "+", nonempty))]
    #[rule(Term -> Quote (Piece | "${" Sum "}")* Quote)]
    fn join(parts: Vec<Expr<'_>>) -> Expr<'_> {
        parts.concat()
    }

    #[rule(Term -> Name)]
    fn variable(name: &str) -> Expr<'_> {
        vec![Part::Variable(name)]
    }

    #[rule(Piece -> Text)]
    fn piece(text: &str) -> Expr<'_> {
        vec![Part::Text(text)]
    }
}

/// Runs `program`, and adds what it prints to `output`. A variable without a value is empty.
pub fn run<'s>(
    program: &[Statement<'s>],
    variables: &mut HashMap<&'s str, String>,
    output: &mut String,
) {
    let evaluate = |parts: &Expr, variables: &HashMap<&str, String>| -> String {
        let text = |part: &Part| match *part {
            Part::Text(text) => text.to_owned(),
            Part::Variable(name) => variables.get(name).cloned().unwrap_or_default(),
        };
        parts.iter().map(text).collect()
    };
    for statement in program {
        match statement {
            Statement::Let(name, value) => _ = variables.insert(name, evaluate(value, variables)),
            Statement::Print(value) => *output += &(evaluate(value, variables) + "\n"),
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
