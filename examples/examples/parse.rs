//! Prints the tree of a JSON or Lua file, or runs a `.mini` file:
//! `cargo run --example parse -- FILE`
//!
//! It shows how to turn the span of an error into a line and a column.

use std::collections::HashMap;
use std::fmt::Display;
use std::process::ExitCode;
use std::{env, fs};

use automata::{Location, Span};
use automata_examples::{json, lua, mini};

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
}

fn run() -> Result<String, String> {
    let path = env::args().nth(1).ok_or("usage: parse FILE")?;
    let file = File::read(path)?;
    if file.path.ends_with(".lua") {
        file.show_lua()
    } else if file.path.ends_with(".mini") {
        file.run_mini()
    } else {
        file.show_json()
    }
}

fn main() -> ExitCode {
    match run() {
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
