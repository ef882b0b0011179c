//! Measures syntax trees beside tree-sitter's: their speed, memory, edits and repairs.
//!
//! An argument picks tables or languages by name, as in `-- repair Lua`. With `--show`, each case
//! that our repair gets wrong is printed.

mod change;
mod cuts;
mod edits;
mod languages;
mod memory;
mod ours;
mod peer;
mod repairs;
mod side;
mod speed;

use languages::Language;

/// Prints one table, with rows for each language.
type Table = fn(&[Language]);

const TABLES: [(&str, Table); 5] = [
    ("tree", speed::print),
    ("memory", memory::print),
    ("edit", edits::print),
    ("repair", repairs::print),
    ("cut", cuts::print),
];

/// Those of `names` that are among the arguments. If none is, that means all of them.
fn chosen(names: &[&'static str]) -> Vec<&'static str> {
    let mut chosen = names.to_vec();
    chosen.retain(|name| std::env::args().any(|argument| argument == *name));
    if chosen.is_empty() {
        return names.to_vec();
    }
    chosen
}

fn main() {
    let mut languages = Vec::new();
    for name in chosen(&languages::NAMES) {
        languages.extend(Language::load(name));
    }
    let tables = chosen(&TABLES.map(|(name, _)| name));
    for (name, print) in TABLES {
        if tables.contains(&name) {
            print(&languages);
        }
    }
}
