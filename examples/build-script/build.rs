//! Generates one lexer from a file of items, and one from a list of words.
//!
//! Both end up in `OUT_DIR`, from where `src/main.rs` includes them.

use automata_codegen::{LexerBuilder, compile};

/// Each line has the name of a unit, a space, and its symbol.
const UNITS: &str = include_str!("lexers/units.txt");

fn main() -> Result<(), automata_codegen::Error> {
    // The file holds ordinary `#[automaton]` items. The generated file gets the same name.
    compile("lexers/tokens.rs")?;

    // A builder suits rules that come from data. Two rules for one name share a variant.
    let mut units = LexerBuilder::new("Unit");
    units.derive("Debug, PartialEq");
    for (name, symbol) in UNITS.lines().filter_map(|line| line.split_once(' ')) {
        units.token(name, symbol);
        units.regex(name, format!("{name}s?")).ignore_case();
    }
    units.compile("units.rs")
}
