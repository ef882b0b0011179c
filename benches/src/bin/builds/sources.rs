//! The programs whose builds are timed.
//!
//! The benchmarks declare each language once, through the macros `language!` and `grammar!`. Here
//! each side has its own version of those macros, which builds only that side's lexer or parser.

/// The tokens of a small language, like those of a first lexer.
pub(crate) const ASCII_TOKENS: &str = r#"
language! {
    skip: [r"[ \t\r\n]+"],
    enum Token<'s> {
        #[token("let")] Let,
        #[token("if")] If,
        #[token("else")] Else,
        #[token("=")] Assign,
        #[token("==")] Equal,
        #[token("+")] Plus,
        #[token("*")] Star,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token(";")] Semicolon,
        #[regex("[0-9]+")] Number(&'s str),
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
    }
}"#;

pub(crate) const RUST_TOKENS: &str = include_str!("../../lexers/rust.rs");
const LUA_GRAMMAR: &str = include_str!("../../parsers/lua.rs");

const OUR_LANGUAGE_MACRO: &str = "
macro_rules! language {
    (skip: [$($skip:tt),*], $($item:tt)*) => {
        #[automata::automaton($(skip = $skip),*)]
        $($item)*

        pub fn run(text: &str) -> usize {
            Token::lexer(text).count()
        }
    };
}";

const LOGOS_LANGUAGE_MACRO: &str = "
macro_rules! language {
    (skip: [$($skip:tt),*], $($item:tt)*) => {
        #[derive(logos::Logos)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        $($item)*

        pub fn run(text: &str) -> usize {
            logos::Lexer::<Token>::new(text).count()
        }
    };
}";

const OUR_GRAMMAR_MACRO: &str = "
macro_rules! grammar {
    (skip: [$($skip:tt),*], options: [$($options:tt)*], tokens: $tokens:tt $($rules:tt)*) => {
        #[automata::automaton($($options)*)]
        mod lua {
            use crate::Node;

            type N<'s> = usize;

            #[automaton($(skip = $skip),*)]
            pub enum Token<'s> $tokens

            $($rules)*
        }

        pub fn run(text: &str) -> usize {
            lua::parse(text).unwrap_or(0)
        }
    };
}";

const LALRPOP_GRAMMAR_MACRO: &str = "
macro_rules! grammar {
    (skip: [$($skip:tt),*], options: $options:tt, tokens: $tokens:tt $($rules:tt)*) => {
        mod parsers {
            pub use crate::Node;

            pub mod lua {
                pub mod peer {
                    #[derive(logos::Logos, Clone, Debug)]
                    $(#[logos(skip($skip, allow_greedy = true))])*
                    pub enum Token<'s> $tokens
                }
            }
        }

        lalrpop_util::lalrpop_mod!(lua);

        pub fn run(text: &str) -> usize {
            let tokens = logos::Lexer::new(text).spanned();
            let triples = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
            lua::BlockParser::new().parse(triples).unwrap_or(0)
        }
    };
}";

/// What the actions of both parsers build: the number of leaves.
const COUNTING_NODE: &str = "
pub trait Node<'s>: Sized {
    fn leaf(text: &'s str) -> Self;
    fn node<const N: usize>(children: [Self; N]) -> Self;
    fn append(self, other: Self) -> Self;
}

impl Node<'_> for usize {
    fn leaf(_: &str) -> Self {
        1
    }

    fn node<const N: usize>(children: [Self; N]) -> Self {
        children.iter().sum()
    }

    fn append(self, other: Self) -> Self {
        self + other
    }
}";

/// The input comes from outside, so that the optimizer cannot remove the lexer or the parser.
const MAIN: &str = r#"
fn main() {
    println!("{}", run(&std::env::args().collect::<String>()));
}"#;

fn program(parts: &[&str]) -> String {
    // A file's own doc comment cannot stand in the middle of a program.
    let items = parts.join("\n").replace("//!", "//");
    format!("#![allow(warnings)]\n{items}\n{MAIN}")
}

pub(crate) fn our_lexer(tokens: &str) -> String {
    program(&[OUR_LANGUAGE_MACRO, tokens])
}

pub(crate) fn logos_lexer(tokens: &str) -> String {
    program(&[LOGOS_LANGUAGE_MACRO, tokens])
}

pub(crate) fn our_parser() -> String {
    program(&[OUR_GRAMMAR_MACRO, LUA_GRAMMAR, COUNTING_NODE])
}

pub(crate) fn lalrpop_parser() -> String {
    program(&[LALRPOP_GRAMMAR_MACRO, LUA_GRAMMAR, COUNTING_NODE])
}

/// Our lexer for Unicode identifiers and `count` random keywords.
pub(crate) fn keywords(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(0);
    let mut variants = String::new();
    for number in 0..count {
        let length = random.usize(2..8);
        let letters: String = (0..length).map(|_| random.lowercase()).collect();
        variants += &format!("#[token(\"{letters}{number}\")] K{number},\n");
    }
    variants += r#"#[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name"#;
    let language = format!(r#"language! {{ skip: [" +"], enum Token {{ {variants} }} }}"#);
    program(&[OUR_LANGUAGE_MACRO, &language])
}
