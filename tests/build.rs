//! Compiles the seeded random rule sets, patterns and grammars through every back end.

#[path = "src/random.rs"]
#[allow(dead_code, unreachable_pub, reason = "the tests use the rest")]
mod random;

#[path = "src/grammars.rs"]
#[allow(dead_code, unreachable_pub, reason = "the tests use the rest")]
mod grammars;

use std::fmt::Write;

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

/// A table with a row for each seed, and in it `entry` for the item that each back end makes of `item`.
fn table(
    name: &str,
    entry_type: &str,
    seeds: u64,
    item: impl Fn(u64, &str) -> String,
    entry: &str,
) -> String {
    let mut code = format!(
        "/// For each seed, what each back end made.\npub const {name}: &[[{entry_type}; 3]] = &[\n"
    );
    for seed in 0..seeds {
        let blocks = BACKENDS.map(|backend| {
            let generated =
                automata_codegen::generate(&item(seed, backend), &format!("seed {seed}"));
            format!(
                "{{\n{}\n{entry} }}",
                generated.unwrap_or_else(|error| panic!("{error}")).code
            )
        });
        writeln!(code, "[{}],", blocks.join(",")).unwrap();
    }
    code + "];\n"
}

/// Random grammars over `a` and `b`, as `grammar = "…"`.
fn context_free() -> String {
    let entry = |seed| {
        let body = |body: &str| {
            body.replace('c', "a")
                .replace('d', "b")
                .replace('!', "")
                .replace("", " ")
        };
        let rules: String = grammars::Grammar::new(seed)
            .0
            .iter()
            .map(|(head, symbols)| format!("{head} -> ε{}\n", body(symbols)))
            .collect();
        let code =
            automata_codegen::generate(&format!("#[automaton(grammar = {rules:?})] struct G;"), "")
                .unwrap()
                .code;
        format!(
            "{{ {code} ({rules:?}, |word| G::accepts(word), |word| G::longest_prefix(word)) }},"
        )
    };
    let entries: String = (0..60).map(entry).collect();
    format!(
        "/// A grammar's rules, and its `accepts` and `longest_prefix`.\npub type Compiled = (&'static str, fn(&str) -> bool, fn(&str) -> Option<usize>);
        /// Random ones.\npub const CONTEXT_FREE: &[Compiled] = &[{entries}];"
    )
}

fn main() {
    println!("cargo::rerun-if-changed=src/random.rs");
    println!("cargo::rerun-if-changed=src/grammars.rs");
    let lexer = |seed, backend: &str| random::RuleSet::new(seed).source(backend);
    let entry = "impl Numbered for Token { fn number(self) -> usize { self as usize } } \
                 Lexing::of::<Token>(|text| collect(Token::lexer(text), Token::number))";
    let lexers = table("LEXERS", "Lexing", random::RULE_SETS, lexer, entry);
    let recognizer = |seed, backend: &str| random::Language::new(seed).source(backend);
    let recognizers = table(
        "RECOGNIZERS",
        "Recognizing",
        random::LANGUAGES,
        recognizer,
        "Recognizing::of::<R>(R::accepts_const)",
    );
    let is_lr = |grammar: &grammars::Grammar| {
        automata_codegen::generate(&grammar.source("table"), "")
            .is_ok_and(|code| code.warnings.is_empty())
    };
    let seeds: Vec<_> = (0..)
        .filter(|&seed| is_lr(&grammars::Grammar::new(seed)))
        .take(grammars::COUNT)
        .collect();
    let parser =
        |index, backend: &str| grammars::Grammar::new(seeds[index as usize]).source(backend);
    let parsers = table(
        "PARSERS",
        "Parsing",
        seeds.len() as u64,
        parser,
        "parsing!(grammar)",
    );
    let parsers = format!(
        "{parsers}/// The seed of each of the parsers.\npub const PARSER_SEEDS: &[u64] = &{seeds:?};"
    );
    let recognizers = recognizers + &context_free();
    let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("compiled.rs");
    std::fs::write(path, lexers + &recognizers + &parsers).unwrap();
}
