//! Lexes source files, and prints counts and speed:
//! `cargo run --release --example tokenize -- FILE...`
//!
//! A file's extension picks its lexer, and a file with an unknown extension is read as Rust.
//! Folders are searched for files with known extensions. With no arguments, it lexes this
//! workspace. A file of 256 KiB or more is lexed on several threads.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs, io};

use automata::{Lexicon, TokenBuffer};
use automata_examples::{c, json, python, rust, sql};

/// Small inputs are lexed again and again until they have taken this long, to get a steady time.
const LONG_ENOUGH: Duration = Duration::from_millis(100);

/// As a number of threads, this means one for each core.
const ALL_CORES: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Language {
    C,
    Json,
    Python,
    Rust,
    Sql,
}

impl Language {
    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "c" | "h" => Some(Self::C),
            "json" => Some(Self::Json),
            "py" => Some(Self::Python),
            "rs" => Some(Self::Rust),
            "sql" => Some(Self::Sql),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Json => "JSON",
            Self::Python => "Python",
            Self::Rust => "Rust",
            Self::Sql => "SQL",
        }
    }

    fn count(self, text: &str) -> Counts {
        match self {
            Self::C => count(&c::Token::tokenize_parallel(text, ALL_CORES)),
            Self::Json => count(&json::Token::tokenize_parallel(text, ALL_CORES)),
            Self::Python => count(&python::Token::tokenize_parallel(text, ALL_CORES)),
            Self::Rust => count(&rust::Token::tokenize_parallel(text, ALL_CORES)),
            Self::Sql => count(&sql::Token::tokenize_parallel(text, ALL_CORES)),
        }
    }
}

#[derive(Default)]
struct Counts {
    tokens: usize,
    errors: usize,
}

/// The bound `Lexicon` lets one function take the buffer of any lexer.
fn count<'s, T: Lexicon<'s>>(buffer: &TokenBuffer<'s, T>) -> Counts {
    let errors = buffer.iter().filter(|item| item.is_err()).count();
    Counts {
        tokens: buffer.len() - errors,
        errors,
    }
}

/// The texts to lex.
#[derive(Default)]
struct Inputs {
    texts: BTreeMap<Language, Vec<String>>,
    /// Whether something could not be read. The rest is lexed all the same.
    has_failed: bool,
}

impl Inputs {
    fn add(&mut self, path: &Path) {
        let result = if path.is_dir() {
            self.add_folder(path)
        } else {
            self.add_file(path)
        };
        if let Err(error) = result {
            eprintln!("{}: {error}", path.display());
            self.has_failed = true;
        }
    }

    fn add_file(&mut self, path: &Path) -> io::Result<()> {
        let language = Language::of(path).unwrap_or(Language::Rust);
        let text = fs::read_to_string(path)?;
        let without_byte_order_mark = text.trim_start_matches('\u{FEFF}');
        let texts = self.texts.entry(language).or_default();
        texts.push(without_byte_order_mark.to_owned());
        Ok(())
    }

    /// Hidden folders, build output and links to folders are left out.
    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            let name = entry.file_name();
            let is_wanted = if entry.file_type()?.is_dir() {
                name != "target" && !name.as_encoded_bytes().starts_with(b".")
            } else {
                Language::of(&path).is_some() && !path.is_dir()
            };
            if is_wanted {
                self.add(&path);
            }
        }
        Ok(())
    }
}

/// Lexes `texts` at least once, and returns their counts and the best time.
fn measure(language: Language, texts: &[String]) -> (Counts, Duration) {
    let began = Instant::now();
    let mut best = Duration::MAX;
    loop {
        let start = Instant::now();
        let mut total = Counts::default();
        for text in texts {
            let counts = language.count(text);
            total.tokens += counts.tokens;
            total.errors += counts.errors;
        }
        best = best.min(start.elapsed());
        if began.elapsed() >= LONG_ENOUGH {
            return (total, best);
        }
    }
}

fn print_row(language: Language, texts: &[String]) {
    let (Counts { tokens, errors }, time) = measure(language, texts);
    let name = language.name();
    let files = texts.len();
    let bytes: usize = texts.iter().map(String::len).sum();
    let speed = bytes as f64 / time.as_secs_f64() / 1e6;
    println!("{name:<8} {files:>6} {bytes:>12} {tokens:>11} {errors:>7} {speed:>7.0}");
}

fn main() -> ExitCode {
    let mut paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.push(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    }
    let mut inputs = Inputs::default();
    for path in &paths {
        inputs.add(path);
    }

    println!("language  files        bytes      tokens  errors    MB/s");
    for (&language, texts) in &inputs.texts {
        print_row(language, texts);
    }
    if inputs.has_failed {
        ExitCode::from(2)
    } else {
        ExitCode::SUCCESS
    }
}
