//! Prints how long crates take to build. Our side is the last commit.
//!
//! Arguments pick the groups of rows and the profiles, as in `builds ascii parser dev`. Where none
//! of a kind is named, all are taken. `rounds=3` keeps the best of three builds in place of two.

mod comparison;
mod scratch;
mod sources;

use std::error::Error;
use std::{env, fs};

use automata_benches::{large_grammar, many_modes, yacc_grammar};

use comparison::{Comparison, Side};
use scratch::{Dependencies, ScratchCrate};

const GROUPS: [&str; 5] = ["ascii", "unicode", "parser", "keywords", "large"];
const PROFILES: [&str; 2] = ["dev", "release"];

/// What the command line asks for.
struct Request {
    groups: Vec<&'static str>,
    profiles: Vec<&'static str>,
    rounds: usize,
}

impl Request {
    fn read(arguments: &[String]) -> Result<Self, Box<dyn Error>> {
        let mut rounds = 2;
        for argument in arguments.iter().map(String::as_str) {
            if let Some(number) = argument.strip_prefix("rounds=") {
                rounds = number.parse::<std::num::NonZero<usize>>()?.get();
            } else if !GROUPS.contains(&argument) && !PROFILES.contains(&argument) {
                let known = [&GROUPS[..], &PROFILES].concat().join(", ");
                return Err(format!("`{argument}` is none of {known} and rounds=N").into());
            }
        }
        Ok(Self {
            groups: named_or_all(&GROUPS, arguments),
            profiles: named_or_all(&PROFILES, arguments),
            rounds,
        })
    }
}

fn named_or_all(all: &[&'static str], arguments: &[String]) -> Vec<&'static str> {
    let mut named = all.to_vec();
    named.retain(|name| arguments.iter().any(|argument| argument == name));
    if named.is_empty() {
        all.to_vec()
    } else {
        named
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let request = Request::read(&arguments)?;

    let comparisons: Vec<_> = request
        .groups
        .iter()
        .filter_map(|it| comparison(it))
        .collect();
    if !comparisons.is_empty() {
        comparison::print_heading();
    }
    for profile in &request.profiles {
        for comparison in &comparisons {
            comparison.print(profile, request.rounds);
        }
    }
    if request.groups.contains(&"keywords") {
        print_keywords();
    }
    if request.groups.contains(&"large") {
        print_large_items()?;
    }
    Ok(())
}

/// The crates of a group that has a peer.
fn comparison(group: &str) -> Option<Comparison> {
    match group {
        "ascii" => Some(lexers("a small ASCII lexer", sources::ASCII_TOKENS)),
        "unicode" => Some(lexers("a Unicode lexer for Rust", sources::RUST_TOKENS)),
        "parser" => Some(parsers()),
        _ => None,
    }
}

fn lexers(name: &'static str, tokens: &str) -> Comparison {
    let peer = sources::logos_lexer(tokens);
    let ours = sources::our_lexer(tokens);
    Comparison {
        name,
        peers: vec![Side::new("", Dependencies::Logos, &peer)],
        ours: vec![
            Side::new("`lexers`", Dependencies::OurLexers, &ours),
            Side::new("`lexers` and `std`", Dependencies::OurLexersAndStd, &ours),
            Side::new("default features", Dependencies::Ours, &ours),
        ],
    }
}

fn parsers() -> Comparison {
    let peer = sources::lalrpop_parser();
    Comparison {
        name: "a lexer and a parser for Lua",
        peers: vec![
            Side::new(
                "lalrpop without its default features",
                Dependencies::LightLalrpop,
                &peer,
            ),
            Side::new("lalrpop with them", Dependencies::Lalrpop, &peer),
        ],
        ours: vec![Side::new("", Dependencies::Ours, &sources::our_parser())],
    }
}

fn print_keywords() {
    println!("\n| the crate alone, for dev | seconds |");
    println!("|---|--:|");
    for count in [0, 1000, 5000] {
        let ours = ScratchCrate::new("large", Dependencies::Ours, &sources::keywords(count));
        let seconds = ours.cost("dev").seconds;
        println!("| Unicode names and {count} keywords | {seconds:.1} |");
    }
}

/// Very large items, whose cost must grow in step with their size.
///
/// The variable `YACC_GRAMMAR` may name a yacc file, which then gets a row too.
fn print_large_items() -> Result<(), Box<dyn Error>> {
    println!("\n| the crate alone, for release | seconds | peak MB |");
    println!("|---|--:|--:|");
    for (rules, types) in [(875, 38), (3500, 150)] {
        let name = format!("a grammar of {rules} rules and {types} value types");
        print_cost(&name, &large_grammar::source(rules, types));
    }
    for modes in [10, 50] {
        let name = format!("a lexer with {modes} modes that extend `Main`");
        print_cost(&name, &many_modes::source(modes));
    }
    if let Some(path) = env::var_os("YACC_GRAMMAR") {
        let file = automata_formats::yacc::read(&fs::read_to_string(path)?)?;
        let name = format!("a yacc grammar of {} rules", file.grammar.productions.len());
        print_cost(&name, &yacc_grammar::source(&file));
    }
    Ok(())
}

fn print_cost(name: &str, source: &str) {
    let cost = ScratchCrate::new("large", Dependencies::Ours, source).cost("release");
    println!("| {name} | {:.1} | {} |", cost.seconds, cost.peak_megabytes);
}
