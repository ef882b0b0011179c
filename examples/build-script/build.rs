//! Generates one lexer from a file of items, and one from a list of words.

use automata_codegen::{LexerBuilder, compile};

fn main() -> Result<(), automata_codegen::Error> {
    compile("lexers/tokens.rs")?;

    let mut units = LexerBuilder::new("Unit");
    units.derive("Debug, PartialEq");
    for (name, symbol) in include_str!("lexers/units.txt")
        .lines()
        .filter_map(|line| line.split_once(' '))
    {
        units.token(name, symbol);
        units.regex(name, format!("{name}s?")).ignore_case();
    }
    units.compile("units.rs")
}
