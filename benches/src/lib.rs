//! Races between our code and its peers. Each race first checks that its entrants agree.
//!
//! `cargo run --release --bin ratios` prints the table of ratios, and `cargo bench` gives the same
//! races to criterion.

mod captures;
mod captures_in_text;
pub mod large_grammar;
mod lexers;
pub mod many_modes;
mod parsers;
mod recognizers;
mod search;
mod streams;
pub mod yacc_grammar;

use automata_bench_harness::Race;

/// A function that sets up some races. That reads their input, so it is only called on demand.
type SetUp = fn() -> Vec<Race>;

const GROUPS: &[(&str, SetUp)] = &[
    ("lex", lexers::races),
    ("tokenize", lexers::buffer_races),
    ("parse-to-tree", parsers::building),
    ("parse-and-count", parsers::counting),
    ("glr", parsers::without_conflicts),
    ("accept", recognizers::whole_input),
    ("search", search::races),
    ("captures", captures::races),
    ("captures-in-text", captures_in_text::races),
    ("stream", streams::streaming),
    ("worst-case", streams::worst_cases),
];

/// The races of every group whose name contains `filter`.
///
/// A race for which no input is installed is left out, with a note on standard error.
pub fn races(filter: &str) -> Vec<Race> {
    let mut races = Vec::new();
    for (name, set_up) in GROUPS {
        if name.contains(filter) {
            races.extend(set_up());
        }
    }
    races
}
