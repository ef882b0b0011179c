//! Damaged copies of real items give errors or code, and never a panic or code that is not Rust.

use proc_macro2::{Group, TokenStream, TokenTree};

const SOURCES: [&str; 2] = [
    include_str!("../../tests/tests/outside/items.rs"),
    include_str!("../../examples/src/calc.rs"),
];
const PIECES: &str = r#", = | < > ( ) * + ? -> 'a -1 0 99999999999999999999 "" "(" "$1" "\u{0}" b"\xFF" 'x' r#type error skip mode pop nested list start
    priority layout bytes backend prec fallible crate Self self Token #[span] #[regex] #[token()] #[rule(A -> A)] #[cfg(a)] {} [] <'a, T> fn enum mod"#;

/// Drops, repeats or replaces about one token in `rarity`.
fn damage(
    tokens: TokenStream,
    pieces: &[TokenTree],
    rarity: u32,
    random: &mut fastrand::Rng,
) -> TokenStream {
    let mut damaged = Vec::new();
    for token in tokens {
        match (random.u32(..4 * rarity), token) {
            (0, _) => {}
            (1, token) => damaged.extend([token.clone(), token]),
            (2, _) => damaged.extend(random.choice(pieces).cloned()),
            (3, token) => damaged.extend(random.choice(pieces).cloned().into_iter().chain([token])),
            (_, TokenTree::Group(group)) => damaged.push(
                Group::new(
                    group.delimiter(),
                    damage(group.stream(), pieces, rarity, random),
                )
                .into(),
            ),
            (_, token) => damaged.push(token),
        }
    }
    damaged.into_iter().collect()
}

#[test]
fn damaged_items_never_panic() {
    let pieces: Vec<_> = PIECES.parse::<TokenStream>().unwrap().into_iter().collect();
    let items: Vec<_> = SOURCES
        .iter()
        .flat_map(|source| syn::parse_file(source).unwrap().items)
        .map(|item| quote::quote!(#item))
        .filter(|item| item.to_string().contains("# [automaton"))
        .collect();
    let (rounds, mut compiled) = (
        std::env::var("MORE").map_or(1, |times| times.parse().unwrap()) * 600,
        0,
    );
    for mut random in (0..rounds).map(fastrand::Rng::with_seed) {
        let item = random.choice(&items).unwrap();
        let source = damage(
            item.clone(),
            &pieces,
            item.to_string().len() as u32 / 6,
            &mut random,
        )
        .to_string();
        match std::panic::catch_unwind(|| automata_codegen::generate(&source, "damaged.rs")) {
            Ok(result) => compiled += u64::from(result.is_ok()),
            Err(_) => panic!("it panics on {source}"),
        }
    }
    assert!(
        compiled > rounds / 20 && compiled < rounds * 9 / 10,
        "{compiled} of {rounds}"
    );
}
