//! Recognizers, lexers and parsers, compiled from regular expressions and grammars while your crate
//! builds.
//!
//! There is one attribute, `#[automaton]`, and the item under it decides what you get.
//!
//! A unit struct becomes a recognizer, which tests or searches text:
//!
//! ```
//! #[automata::automaton(regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}")]
//! struct Date;
//!
//! assert!(Date::accepts("2024-02-29"));
//! assert_eq!(Date::find("on 2024-02-29"), Some(3..13));
//! ```
//!
//! An enum becomes a lexer, which splits text into tokens:
//!
//! ```
//! #[automata::automaton(skip = r"\s+")]
//! #[derive(Debug, PartialEq)]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let letter").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("letter"))]);
//! ```
//!
//! A module becomes a parser, which runs your code for the rules of a grammar:
//!
//! ```
//! #[automata::automaton]
//! mod depth {
//!     rules! {
//!         Pair: u32 -> "(" inner:Pair* ")" { 1 + inner.into_iter().max().unwrap_or(0) };
//!     }
//! }
//!
//! assert_eq!(depth::parse("(()(()))").unwrap(), 3);
//! ```
//!
//! With the option `tree`, the rules alone give a lossless syntax tree, even of wrong text:
//!
//! ```
//! #[automata::automaton(tree, skip = " ")]
//! mod lists {
//!     rules! {
//!         List -> "[" items:List* "]";
//!     }
//! }
//!
//! let tree = lists::tree("[[] [[]]]");
//! assert_eq!(tree.root().to_sexp(), "(List (List) (List (List)))");
//!
//! let list = lists::ast::List::cast(tree.root()).unwrap();
//! assert_eq!(list.items().next_back().unwrap().text(), "[[]]");
//! ```
//!
//! # Where to read on
//!
//! - The [tutorial](guide::tutorial) builds an interpreter step by step.
//! - A second tutorial goes from a grammar to a [formatter](guide::formatter) that keeps comments.
//! - The page of the [attribute](attr.automaton.html) lists every option.
//! - The guides explain [recognizers](guide::recognizers), [lexers](guide::lexers),
//!   [modes, indentation and streams](guide::real_languages), [parsers](guide::parsers) and
//!   their [rules](guide::rules).
//! - A [token buffer](guide::token_buffers) holds all tokens at once, and threads can fill it.
//! - For formatters, linters and language servers there are [syntax trees](guide::trees), which
//!   [follow edits](guide::editing).
//! - Any parser can [repair](guide::repair) errors and go on, with no rules for that.
//! - Labels make [syntax errors](guide::syntax_errors) readable, and
//!   [large grammars](guide::large_grammars) can span several files and share a lexer.
//! - The groups of a pattern can [fill the fields](guide::captures) of a struct or a token.
//! - If you know the regex crate, read [coming from regex](guide::regex).
//! - Soft keywords, implied semicolons and the like are
//!   [tokens that depend on the parser](guide::contextual_tokens).
//! - For grammars that are ambiguous or need more look-ahead, there is [GLR](guide::glr).
//! - [Cargo features and build scripts](guide::generating), the [limits](guide::limits) and the
//!   [glossary](guide::glossary) have a page each.
//!
//! The types in this crate are the runtime that generated code calls. It is `no_std`, and it has no
//! dependencies.
//!
//! # Stability
//!
//! What this documentation shows keeps working in later releases. Items that are marked
//! `#[doc(hidden)]` are promised to generated code only, so do not name them in your own code.

#![no_std]

// The examples in these pages need other crates and features, so the crate `automata-tests` runs
// them.
#[cfg(all(doc, not(doctest)))]
pub mod guide;

#[cfg(feature = "lexers")]
pub use automata_macros::automaton;
#[doc(inline)]
pub use automata_runtime::*;

/// What generated code calls: the runtime's module of this name, and the hidden macros.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "lexers")]
    pub use automata_macros::Configured;
    pub use automata_runtime::__private::*;

    pub mod v2 {
        pub use automata_runtime::__private::v2::*;

        /// The macros that hand the rules of an included file to its parser.
        #[cfg(feature = "macros")]
        pub mod included {
            pub use automata_macros::{keep, refine, rule, rules};
        }
    }
}
