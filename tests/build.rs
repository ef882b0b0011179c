//! Compiles the seeded random rule sets, patterns and grammars through every back end.

#[path = "src/random/mod.rs"]
#[allow(
    dead_code,
    unreachable_pub,
    unused_imports,
    reason = "the tests use the rest"
)]
mod random;

#[path = "src/grammars.rs"]
#[allow(dead_code, unreachable_pub, reason = "the tests use the rest")]
mod grammars;

use std::fmt::Write;
use std::ops::Range;
use std::path::PathBuf;
use std::{env, fs};

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

/// How many grammars are compiled as recognizers.
const CONTEXT_FREE_GRAMMARS: u64 = 60;

/// With these, nearly every scan that falls back is remembered, and meets several checkpoints.
const SMALL_THRESHOLDS: &str = "
    const THRESHOLDS: &'static __runtime::Thresholds = &__runtime::Thresholds {
        long_run: 0,
        checkpoint_distances: [1, 4, 13, 40, 121, 364],
        kept_margin: 2,
    };
";

/// The seeds to compile, out of `count`. Clippy runs nothing, so one of each kind is enough for it.
fn seeds_to_compile(count: u64) -> Range<u64> {
    if cfg!(clippy) { 0..6 } else { 0..count }
}

fn generate(source: &str, name: &str) -> String {
    match automata_codegen::generate(source, name) {
        Ok(generated) => generated.code,
        Err(error) => panic!("{error}"),
    }
}

/// Makes the rare paths of the runtime common for the DFA in `code`.
fn shrink_thresholds(code: &str) -> String {
    let anchor = "type Memo =";
    assert!(code.contains(anchor), "no DFA was found in {code}");
    code.replace(anchor, &format!("{SMALL_THRESHOLDS} {anchor}"))
}

/// A constant with a row for each seed. The row has `entry` for the code that each back end makes
/// of `item`. `entry` is given the seed and the index of the back end.
fn table(
    name: &str,
    entry_type: &str,
    seeds: u64,
    item: impl Fn(u64, &str) -> String,
    entry: impl Fn(u64, u64) -> &'static str,
) -> String {
    let mut table = String::from("/// For each seed, what each back end made.\n");
    writeln!(table, "pub const {name}: &[[{entry_type}; 3]] = &[").unwrap();
    for seed in seeds_to_compile(seeds) {
        table += "[";
        for (index, backend) in (0..).zip(BACKENDS) {
            let mut code = generate(&item(seed, backend), &format!("seed {seed}"));
            // The back ends take turns to keep the usual thresholds. The kinds of rule sets and
            // languages repeat every six seeds, so a turn lasts for six.
            if index != seed / 6 % 3 {
                code = shrink_thresholds(&code);
            }
            let entry = entry(seed, index);
            writeln!(table, "{{\n{code}\n{entry} }},").unwrap();
        }
        table += "],\n";
    }
    table + "];\n"
}

/// The rules of a random grammar over `a` and `b`, as `grammar = "…"` takes them.
fn context_free_rules(seed: u64) -> String {
    let mut rules = String::new();
    for grammars::Production { head, body } in &grammars::Grammar::new(seed).productions {
        write!(rules, "{head} -> ε").unwrap();
        for symbol in body.chars() {
            match symbol {
                'c' => rules += " a",
                'd' => rules += " b",
                // This stands for `error`, which a recognizer does not have.
                '!' => {}
                _ => write!(rules, " {symbol}").unwrap(),
            }
        }
        rules += "\n";
    }
    rules
}

/// The constant `CONTEXT_FREE`, with a recognizer for each of some random grammars.
fn context_free() -> String {
    let mut table = String::from(
        "/// A grammar's rules, and its `accepts` and `longest_prefix`.
        pub type Compiled = (&'static str, fn(&str) -> bool, fn(&str) -> Option<usize>);
        /// Random grammars as recognizers.
        pub const CONTEXT_FREE: &[Compiled] = &[",
    );
    for seed in seeds_to_compile(CONTEXT_FREE_GRAMMARS) {
        let rules = context_free_rules(seed);
        let source = format!("#[automaton(grammar = {rules:?})] struct G;");
        let code = generate(&source, &format!("seed {seed}"));
        let methods = "|word| G::accepts(word), |word| G::longest_prefix(word)";
        writeln!(table, "{{ {code} ({rules:?}, {methods}) }},").unwrap();
    }
    table + "];\n"
}

fn lexers() -> String {
    let source = |seed, backend: &str| random::RuleSet::new(seed).source(backend);
    // The back ends take turns to fill buffers, so that each meets each kind of rule set.
    let entry = |seed: u64, backend| {
        if backend == (seed + seed / 6) % 3 {
            "lexing!(Token, Some(lex_with_cuts::<Token>))"
        } else {
            "lexing!(Token, None)"
        }
    };
    table("LEXERS", "Lexing", random::RULE_SETS, source, entry)
}

fn recognizers() -> String {
    let source = |seed, backend: &str| random::Language::new(seed).source(backend);
    let entry = |_, _| "Recognizing::of::<R>(R::accepts_const)";
    table(
        "RECOGNIZERS",
        "Recognizing",
        random::LANGUAGES,
        source,
        entry,
    )
}

/// Whether the grammar of this seed compiles without a conflict or a warning.
fn is_lr(seed: u64) -> bool {
    let source = grammars::Grammar::new(seed).source("table");
    automata_codegen::generate(&source, "").is_ok_and(|code| code.warnings.is_empty())
}

/// The constants `PARSERS` and `PARSER_SEEDS`, for the first random grammars that are LR(1).
fn parsers() -> String {
    let seeds: Vec<u64> = (0..)
        .filter(|&seed| is_lr(seed))
        .take(grammars::COUNT)
        .collect();
    let source =
        |index, backend: &str| grammars::Grammar::new(seeds[index as usize]).source(backend);
    let count = seeds.len() as u64;
    let mut code = table(
        "PARSERS",
        "Parsing",
        count,
        source,
        |_, _| "parsing!(grammar)",
    );
    code += "/// The seed of each of the parsers.\n";
    writeln!(code, "pub const PARSER_SEEDS: &[u64] = &{seeds:?};").unwrap();
    code
}

fn main() {
    println!("cargo::rerun-if-changed=src/random");
    println!("cargo::rerun-if-changed=src/grammars.rs");
    let code = [lexers(), recognizers(), context_free(), parsers()].concat();
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("compiled.rs"), code).unwrap();
}
