//! What the tests of whole front ends share.
//!
//! These tests are a crate of their own because they need none of the random rule sets that
//! `automata-tests` compiles, and so build in a fraction of its time.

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

    #[doc = include_str!("../../../automata/guide/glr.md")]
    struct Glr;

    #[doc = include_str!("../../../automata/guide/regex.md")]
    struct Regex;
}
