//! Prints the speed of the example grammars as ratios to other parsers, and whether it is linear.
//!
//! The peers build a syntax tree, and our grammars only check the syntax.

use std::path::Path;
use std::process::Command;

use automata_bench_harness::{Entrant, Race, corpus, print_tables};
use automata_example_languages::{c, javascript, python};

/// How many times the text is repeated to see whether parsing is linear.
const COPIES: usize = 10;

/// A language, with a function for each side that says whether a text is valid.
struct Contest {
    language: &'static str,
    peer_name: &'static str,
    peer: fn(&str) -> bool,
    ours: fn(&str) -> bool,
    texts: &'static [String],
    /// Puts texts into one file in which the parser has to follow two readings, if there is a way.
    enclose: fn(&str) -> String,
}

fn oxc(text: &str) -> bool {
    let allocator = oxc_allocator::Allocator::default();
    let parser = oxc_parser::Parser::new(&allocator, text, oxc_span::SourceType::script());
    let parsed = parser.parse();
    // oxc leaves it to a later pass to refuse `import` and `export` in a script.
    parsed.diagnostics.is_empty() && !parsed.module_record.has_module_syntax
}

fn ruff(text: &str) -> bool {
    ruff_python_parser::parse_module(text).is_ok()
}

fn lang_c(text: &str) -> bool {
    let config = lang_c::driver::Config::with_gcc();
    lang_c::driver::parse_preprocessed(&config, text.to_owned()).is_ok()
}

/// The headers directly in `/usr/include`, each preprocessed by itself.
fn preprocessed_headers() -> Vec<String> {
    let entries = Path::new("/usr/include").read_dir().into_iter().flatten();
    let mut headers: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    headers.retain(|path| path.extension().is_some_and(|extension| extension == "h"));
    headers.sort();

    let mut texts = Vec::new();
    for header in headers {
        let mut gcc = Command::new("gcc");
        if let Ok(output) = gcc.args(["-E", "-P"]).arg(header).output()
            && output.status.success()
        {
            texts.push(String::from_utf8_lossy(&output.stdout).into_owned());
        }
    }
    texts
}

/// Leaves out the texts that the peer refuses. Ours must accept all the others.
fn accepted_by(peer: fn(&str) -> bool, texts: Option<Vec<String>>) -> &'static [String] {
    let mut texts = texts.unwrap_or_default();
    // A hashbang cannot stand in the middle of a file, as it would when the texts are joined.
    texts.retain(|text| peer(text) && !text.starts_with("#!"));
    texts.leak()
}

fn contests() -> [Contest; 3] {
    [
        Contest {
            language: "JavaScript",
            peer_name: "oxc",
            peer: oxc,
            ours: |text| javascript::check_script(text).is_ok(),
            texts: accepted_by(oxc, corpus::texts("js")),
            enclose: |text| format!("(a = function () {{\n{text}\n}})"),
        },
        Contest {
            language: "Python",
            peer_name: "ruff",
            peer: ruff,
            ours: |text| python::check(text).is_ok(),
            texts: accepted_by(ruff, corpus::texts("py")),
            enclose: str::to_owned,
        },
        Contest {
            language: "C",
            peer_name: "lang-c",
            peer: lang_c,
            ours: |text| c::check(text).is_ok(),
            texts: accepted_by(lang_c, Some(preprocessed_headers())),
            enclose: str::to_owned,
        },
    ]
}

fn entrant(name: &'static str, is_valid: fn(&str) -> bool, texts: &'static [String]) -> Entrant {
    let refused = texts.iter().filter(|text| !is_valid(text)).count();
    assert_eq!(refused, 0, "{name} refuses some of the texts");
    Entrant::new(name, move || {
        texts.iter().filter(|text| is_valid(text)).count()
    })
}

impl Contest {
    fn beside_peer(&self) -> Race {
        Race {
            group: "language",
            name: format!("{} beside {}", self.language, self.peer_name),
            bytes: self.texts.iter().map(String::len).sum(),
            entrants: vec![
                entrant("peer", self.peer, self.texts),
                entrant("ours", self.ours, self.texts),
            ],
        }
    }

    /// The same text as several files and as one. A ratio of 1 means linear time.
    fn beside_longer_file(&self) -> Race {
        let part = self.texts[..self.texts.len().div_ceil(4)].join("\n");
        let separate = vec![(self.enclose)(&part); COPIES].leak();
        let joined = vec![(self.enclose)(&vec![part; COPIES].join("\n"))].leak();
        Race {
            group: "growth",
            name: self.language.to_owned(),
            bytes: joined[0].len(),
            entrants: vec![
                entrant("ten files", self.ours, separate),
                entrant("one file", self.ours, joined),
            ],
        }
    }
}

fn main() {
    let mut contests = Vec::from(contests());
    contests.retain(|contest| !contest.texts.is_empty());
    let beside_peers = contests.iter().map(Contest::beside_peer);
    let beside_longer = contests.iter().map(Contest::beside_longer_file);
    print_tables(&beside_peers.chain(beside_longer).collect::<Vec<_>>());
}
