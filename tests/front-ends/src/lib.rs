//! What the tests of whole front ends share.
//!
//! These tests are a crate of their own because they need none of the random rule sets that
//! `automata-tests` compiles, and so build in a fraction of its time.

/// Tokens that a parser in another crate shares.
#[automata::automaton(shared)]
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub enum Token<'s> {
    /// A word.
    #[regex("[a-z]+")]
    #[label = "a name"]
    Name(&'s str),
    /// Text with its quotes.
    #[regex("'[^']*'", |lex| lex.slice().to_owned())]
    Text(String),
    /// A colon.
    #[token(":")]
    Colon,
}

/// The examples in these pages of the manual are compiled and run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../automata/guide/captures.md")]
    struct Captures;

    #[doc = include_str!("../../../automata/guide/lalrpop.md")]
    struct Lalrpop;
    #[doc = include_str!("../../../automata/guide/rules.md")]
    struct Rules;

    #[doc = include_str!("../../../automata/guide/contextual-tokens.md")]
    struct ContextualTokens;

    #[doc = include_str!("../../../automata/guide/trees.md")]
    struct Trees;

    #[doc = include_str!("../../../automata/guide/editing.md")]
    struct Editing;

    #[doc = include_str!("../../../automata/guide/repair.md")]
    struct Repair;

    #[doc = include_str!("../../../automata/guide/glr.md")]
    struct Glr;

    #[doc = include_str!("../../../automata/guide/syntax-errors.md")]
    struct SyntaxErrors;

    #[doc = include_str!("../../../automata/guide/large-grammars.md")]
    struct LargeGrammars;

    #[doc = include_str!("../../../automata/guide/regex.md")]
    struct Regex;

    #[doc = include_str!("../../../automata/guide/token-buffers.md")]
    struct TokenBuffers;
}
