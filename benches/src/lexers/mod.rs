//! Lexing real source. Each language is declared once, and compiled by logos and by each back end.

use crate::{Entrant, Race, corpus};

/// Takes each token and its span, in a way that the optimizer cannot see through.
macro_rules! consume {
    ($lexer:expr) => {{
        let (mut lexer, mut ends) = ($lexer, 0_usize);
        while let Some(token) = lexer.next() {
            std::hint::black_box(&token);
            ends = ends.wrapping_add(lexer.span().end);
        }
        ends
    }};
}
pub(crate) use consume;

macro_rules! language {
    (skip: [$($skip:tt),*], $($item:tt)*) => {
        mod peer {
            #[derive(logos::Logos, Debug)]
            $(#[logos(skip($skip, allow_greedy = true))])*
            $($item)*
        }
        language!(@ours auto "auto" [$($skip),*] $($item)*);
        language!(@ours table "table" [$($skip),*] $($item)*);
        language!(@ours coded "match" [$($skip),*] $($item)*);

        pub(crate) fn entrants(text: &'static str) -> Vec<crate::Entrant> {
            use logos::Logos;
            use super::describe;
            let expected = describe(peer::Token::lexer(text).spanned());
            assert!(expected == describe(auto::Token::lexer(text).spanned()), "auto and logos differ");
            assert!(expected == describe(table::Token::lexer(text).spanned()), "table and logos differ");
            assert!(expected == describe(coded::Token::lexer(text).spanned()), "match and logos differ");
            vec![
                ("logos", Box::new(move || consume!(peer::Token::lexer(text)))),
                ("auto", Box::new(move || consume!(auto::Token::lexer(text)))),
                ("table", Box::new(move || consume!(table::Token::lexer(text)))),
                ("match", Box::new(move || consume!(coded::Token::lexer(text)))),
            ]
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

/// The tokens and their spans. Errors are left out, since logos lets one cover several characters.
fn describe<T: std::fmt::Debug, E>(
    tokens: impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>,
) -> String {
    tokens
        .filter_map(|(token, span)| Some(format!("{:?} {span:?}\n", token.ok()?)))
        .collect()
}

type Entrants = fn(&'static str) -> Vec<Entrant>;

fn race(group: &'static str, name: &str, extension: &str, entrants: Entrants) -> Option<Race> {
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
    ];
    races.into_iter().flatten().collect()
}
