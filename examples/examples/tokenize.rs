//! Lexes source files, and prints counts and speed: `cargo run --release --example tokenize -- FILE...`
//!
//! A file's extension picks its lexer; any that is unknown is read as Rust. Folders are searched. With no
//! arguments it lexes this workspace.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs, hint, io};

use automata::{Lex, Lexer};
use automata_examples::{c, json, python, rust, sql};

/// Small inputs are lexed again until they have taken this long, so that the clock can tell.
const LONG_ENOUGH: Duration = Duration::from_millis(100);

/// A language's name, and a function that counts the tokens and errors in a text.
type Language = (&'static str, fn(&str) -> [usize; 2]);

fn count<'s, T: Lex<'s>>(lexer: Lexer<'s, T>) -> [usize; 2] {
    lexer.fold([0, 0], |[tokens, errors], token| {
        if hint::black_box(&token).is_ok() {
            [tokens + 1, errors]
        } else {
            [tokens, errors + 1]
        }
    })
}

const RUST: Language = ("Rust", |text| count(rust::Token::lexer(text)));

fn language(path: &Path) -> Option<Language> {
    Some(match path.extension()?.to_str()? {
        "rs" => RUST,
        "c" | "h" => ("C", |text| count(c::Token::lexer(text))),
        "json" => ("JSON", |text| count(json::Token::lexer(text))),
        "py" => ("Python", |text| count(python::Token::lexer(text))),
        "sql" => ("SQL", |text| count(sql::Token::lexer(text))),
        _ => return None,
    })
}

fn search(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name();
        if !entry.file_type()?.is_dir() {
            files.extend(language(&entry.path()).map(|_| entry.path()));
        } else if name != "target" && !name.as_encoded_bytes().starts_with(b".") {
            search(&entry.path(), files)?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut roots: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if roots.is_empty() {
        roots.push(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    }
    let mut status = ExitCode::SUCCESS;
    let mut complain = |path: &Path, error: io::Error| {
        eprintln!("{}: {error}", path.display());
        status = ExitCode::from(2);
    };
    let mut files = Vec::new();
    for root in roots {
        if !root.is_dir() {
            files.push(root);
        } else if let Err(error) = search(&root, &mut files) {
            complain(&root, error);
        }
    }
    let mut texts = BTreeMap::new();
    for file in files {
        let (name, count) = language(&file).unwrap_or(RUST);
        match fs::read_to_string(&file) {
            Ok(text) => texts
                .entry(name)
                .or_insert((count, Vec::new()))
                .1
                .push(text.trim_start_matches('\u{FEFF}').to_owned()),
            Err(error) => complain(&file, error),
        }
    }

    println!(
        "{:<8} {:>6} {:>12} {:>11} {:>7} {:>7}",
        "language", "files", "bytes", "tokens", "errors", "MB/s"
    );
    for (name, (count, texts)) in texts {
        let (began, mut best) = (Instant::now(), Duration::MAX);
        let [tokens, errors] = loop {
            let start = Instant::now();
            let counts = texts
                .iter()
                .map(|text| count(text))
                .fold([0, 0], |[a, b], [c, d]| [a + c, b + d]);
            best = best.min(start.elapsed());
            if began.elapsed() >= LONG_ENOUGH {
                break counts;
            }
        };
        let bytes: usize = texts.iter().map(String::len).sum();
        let speed = bytes as f64 / best.as_secs_f64() / 1e6;
        println!(
            "{name:<8} {:>6} {bytes:>12} {tokens:>11} {errors:>7} {speed:>7.0}",
            texts.len()
        );
    }
    status
}
