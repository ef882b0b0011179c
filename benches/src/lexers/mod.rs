//! Lexing real source beside logos.
//!
//! Each language is declared once, in a call of `language!`, and is compiled by logos and by each
//! of our back ends. The program `builds` reads `rust.rs` as text, and has its own versions of that
//! macro.

use automata_bench_harness::{Entrant, Race, corpus};

mod branching;
mod consume;
mod describe;
#[path = "../../../examples/src/python.rs"]
#[allow(unreachable_pub, reason = "it is public among the examples")]
mod python_with_layout;
mod tokenize;

pub(crate) use consume::consume;
use describe::describe;

/// Declares the enum in the modules `peer`, `auto`, `table` and `coded`, and a function that gives
/// the entrants for each kind of race.
macro_rules! language {
    (skip: [$($skip:tt),*], $($item:tt)*) => {
        mod peer {
            #[derive(logos::Logos, Debug)]
            $(#[logos(skip($skip, allow_greedy = true))])*
            $($item)*
        }
        mod peer_caller {
            use logos::Logos;

            use super::peer::Token;

            crate::lexers::branching::define_branching_caller!($($item)*);
        }
        mod our_caller {
            use super::auto::Token;

            crate::lexers::branching::define_branching_caller!($($item)*);
        }
        language!(@ours auto "auto" [$($skip),*] $($item)*);
        language!(@ours table "table" [$($skip),*] $($item)*);
        language!(@ours coded "match" [$($skip),*] $($item)*);

        pub(crate) fn entrants(text: &'static str) -> Vec<automata_bench_harness::Entrant> {
            use logos::Logos;

            use super::{consume, describe};
            use automata_bench_harness::Entrant;

            // `assert_eq!` would print megabytes.
            let expected = describe(peer::Token::lexer(text).spanned());
            let check = |name, found| assert!(expected == found, "{name} and logos differ");
            check("auto", describe(auto::Token::lexer(text).spanned()));
            check("table", describe(table::Token::lexer(text).spanned()));
            check("match", describe(coded::Token::lexer(text).spanned()));
            vec![
                Entrant::new("logos", move || consume!(peer::Token::lexer(text))),
                Entrant::new("auto", move || consume!(auto::Token::lexer(text))),
                Entrant::new("table", move || consume!(table::Token::lexer(text))),
                Entrant::new("match", move || consume!(coded::Token::lexer(text))),
            ]
        }

        pub(crate) fn branching(text: &'static str) -> Vec<automata_bench_harness::Entrant> {
            use automata_bench_harness::Entrant;

            assert_eq!(peer_caller::branch_on_kinds(text), our_caller::branch_on_kinds(text));
            vec![
                Entrant::new("logos", move || peer_caller::branch_on_kinds(text)),
                Entrant::new("auto", move || our_caller::branch_on_kinds(text)),
            ]
        }

        pub(crate) fn buffers<const READS: bool>(
            text: &'static str,
        ) -> Vec<automata_bench_harness::Entrant> {
            super::tokenize::entrants::<peer::Token, auto::Token>(text, READS)
        }
    };
    (@ours $module:ident $backend:tt [$($skip:tt),*] $($item:tt)*) => {
        pub(crate) mod $module {
            #[automata::automaton(backend = $backend, $(skip = $skip),*)]
            #[derive(Debug)]
            $($item)*
        }
    };
}

pub(crate) mod c;
mod go;
mod json;
mod python;
mod rust;
mod sql;

/// The race on the files with `extension`, if there are any.
fn race(
    group: &'static str,
    name: &str,
    extension: &str,
    entrants: fn(&'static str) -> Vec<Entrant>,
) -> Option<Race> {
    let text = corpus::source(extension)?;
    Some(Race {
        group,
        name: name.into(),
        bytes: text.len(),
        entrants: entrants(text),
    })
}

pub(crate) fn races() -> Vec<Race> {
    let races = [
        race("lex", "Rust", "rs", rust::entrants),
        race("lex", "C", "h", c::entrants),
        race("lex", "Python", "py", python::entrants),
        race("lex", "SQL", "sql", sql::entrants),
        race("lex", "JSON", "json", json::entrants),
        race("lex, untuned", "Go", "go", go::entrants),
        race("lex and branch", "Rust", "rs", rust::branching),
        race("lex and branch", "C", "h", c::branching),
        race("lex and branch", "Python", "py", python::branching),
        race("lex and branch", "SQL", "sql", sql::branching),
        race("lex and branch", "JSON", "json", json::branching),
        race("lex and branch", "Go", "go", go::branching),
    ];
    races.into_iter().flatten().collect()
}

pub(crate) fn buffer_races() -> Vec<Race> {
    let with_layout = tokenize::entrants_without_peer::<python_with_layout::Token>;
    let races = [
        race("tokenize", "Rust", "rs", rust::buffers::<false>),
        race("tokenize", "C", "h", c::buffers::<false>),
        race("tokenize", "Python", "py", python::buffers::<false>),
        race("tokenize", "SQL", "sql", sql::buffers::<false>),
        race("tokenize", "JSON", "json", json::buffers::<false>),
        race("tokenize, untuned", "Go", "go", go::buffers::<false>),
        race("tokenize and read", "Rust", "rs", rust::buffers::<true>),
        race("tokenize and read", "C", "h", c::buffers::<true>),
        race("tokenize and read", "Python", "py", python::buffers::<true>),
        race("tokenize and read", "SQL", "sql", sql::buffers::<true>),
        race("tokenize and read", "JSON", "json", json::buffers::<true>),
        race("tokenize with layout", "Python", "py", with_layout),
    ];
    races.into_iter().flatten().collect()
}
