//! Parsing real files beside both of lalrpop's generators, which get their tokens from logos.
//!
//! Both sides have the same tokens and the same actions. Our grammars are calls of `grammar!`, and
//! the peer's are the `.lalrpop` files beside them. The program `builds` reads `lua.rs` as text,
//! and has its own versions of that macro.

use std::hint::black_box;

use automata_bench_harness::{Entrant, Race, corpus};

mod node;

pub(crate) use node::{Node, Tree};

/// Declares the peer's tokens in the module `peer`, and our parser in five others.
///
/// `count_auto`, `count_table` and `count_match` count nodes, as does `count_glr`, which has the
/// option `glr`. `tree_auto` builds a tree. In the rules, `N` is the type of a node.
macro_rules! grammar {
    (skip: [$($skip:tt),*], options: $options:tt, tokens: $tokens:tt $($rules:tt)*) => {
        pub(crate) mod peer {
            #[derive(logos::Logos, Clone, Debug)]
            $(#[logos(skip($skip, allow_greedy = true))])*
            pub(crate) enum Token<'s> $tokens

            /// A token between its start and its end, as lalrpop wants it.
            type Spanned<'s> = Result<(usize, Token<'s>, usize), ()>;

            pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Spanned<'_>> {
                let tokens = logos::Lexer::new(text).spanned();
                tokens.map(|(token, span)| Ok((span.start, token?, span.end)))
            }
        }
        grammar!(@ours count_auto "auto" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@ours count_table "table" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@ours count_match "match" (usize) [$($skip),*] $options $tokens $($rules)*);
        grammar!(@glr [$($skip),*] $options $tokens $($rules)*);
        grammar!(
            @ours tree_auto "auto" (crate::parsers::Tree<'s>)
            [$($skip),*] $options $tokens $($rules)*
        );
    };
    (@glr $skips:tt [start = $start:ident $($options:tt)*] $($rest:tt)*) => {
        grammar!(
            @ours count_glr "auto" (usize) $skips [glr, start = $start $($options)*] $($rest)*

            // Without a conflict, `glr` would change nothing. No real file meets this one, which
            // takes two tokens of look-ahead to settle.
            #[rule($start -> "@" BeforeOpener "@" "{")]
            #[rule($start -> "@" BeforeCloser "@" "}")]
            fn after_fork<'s>() -> N<'s> {
                N::node([])
            }

            #[rule(BeforeOpener -> "@")]
            #[rule(BeforeCloser -> "@")]
            fn in_fork() {}
        );
    };
    (
        @ours $module:ident $backend:tt ($($node:tt)*)
        [$($skip:tt),*] [$($options:tt)*] $tokens:tt $($rules:tt)*
    ) => {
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

/// Includes a parser that the build script has generated, and defines a function that runs it.
macro_rules! peer {
    ($name:ident, $file:literal, $language:ident, $parser:ident) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(warnings, clippy::all)]
            $name,
            $file
        );

        fn $name<N: Node<'static>>(text: &'static str) -> Option<N> {
            let tokens = $language::peer::tokens(text);
            $name::$parser::new().parse(tokens).ok()
        }
    };
}

peer!(json_tables, "/json_tables.rs", json, ValueParser);
peer!(json_ascent, "/json_ascent.rs", json, ValueParser);
peer!(lua_tables, "/lua_tables.rs", lua, BlockParser);
peer!(lua_ascent, "/lua_ascent.rs", lua, BlockParser);

/// A parser's name, and a function that gives `None` for a text that does not parse.
type NamedParser<N> = (&'static str, fn(&'static str) -> Option<N>);

/// The race on the files with `extension`, if there are any.
///
/// Files that the first peer cannot parse are left out, since the grammars lack some rare forms.
fn race<N: PartialEq + 'static>(
    group: &'static str,
    name: &str,
    extension: &str,
    peers: &[NamedParser<N>],
    ours: &[NamedParser<N>],
) -> Option<Race> {
    let (judge_name, judge) = peers[0];
    let mut texts = Vec::new();
    for text in corpus::texts(extension)? {
        let text: &str = text.leak();
        if judge(text).is_some() {
            texts.push(text);
        }
    }
    let texts: &[&str] = texts.leak();

    let checked_run = |(name, parse): NamedParser<N>| {
        let agrees = texts.iter().all(|text| parse(text) == judge(text));
        assert!(agrees, "{name} and {judge_name} differ");
        move || {
            let results = texts.iter().filter_map(|text| black_box(parse(text)));
            results.count()
        }
    };
    let mut entrants = Vec::new();
    for &parser in peers {
        entrants.push(Entrant::peer(parser.0, checked_run(parser)));
    }
    for &parser in ours {
        entrants.push(Entrant::new(parser.0, checked_run(parser)));
    }
    Some(Race {
        group,
        name: name.into(),
        bytes: texts.iter().map(|text| text.len()).sum(),
        entrants,
    })
}

fn json_peers<N: Node<'static>>() -> [NamedParser<N>; 2] {
    [("tables", json_tables), ("ascent", json_ascent)]
}

fn lua_peers<N: Node<'static>>() -> [NamedParser<N>; 2] {
    [("tables", lua_tables), ("ascent", lua_ascent)]
}

/// The races in which the actions build a tree.
pub(crate) fn building() -> Vec<Race> {
    let json: NamedParser<Tree> = ("auto", |text| json::tree_auto::parse(text).ok());
    let lua: NamedParser<Tree> = ("auto", |text| lua::tree_auto::parse(text).ok());
    let races = [
        race("parse to a tree", "JSON", "json", &json_peers(), &[json]),
        race("parse to a tree", "Lua", "lua", &lua_peers(), &[lua]),
    ];
    races.into_iter().flatten().collect()
}

/// The races in which the actions only count nodes.
pub(crate) fn counting() -> Vec<Race> {
    let json: [NamedParser<usize>; 3] = [
        ("auto", |text| json::count_auto::parse(text).ok()),
        ("table", |text| json::count_table::parse(text).ok()),
        ("match", |text| json::count_match::parse(text).ok()),
    ];
    let lua: [NamedParser<usize>; 3] = [
        ("auto", |text| lua::count_auto::parse(text).ok()),
        ("table", |text| lua::count_table::parse(text).ok()),
        ("match", |text| lua::count_match::parse(text).ok()),
    ];
    let races = [
        race("parse and count", "JSON", "json", &json_peers(), &json),
        race("parse and count", "Lua", "lua", &lua_peers(), &lua),
    ];
    races.into_iter().flatten().collect()
}

/// The races between the LR parser and the same grammar with `glr` and a conflict that is not met.
pub(crate) fn without_conflicts() -> Vec<Race> {
    for forking in ["@@@{", "@@@}"] {
        assert!(json::count_glr::parse(forking).is_ok());
        assert!(lua::count_glr::parse(forking).is_ok());
    }
    let json_lr: NamedParser<usize> = ("LR", |text| json::count_auto::parse(text).ok());
    let json_glr: NamedParser<usize> = ("glr", |text| json::count_glr::parse(text).ok());
    let lua_lr: NamedParser<usize> = ("LR", |text| lua::count_auto::parse(text).ok());
    let lua_glr: NamedParser<usize> = ("glr", |text| lua::count_glr::parse(text).ok());
    let races = [
        race("glr", "JSON", "json", &[json_lr], &[json_glr]),
        race("glr", "Lua", "lua", &[lua_lr], &[lua_glr]),
    ];
    races.into_iter().flatten().collect()
}
