//! Generates the peer's parsers, with each of lalrpop's two code generators.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// The end of a file's name, and the attribute that selects that generator.
const GENERATORS: [(&str, &str); 2] = [
    ("tables", "#[table_driven]"),
    ("ascent", "#[recursive_ascent]"),
];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "lua"] {
        let original = format!("src/parsers/{language}.lalrpop");
        println!("cargo::rerun-if-changed={original}");
        let grammar = fs::read_to_string(original)?;
        for (generator, attribute) in GENERATORS {
            let marked = grammar.replacen("\ngrammar", &format!("\n{attribute}\ngrammar"), 1);
            assert_ne!(marked, grammar, "no line begins with `grammar`");
            let copy = folder.join(format!("{language}_{generator}.lalrpop"));
            fs::write(copy, marked)?;
        }
    }
    lalrpop::Configuration::new()
        .set_out_dir(&folder)
        .process_dir(&folder)
}
