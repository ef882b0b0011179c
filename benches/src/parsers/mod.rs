//! Parsing real files beside lalrpop's tables with logos. Both sides have the same tokens and the same actions.

use std::hint::black_box;

use crate::{Entrant, Race, corpus};

/// What the actions make: a count of nodes, or a tree.
pub(crate) trait Node<'s>: Sized {
    fn leaf(text: &'s str) -> Self;
    fn node<const N: usize>(children: [Self; N]) -> Self;
    fn append(self, child: Self) -> Self;
}

impl Node<'_> for usize {
    fn leaf(_: &str) -> Self {
        1
    }

    fn node<const N: usize>(children: [Self; N]) -> Self {
        1 + children.iter().sum::<usize>()
    }

    fn append(self, child: Self) -> Self {
        self + child
    }
}

#[derive(PartialEq)]
pub(crate) enum Tree<'s> {
    Leaf(&'s str),
    Node(Vec<Tree<'s>>),
}

impl<'s> Node<'s> for Tree<'s> {
    fn leaf(text: &'s str) -> Self {
        Self::Leaf(text)
    }

    fn node<const N: usize>(children: [Self; N]) -> Self {
        Self::Node(children.into())
    }

    fn append(self, child: Self) -> Self {
        let Self::Node(mut children) = self else {
            return Self::Node(vec![self, child]);
        };
        children.push(child);
        Self::Node(children)
    }
}

macro_rules! grammar {
    (skip: [$($skip:tt),*], options: $options:tt, tokens: $tokens:tt $($rules:tt)*) => {
        pub(crate) mod peer {
            #[derive(logos::Logos, Clone, Debug)]
            $(#[logos(skip($skip, allow_greedy = true))])*
            pub(crate) enum Token<'s> $tokens

            pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), ()>> {
                logos::Lexer::new(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
            }
        }
        grammar!(@ours count_auto "auto" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@ours count_table "table" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@ours count_match "match" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@ours tree_auto "auto" (crate::parsers::Tree<'s>) [$($skip),*] $options $tokens $($rules)*);
    };
    (@ours $module:ident $backend:tt ($($node:tt)*) [$($skip:tt),*] [$($options:tt)*] $tokens:tt $($rules:tt)*) => {
        #[automata::automaton(backend = $backend, $($options)*)]
        #[allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
        pub(super) mod $module {
            use crate::parsers::Node;

            type N<'s> = $($node)*;

            // The lexer is the same under each back end of the parser.
            #[automaton(backend = "auto", $(skip = $skip),*)]
            pub(crate) enum Token<'s> $tokens

            $($rules)*
        }
    };
}

mod json;
mod lua;

lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    json_peer,
    "/parsers/json.rs"
);
lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    lua_peer,
    "/parsers/lua.rs"
);

type Parse<N> = (&'static str, fn(&'static str) -> Option<N>);

fn json_peer<N: Node<'static>>(text: &'static str) -> Option<N> {
    json_peer::ValueParser::new()
        .parse(json::peer::tokens(text))
        .ok()
}

fn lua_peer<N: Node<'static>>(text: &'static str) -> Option<N> {
    lua_peer::BlockParser::new()
        .parse(lua::peer::tokens(text))
        .ok()
}

/// The race on the files that the peer, which comes first, can parse.
fn race<N: PartialEq + 'static>(
    group: &'static str,
    name: &str,
    extension: &str,
    parsers: &[Parse<N>],
) -> Option<Race> {
    let texts = corpus::texts(extension)?
        .into_iter()
        .map(|text| &*text.leak());
    let texts: &[&str] = texts
        .filter(|text| parsers[0].1(text).is_some())
        .collect::<Vec<_>>()
        .leak();
    let entrant = |&(name, parse): &Parse<N>| -> Entrant {
        assert!(
            texts.iter().all(|text| parse(text) == parsers[0].1(text)),
            "{name} and lalrpop differ"
        );
        (
            name,
            Box::new(move || {
                texts
                    .iter()
                    .filter_map(|text| black_box(parse(text)))
                    .count()
            }),
        )
    };
    Some(Race {
        group,
        name: name.into(),
        bytes: texts.iter().map(|text| text.len()).sum(),
        entrants: parsers.iter().map(entrant).collect(),
    })
}

macro_rules! entrants {
    ($peer:ident $(, $name:literal => $($module:ident)::*)*) => {
        &[("lalrpop", $peer) $(, ($name, |text| $($module)::*::parse(text).ok()))*]
    };
}

pub(crate) fn counting() -> Vec<Race> {
    let json = race(
        "parse",
        "JSON",
        "json",
        entrants!(json_peer, "auto" => json::count_auto, "table" => json::count_table, "match" => json::count_match),
    );
    let lua = race(
        "parse",
        "Lua",
        "lua",
        entrants!(lua_peer, "auto" => lua::count_auto, "table" => lua::count_table, "match" => lua::count_match),
    );
    json.into_iter().chain(lua).collect()
}

pub(crate) fn building() -> Vec<Race> {
    let json = race(
        "parse-to-tree",
        "JSON",
        "json",
        entrants!(json_peer, "auto" => json::tree_auto),
    );
    let lua = race(
        "parse-to-tree",
        "Lua",
        "lua",
        entrants!(lua_peer, "auto" => lua::tree_auto),
    );
    json.into_iter().chain(lua).collect()
}
