//! Prints the tree of a JSON or Lua file, or runs a `.mini` file:
//! `cargo run --example parse -- FILE`
//!
//! With `--check FILE...`, it prints a line for each file that begins with `ok` or `error`. That
//! also takes JavaScript (`.js`, `.mjs`), Python (`.py`) and preprocessed C (`.c`, `.i`).
//!
//! It shows how to turn the span of an error into a line and a column.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use automata::{Location, Span};
use automata_example_languages::Language;
use automata_examples::{json, lua, mini};

const USAGE: &str = "usage: parse FILE, or parse --check FILE...";

/// Each method returns what to print, or else the message for standard error.
struct File {
    path: String,
    bytes: Vec<u8>,
}

impl File {
    fn read(path: String) -> Result<Self, String> {
        match fs::read(&path) {
            Ok(bytes) => Ok(Self { path, bytes }),
            Err(error) => Err(format!("{path}: {error}")),
        }
    }

    fn text(&self) -> Result<&str, String> {
        str::from_utf8(&self.bytes).map_err(|error| format!("{}: {error}", self.path))
    }

    /// A message in the form `path:line:column: error`, which editors can follow.
    fn message(&self, span: Span, error: impl Display) -> String {
        let location = Location::of(&self.bytes, span.start);
        format!("{}:{location}: {error}", self.path)
    }

    /// Lua's source need not be UTF-8, so its parser takes bytes.
    fn show_lua(&self) -> Result<String, String> {
        match lua::parse(&self.bytes) {
            Ok(block) => Ok(format!("{block:#?}\n")),
            Err(error) => Err(self.message(error.span(), error)),
        }
    }

    fn show_json(&self) -> Result<String, String> {
        match json::parse(self.text()?) {
            Ok(value) => Ok(format!("{value:#?}\n")),
            Err(error) => Err(self.message(error.span(), error)),
        }
    }

    /// This parser goes on after an error, so it can report all the bad lines at once.
    fn run_mini(&self) -> Result<String, String> {
        let (program, errors) = mini::parse_recovering(self.text()?);
        if let Some(program) = program
            && errors.is_empty()
        {
            let mut output = String::new();
            mini::run(&program, &mut HashMap::new(), &mut output);
            return Ok(output);
        }
        let messages: Vec<_> = errors
            .iter()
            .map(|error| self.message(error.span(), error))
            .collect();
        Err(messages.join("\n"))
    }

    fn extension(&self) -> &str {
        let extension = Path::new(&self.path).extension();
        extension.and_then(|it| it.to_str()).unwrap_or_default()
    }

    fn show(&self) -> Result<String, String> {
        match self.extension() {
            "lua" => self.show_lua(),
            "mini" => self.run_mini(),
            // These grammars build no tree.
            other if Language::of_extension(other).is_some() => {
                self.check().map(|()| format!("ok {}\n", self.path))
            }
            _ => self.show_json(),
        }
    }

    fn check(&self) -> Result<(), String> {
        if let Some(language) = Language::of_extension(self.extension()) {
            let verdict = language.check(&self.bytes);
            return verdict.map_err(|error| format!("{}:{error}", self.path));
        }
        match self.extension() {
            "json" => self.verdict(json::parse(self.text()?), |error| error.span()),
            "lua" => self.verdict(lua::parse(&self.bytes), |error| error.span()),
            "mini" => self.verdict(mini::parse(self.text()?), |error| error.span()),
            _ => Err(format!("{}: no grammar has this extension", self.path)),
        }
    }

    fn verdict<T, E: Display>(
        &self,
        result: Result<T, E>,
        span_of: fn(&E) -> Span,
    ) -> Result<(), String> {
        match result {
            Ok(_) => Ok(()),
            Err(error) => Err(self.message(span_of(&error), error)),
        }
    }
}

fn check_files(paths: &[String]) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match File::read(path.clone()).and_then(|file| file.check()) {
            Ok(()) => println!("ok {path}"),
            Err(message) => {
                println!("error {message}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

fn show_file(path: &str) -> ExitCode {
    match File::read(path.to_owned()).and_then(|file| file.show()) {
        Ok(output) => {
            print!("{output}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    match arguments.as_slice() {
        [flag, paths @ ..] if flag == "--check" && !paths.is_empty() => check_files(paths),
        [path, ..] if path != "--check" => show_file(path),
        _ => {
            eprintln!("{USAGE}");
            ExitCode::FAILURE
        }
    }
}
