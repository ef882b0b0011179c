//! Prints how long small crates take to build, beside their peers, in debug and in release.
//!
//! Our side is the last commit.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const ROUNDS: usize = 2;
const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

/// Each side's stand-in for the macro that the benchmarks declare their languages with.
const OUR_LEXER: &str = "macro_rules! language { (skip: [$($skip:tt),*], $($item:tt)*) => {
    #[automata::automaton($(skip = $skip),*)] $($item)* pub fn run(text: &str) -> usize { Token::lexer(text).count() } } }";
const PEER_LEXER: &str = "macro_rules! language { (skip: [$($skip:tt),*], $($item:tt)*) => {
    #[derive(logos::Logos)] $(#[logos(skip($skip, allow_greedy = true))])* $($item)*
    pub fn run(text: &str) -> usize { logos::Lexer::<Token>::new(text).count() } } }";
const NODE: &str = "pub trait Node<'s>: Sized { fn leaf(_: &'s str) -> Self; fn node<const N: usize>(_: [Self; N]) -> Self; fn append(self, _: Self) -> Self; }
    impl Node<'_> for usize { fn leaf(_: &str) -> Self { 1 } fn node<const N: usize>(all: [Self; N]) -> Self { all.iter().sum() } fn append(self, x: Self) -> Self { self + x } }";
const OUR_PARSER: &str = "macro_rules! grammar { (skip: [$($skip:tt),*], options: [$($options:tt)*], tokens: $tokens:tt $($rules:tt)*) => {
    #[automata::automaton($($options)*)] mod lua { use crate::Node; type N<'s> = usize; #[automaton($(skip = $skip),*)] pub enum Token<'s> $tokens $($rules)* }
    pub fn run(text: &str) -> usize { lua::parse(text).unwrap_or(0) } } }";
const PEER_PARSER: &str = "macro_rules! grammar { (skip: [$($skip:tt),*], options: $options:tt, tokens: $tokens:tt $($rules:tt)*) => {
    mod parsers { pub use crate::Node; pub mod lua { pub mod peer {
        #[derive(logos::Logos, Clone, Debug)] $(#[logos(skip($skip, allow_greedy = true))])* pub enum Token<'s> $tokens } } }
    lalrpop_util::lalrpop_mod!(lua);
    pub fn run(text: &str) -> usize {
        lua::BlockParser::new().parse(logos::Lexer::new(text).spanned().map(|(t, s)| Ok((s.start, t?, s.end)))).unwrap_or(0) } } }";
/// By git, as users have it: cargo builds a path dependency incrementally, which is slower the first time.
const OURS: &str = concat!(
    "automata = { git = 'file://",
    env!("CARGO_MANIFEST_DIR"),
    "/..' }"
);
const LOGOS: &str = "logos = '0.16'";
const LALRPOP: &str =
    "logos = '0.16'\nlalrpop-util = { version = '0.23', default-features = false, features = ['std'] }
    [build-dependencies]\nlalrpop = { version = '0.23', default-features = false }";

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependencies: &str, source: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../target/builds")
            .join(name);
        fs::create_dir_all(root.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependencies}"
        );
        let main = format!(
            "#![allow(warnings)]\n{source}\nfn main() {{ println!(\"{{}}\", run(&std::env::args().collect::<String>())) }}"
        );
        fs::write(root.join("Cargo.toml"), manifest)
            .and_then(|()| fs::write(root.join("src/main.rs"), main))
            .unwrap();
        if dependencies == LALRPOP {
            fs::write(
                root.join("build.rs"),
                "fn main() { lalrpop::process_src().unwrap() }",
            )
            .unwrap();
            fs::copy(
                format!("{SOURCES}/parsers/lua.lalrpop"),
                root.join("src/lua.lalrpop"),
            )
            .unwrap();
        }
        _ = fs::remove_file(root.join("Cargo.lock"));
        let made = Self(root);
        made.cargo("fetch");
        made
    }

    fn cargo(&self, words: &str) -> f64 {
        let (start, mut cargo) = (Instant::now(), Command::new(env!("CARGO")));
        let status = cargo
            .args(words.split(' '))
            .arg("-q")
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", "target")
            .status();
        assert!(
            status.unwrap().success(),
            "cargo {words} failed in {}",
            self.0.display()
        );
        start.elapsed().as_secs_f64()
    }

    /// The seconds for a clean build, and for the crate alone as after an edit of its rules.
    fn build(&self, profile: &str) -> [f64; 2] {
        let (build, clean) = (
            format!("build --profile {profile}"),
            format!("clean -p user --profile {profile}"),
        );
        ["clean", &clean].map(|clean| {
            self.cargo(clean);
            self.cargo(&build)
        })
    }

    fn kilobytes(&self) -> u64 {
        fs::metadata(
            self.0
                .join("target/release/user")
                .with_extension(env::consts::EXE_EXTENSION),
        )
        .unwrap()
        .len()
            / 1000
    }
}

fn keywords(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(0);
    let mut word = |index| {
        format!(
            "{}{index}",
            (0..random.usize(2..8))
                .map(|_| random.lowercase())
                .collect::<String>()
        )
    };
    let variants: String = (0..count)
        .map(|index| format!("#[token({:?})] K{index},", word(index)))
        .collect();
    format!(
        r#"language! {{ skip: [" +"], enum Token {{ {variants} #[regex(r"\p{{XID_Start}}\p{{XID_Continue}}*")] Name }} }}"#
    )
}

fn main() {
    let read = |path: &str| {
        fs::read_to_string(format!("{SOURCES}/{path}"))
            .unwrap()
            .replace("//!", "//")
    };
    let (lexer, parser) = (
        read("lexers/rust.rs"),
        format!("{}{NODE}", read("parsers/lua.rs")),
    );
    let pairs = [
        (
            "a lexer for Rust",
            [
                (LOGOS, format!("{PEER_LEXER}{lexer}")),
                (OURS, format!("{OUR_LEXER}{lexer}")),
            ],
        ),
        (
            "a lexer and a parser for Lua",
            [
                (LALRPOP, format!("{PEER_PARSER}{parser}")),
                (OURS, format!("{OUR_PARSER}{parser}")),
            ],
        ),
    ];
    println!(
        "| seconds, the peer's then ours | clean | the crate alone | program kB |\n|---|--:|--:|--:|"
    );
    for (name, sides) in pairs {
        let crates = [("peer", &sides[0]), ("ours", &sides[1])]
            .map(|(side, (dependencies, source))| Crate::new(side, dependencies, source));
        for profile in ["dev", "release"] {
            let mut best = [[f64::MAX; 2]; 2];
            for side in (0..ROUNDS).flat_map(|_| [0, 1]) {
                let times = crates[side].build(profile);
                best[side] = [0, 1].map(|kind| best[side][kind].min(times[kind]));
            }
            let cell = |kind: usize| {
                format!(
                    "{:.1}, {:.1} ({:.2})",
                    best[0][kind],
                    best[1][kind],
                    best[1][kind] / best[0][kind]
                )
            };
            let sizes = if profile == "release" {
                format!("{}, {}", crates[0].kilobytes(), crates[1].kilobytes())
            } else {
                String::new()
            };
            println!(
                "| {name}, {profile} | {} | {} | {sizes} |",
                cell(0),
                cell(1)
            );
        }
    }
    for count in [0, 1000, 5000] {
        let [_, alone] =
            Crate::new("ours", OURS, &format!("{OUR_LEXER}{}", keywords(count))).build("dev");
        println!("| Unicode names and {count} keywords, dev, ours only | | {alone:.1} | |");
    }
}
