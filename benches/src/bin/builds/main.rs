//! Prints how long crates take to build. Our side is the last commit.
//!
//! The first table has small crates beside their peers, in debug and in release. The second has
//! very large items, whose cost must grow in step with their size. The argument `peers` or `large`
//! picks one table.

mod scratch;
mod sources;

use automata_benches::{large_grammar, many_modes};

use scratch::{Dependencies, ScratchCrate, Times};

const ROUNDS: usize = 2;

fn main() {
    let only = std::env::args().nth(1);
    if only.as_deref() != Some("large") {
        print_peers();
    }
    if only.as_deref() != Some("peers") {
        print_large_items();
    }
}

fn print_peers() {
    println!("| seconds, the peer's then ours | clean | the crate alone | program kB |");
    println!("|---|--:|--:|--:|");

    let logos = ScratchCrate::new("peer", Dependencies::Logos, &sources::logos_lexer());
    let lexer = sources::our_lexer();
    let ours = ScratchCrate::new("ours", Dependencies::Ours, &lexer);
    compare("a lexer for Rust", &logos, &ours);
    let ours = ScratchCrate::new("ours", Dependencies::OurLexers, &lexer);
    compare("the same with the feature `lexers`", &logos, &ours);

    let lalrpop = ScratchCrate::new("peer", Dependencies::Lalrpop, &sources::lalrpop_parser());
    let ours = ScratchCrate::new("ours", Dependencies::Ours, &sources::our_parser());
    compare("a lexer and a parser for Lua", &lalrpop, &ours);

    for count in [0, 1000, 5000] {
        let ours = ScratchCrate::new("ours", Dependencies::Ours, &sources::keywords(count));
        let seconds = ours.time_builds("dev").crate_alone;
        println!("| Unicode names and {count} keywords, dev, ours only | | {seconds:.1} | |");
    }
}

/// Prints one row for each profile. The two sides take turns, and each keeps its best times.
fn compare(name: &str, peer: &ScratchCrate, ours: &ScratchCrate) {
    for profile in ["dev", "release"] {
        let mut peer_best = Times::WORST;
        let mut our_best = Times::WORST;
        for _ in 0..ROUNDS {
            peer_best = peer_best.best_of(peer.time_builds(profile));
            our_best = our_best.best_of(ours.time_builds(profile));
        }
        let clean = cell(peer_best.clean, our_best.clean);
        let alone = cell(peer_best.crate_alone, our_best.crate_alone);
        let sizes = match profile {
            "release" => format!("{}, {}", peer.program_kilobytes(), ours.program_kilobytes()),
            _ => String::new(),
        };
        println!("| {name}, {profile} | {clean} | {alone} | {sizes} |");
    }
}

fn cell(peer: f64, ours: f64) -> String {
    format!("{peer:.1}, {ours:.1} ({:.2})", ours / peer)
}

fn print_large_items() {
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
}

fn print_cost(name: &str, source: &str) {
    let cost = ScratchCrate::new("large", Dependencies::Ours, source).release_cost();
    println!("| {name} | {:.1} | {} |", cost.seconds, cost.peak_megabytes);
}
