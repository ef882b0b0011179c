//! Prints the tree of a JSON or Lua file, or runs a `.mini` one: `cargo run --example parse -- FILE`

use std::fmt::Display;
use std::process::ExitCode;

use automata::{Location, Span};
use automata_examples::{json, lua, mini};

fn show(path: &str, bytes: &[u8]) -> Result<String, String> {
    let place = |span: Span, error: &dyn Display| {
        format!("{path}:{}: {error}", Location::of(bytes, span.start))
    };
    if path.ends_with(".lua") {
        return lua::parse(bytes)
            .map(|block| format!("{block:#?}\n"))
            .map_err(|error| place(error.span(), &error));
    }
    let text = std::str::from_utf8(bytes).map_err(|error| format!("{path}: {error}"))?;
    if !path.ends_with(".mini") {
        return json::parse(text)
            .map(|value| format!("{value:#?}\n"))
            .map_err(|error| place(error.span(), &error));
    }
    match mini::parse_recovering(text) {
        (Some(program), errors) if errors.is_empty() => {
            let mut output = String::new();
            mini::run(&program, &mut Default::default(), &mut output);
            Ok(output)
        }
        (_, errors) => Err(errors
            .iter()
            .map(|error| place(error.span(), error))
            .collect::<Vec<_>>()
            .join("\n")),
    }
}

fn main() -> ExitCode {
    let path = std::env::args()
        .nth(1)
        .ok_or("usage: parse FILE".to_owned());
    match path.and_then(|path| {
        show(
            &path,
            &std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?,
        )
    }) {
        Ok(output) => {
            print!("{output}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
