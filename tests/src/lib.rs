//! What the tests share: random rule sets and grammars with their compiled forms, the oracles that
//! they are compared with, and scratch crates.

pub mod compiled;
pub mod grammars;
pub mod lexer_case;
pub mod naive;
pub mod parsers;
pub mod parsing;
pub mod project;
pub mod random;

use std::fmt::Debug;

use automata::{Lex, Lexer};
pub use lexer_case::check_lexer;
pub use parsers::check_parser;

/// Each token as `Token:text`, and each error as `!Error:text`, with `|` between them.
pub fn show<'s, T: Lex<'s, Source = str, Error: Debug> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut shown = Vec::new();
    while let Some(token) = lexer.next() {
        let name = token.map_or_else(|error| format!("!{error:?}"), |token| format!("{token:?}"));
        shown.push(format!("{name}:{}", lexer.slice()));
    }
    shown.join("|")
}

/// Declares its items three times, in one module for each back end.
///
/// Inside them, `automaton! { (options) item }` compiles `item` with that module's back end. The
/// argument `$d` is a dollar sign, which a macro needs in order to define another macro.
#[macro_export]
macro_rules! on_each_backend {
    (@in ($d:tt) $module:ident $backend:tt $($item:item)*) => {
        mod $module {
            use super::*;

            macro_rules! automaton {
                (($d($d options:tt)*) $d($d inner:tt)*) => {
                    #[automata::automaton(backend = $backend, $d($d options)*)]
                    #[derive(Clone, Debug, PartialEq)]
                    $d($d inner)*
                };
            }

            $($item)*
        }
    };
    ($($item:item)*) => {
        $crate::on_each_backend!(@in ($) auto "auto" $($item)*);
        $crate::on_each_backend!(@in ($) table "table" $($item)*);
        $crate::on_each_backend!(@in ($) coded "match" $($item)*);
    };
}

/// The manual, so that its examples are compiled and run.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../automata/guide/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../../automata/guide/recognizers.md")]
    struct Recognizers;
    #[doc = include_str!("../../automata/guide/lexers.md")]
    struct Lexers;
    #[doc = include_str!("../../automata/guide/real-languages.md")]
    struct RealLanguages;
    #[doc = include_str!("../../automata/guide/parsers.md")]
    struct Parsers;
    #[doc = include_str!("../../automata/guide/generating.md")]
    struct Generating;
    #[doc = include_str!("../../docs/program.md")]
    struct Program;
    #[doc = include_str!("../../docs/architecture.md")]
    struct Architecture;
}
