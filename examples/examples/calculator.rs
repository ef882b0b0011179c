//! A prompt for the calculator: `cargo run --example calculator`
//!
//! It shows the push parser, which is given one token at a time. After each line, the parser says
//! whether it has a whole calculation. If it has not, as after `1 +`, the program reads another.

use std::error::Error;
use std::io::{self, IsTerminal, Write};

use automata_examples::calc::{Token, Variables, parser};

/// Reads a line, or returns `None` at the end of the input. Only a person is shown the prompt.
fn read_line(prompt: &str) -> Option<String> {
    if io::stdin().is_terminal() {
        print!("{prompt} ");
        io::stdout().flush().ok()?;
    }
    io::stdin().lines().next()?.ok()
}

/// Reads lines until they make a whole calculation, and returns its value.
///
/// The result is `Ok(None)` if the input ends before another calculation begins.
fn calculate(variables: &mut Variables) -> Result<Option<f64>, Box<dyn Error>> {
    let mut parser = parser(variables);
    let mut has_begun = false;
    while !parser.is_complete() {
        let prompt = if has_begun { "…" } else { ">" };
        let Some(line) = read_line(prompt) else {
            break;
        };
        for (token, span) in Token::lexer(&line).spanned() {
            has_begun = true;
            let token = token.map_err(|error| format!("{error} at byte {}", span.start))?;
            parser.push(token, span)?;
        }
    }
    if !has_begun {
        return Ok(None);
    }
    Ok(Some(parser.finish()?))
}

fn main() {
    let mut variables = Variables::new();
    loop {
        match calculate(&mut variables) {
            Ok(Some(value)) => println!("{value}"),
            Ok(None) => break,
            Err(error) => println!("error: {error}"),
        }
    }
}
