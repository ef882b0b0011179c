//! Damaged copies of real items give errors or code, and never a panic.
//!
//! The environment variable `MORE` multiplies the number of rounds.

use std::panic::catch_unwind;

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;

const SOURCES: [&str; 6] = [
    include_str!("../../tests/tests/outside/items.rs"),
    include_str!("../../examples/src/calc.rs"),
    include_str!("../../tests/front-ends/tests/rules/conditions.rs"),
    include_str!("../../tests/front-ends/tests/rules/context.rs"),
    include_str!("../../tests/front-ends/tests/rules/places.rs"),
    include_str!("../../tests/front-ends/tests/rules/templates.rs"),
];

/// The tokens that are put into the items.
const PIECES: &str = r#"
    , = | < > ( ) * + ? & -> 'a -1 0 99999999999999999999 {} [] <'a, T>
    "" "(" "$1" "\u{0}" "(?i)s" "[(?&a)]" "(?x)#(?&" b"\xFF" 'x'
    r#type error skip mode pop nested list start priority layout bytes backend prec fallible
    lifetime none type crate Self self Token fn enum mod
    #[span] #[regex] #[token()] #[rule(A -> A)] #[cfg(a)]
    : ; ! . T mut pub when inline span text (T == T) [inline] [when()] [cfg_attr()]
"#;

struct Vandal {
    random: Rng,
    pieces: Vec<TokenTree>,
    /// About one token in this many is damaged.
    rarity: u32,
}

impl Vandal {
    fn damage(&mut self, tokens: TokenStream) -> TokenStream {
        let mut damaged = Vec::new();
        for token in tokens {
            if self.random.u32(..self.rarity) == 0 {
                damaged.extend(self.replacement(token));
            } else if let TokenTree::Group(group) = token {
                let inside = self.damage(group.stream());
                damaged.push(Group::new(group.delimiter(), inside).into());
            } else {
                damaged.push(token);
            }
        }
        damaged.into_iter().collect()
    }

    /// Drops the token, repeats it, replaces it, or puts another before it.
    fn replacement(&mut self, token: TokenTree) -> Vec<TokenTree> {
        let piece = self.random.choice(&self.pieces).unwrap().clone();
        match self.random.u32(..4) {
            0 => Vec::new(),
            1 => vec![token.clone(), token],
            2 => vec![piece],
            _ => vec![piece, token],
        }
    }
}

fn items_with_the_attribute() -> Vec<TokenStream> {
    SOURCES
        .iter()
        .flat_map(|source| syn::parse_file(source).unwrap().items)
        .map(ToTokens::into_token_stream)
        .filter(|item| item.to_string().contains("# [automaton"))
        .collect()
}

#[test]
fn damaged_items_never_panic() {
    let pieces: Vec<_> = PIECES.parse::<TokenStream>().unwrap().into_iter().collect();
    let items = items_with_the_attribute();
    let rounds = 600 * std::env::var("MORE").map_or(1, |times| times.parse().unwrap());
    let mut compiled = 0;
    for seed in 0..rounds {
        let mut random = Rng::with_seed(seed);
        let item = random.choice(&items).unwrap();
        let mut vandal = Vandal {
            random,
            pieces: pieces.clone(),
            // A token has about six characters, so this damages about one in each item.
            rarity: (item.to_string().len() as u32 / 6).max(1),
        };
        let source = vandal.damage(item.clone()).to_string();
        match catch_unwind(|| automata_codegen::generate(&source, "damaged.rs")) {
            Ok(Ok(_)) => compiled += 1,
            Ok(Err(_)) => {}
            Err(_) => panic!("it panics on {source}"),
        }
    }
    // Unless both outcomes are common, the damage is too light or too heavy to test much.
    let is_mixed = compiled > rounds / 20 && compiled < rounds * 9 / 10;
    assert!(is_mixed, "{compiled} of {rounds} compiled");
}
