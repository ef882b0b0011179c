//! A REPL that asks for another line while the input is incomplete: `cargo run --example calculator`

use std::io::{self, BufRead, IsTerminal, Write};

use automata_examples::calc::{Token, Variables, parser};

/// Reads lines until they make a whole calculation. `None` at the end of the input.
fn calculate(variables: &mut Variables) -> Option<Result<f64, Box<dyn std::error::Error>>> {
    let (mut parser, mut has_begun) = (parser(variables), false);
    while !parser.is_complete() {
        if io::stdin().is_terminal() {
            print!("{} ", if has_begun { "…" } else { ">" });
            io::stdout().flush().ok()?;
        }
        let Some(Ok(line)) = io::stdin().lock().lines().next() else {
            break;
        };
        for (token, span) in Token::lexer(&line).spanned() {
            has_begun = true;
            let token = token.map_err(|error| format!("{error} at byte {}", span.start));
            if let Err(error) =
                token.and_then(|token| parser.push(token, span).map_err(|error| error.to_string()))
            {
                return Some(Err(error.into()));
            }
        }
    }
    has_begun.then(|| Ok(parser.finish()?))
}

fn main() {
    let mut variables = Variables::new();
    while let Some(result) = calculate(&mut variables) {
        match result {
            Ok(value) => println!("{value}"),
            Err(error) => println!("error: {error}"),
        }
    }
}
