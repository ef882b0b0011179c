//! Small grammars with the features that make repairs hard.

use automata_codegen_interpreter::{Interpreter, Options};

/// Keywords open and close its blocks, and nothing ends its statements.
pub(crate) const KEYWORDS: &str = r#"
    #[automaton(tree, left("+"), right("^"), nonassoc("<"))]
    mod keywords {
        #[automaton(skip = r"\s+", skip = "--[^\n]*")]
        pub enum Token {
            #[regex("[0-9]+")] Int,
            #[regex("[a-z]+")] Name,
        }
        rules! {
            File -> Statement*;
            Statement -> Function | If | Assignment | Call;
            Function -> "function" Name "(" list(Name, ",") ")" Statement* "end";
            If -> "if" Expr "then" Statement* ("else" Statement*)? "end";
            Assignment -> Name "=" Expr;
            Call -> Name "(" list(Expr, ",") ")";
            Expr -> Binary | Call | List | Name | Int;
            List -> "[" list(Expr, ",") "]";
            Binary -> Expr ("+" | "^" | "<") Expr;
        }
    }
"#;

/// Braces enclose its blocks, and semicolons end its statements.
pub(crate) const SEMICOLONS: &str = r#"
    #[automaton(tree, left("+"), left("."))]
    mod semicolons {
        #[automaton(skip = r"\s+")]
        pub enum Token {
            #[regex("[a-z]+")] Name,
        }
        rules! {
            File -> Function*;
            Function -> "fn" Name "(" list(Name ":" Name, ",") ")" Block;
            Block -> "{" Statement* "}";
            Statement -> "let" Name "=" Expr ";" | "return" Expr ";" | Expr ";";
            Expr -> Expr "+" Expr | Expr "." Name | Name "(" list(Expr, ",") ")" | Name;
        }
    }
"#;

/// It has implied semicolons, regular expressions, and arrow functions that need `glr`.
pub(crate) const BRACES: &str = r#"
    #[automaton(tree, glr, implied(Implied, before("}")), left("/"))]
    mod braces {
        #[automaton(skip = r"\s+")]
        pub enum Token {
            #[regex("[a-z]+")] Name,
            #[regex("/[^/\n]+/", when_expected)] Regex,
        }
        rules! {
            File -> Statement*;
            Statement -> Let | If | Return;
            Let -> "let" Name "=" Expr End;
            If -> "if" "(" Expr ")" Block ("else" Block)?;
            Return -> "return" (no_line_break Expr)? End;
            #[hidden] End -> ";" | Implied;
            Block -> "{" Statement* "}";
            Expr -> Division | Tuple | Arrow | Use | Regex;
            Use -> Name;
            Division -> Expr "/" Expr;
            Tuple -> "(" list(Expr, ",") ")";
            Arrow -> "(" list(Parameter, ",") ")" "=>" Block;
            Parameter -> Name;
        }
    }
"#;

/// It has layout, and templates that the lexer reads in a mode.
pub(crate) const LAYOUT: &str = r#"
    #[automaton(tree)]
    mod layout {
        #[automaton(
            layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")")),
        )]
        pub enum Token {
            Indent,
            Dedent,
            Newline,
            #[regex("[a-z]+")] Name,
            #[token("(")] Open,
            #[token(")")] Close,
            #[token("`", push = Template)] OpenQuote,
            #[token("`", mode = Template, pop)] CloseQuote,
            #[regex("[^`{\n]+", mode = Template)] Text,
            #[token("{", mode = Template, push = Main)] OpenBrace,
            #[token("}", pop)] CloseBrace,
        }
        rules! {
            File -> Statement*;
            Statement -> If | Assignment;
            If -> "if" Expr ":" Newline Indent Statement+ Dedent;
            Assignment -> Name "=" Expr Newline;
            Expr -> Call | Template | Name;
            Call -> Name "(" list(Expr, ",") ")";
            Template -> OpenQuote (Text | "{" Expr "}")* CloseQuote;
        }
    }
"#;

/// Its code lies in islands between plain text, which is one token however long it is.
pub(crate) const ISLANDS: &str = r#"
    #[automaton(tree)]
    mod islands {
        #[automaton(skip(" ", mode = Code))]
        pub enum Token {
            #[regex("[^{<;]+")] Text,
            #[token("{", push = Code)] OpenBrace,
            #[token("}", mode = Code, pop)] CloseBrace,
            #[token("<", switch = Code)] OpenAngle,
            #[token(">", mode = Code, switch = Main)] CloseAngle,
            #[regex("[a-z]+", mode = Code)] Name,
            #[token(",", mode = Code)] Comma,
        }
        rules! {
            File -> Island*;
            Island -> "{" Names "}" ";" | "<" Names ">" ";" | "{" "}" Text | "<" ">" Text;
            Names -> list(Name, ",", nonempty);
        }
    }
"#;

pub(crate) fn load(source: &str) -> Interpreter {
    match Interpreter::new(source, "language.rs", &Options::default()) {
        Ok(interpreter) => interpreter,
        Err(report) => panic!("{report}"),
    }
}
