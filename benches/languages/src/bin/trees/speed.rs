//! How fast a tree is built and dropped.

use automata_bench_harness::{Entrant, Race, print_tables};

use crate::languages::Language;
use crate::side::Side;

fn entrant(name: &'static str, side: &'static dyn Side, texts: &'static [String]) -> Entrant {
    Entrant::new(name, move || {
        let is_valid = |text: &&String| !side.parse(text).has_errors();
        texts.iter().filter(is_valid).count()
    })
}

fn race(language: &Language) -> Race {
    Race {
        group: "tree",
        name: language.name.to_owned(),
        bytes: language.texts.iter().map(String::len).sum(),
        entrants: vec![
            entrant("tree-sitter", language.peer, language.texts),
            entrant("ours", language.ours, language.texts),
        ],
    }
}

pub fn print(languages: &[Language]) {
    let races: Vec<_> = languages.iter().map(race).collect();
    print_tables(&races);
}
