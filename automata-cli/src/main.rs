//! The `automata` program: arguments in, text out.

mod commands;
mod files;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Checks grammars, and compiles them to Rust.
#[derive(Parser)]
#[command(name = "automata", version, after_help = "Bad usage or a bad file exits with 2.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(commands::Check),
    Generate(commands::Generate),
}

/// What a command has to say.
struct Report {
    output: String,
    warnings: Vec<String>,
    status: u8,
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let report = match Arguments::parse().command {
        Command::Check(check) => check.run(),
        Command::Generate(generate) => generate.run(),
    };
    let report = report.unwrap_or_else(|error| Report {
        output: String::new(),
        warnings: vec![error],
        status: BAD_INPUT,
    });
    report.warnings.iter().for_each(|warning| _ = writeln!(io::stderr(), "{warning}"));
    match io::stdout().write_all(report.output.as_bytes()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            _ = writeln!(io::stderr(), "cannot write the output: {error}");
            ExitCode::from(BAD_INPUT)
        }
        _ => ExitCode::from(report.status),
    }
}
