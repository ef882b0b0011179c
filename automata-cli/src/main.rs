//! The `automata` program: arguments in, text out.

mod commands;
mod context;
mod files;
mod inputs;
mod report;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

use crate::commands::Command;
use crate::context::{Context, Options};

const EXAMPLES: &str = "\
A machine is a .aut, .jff, .csv or .tsv file, - for standard input, -t and a textbook expression, or -e and a Rust regex.

Examples:
  automata run -t '(a+b)*abb' aabb ab
  automata convert machine.jff --to min-dfa --steps
  automata grade answer.aut submissions/ --csv
  automata draw machine.aut -o machine.html

Exit status: 0 yes, 1 no, 2 bad usage or a bad file, 3 undecided within the limits.";

/// Runs, converts, compares and draws automata and grammars, and compiles them to Rust.
#[derive(Parser)]
#[command(name = "automata", version, after_help = EXAMPLES, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

/// Walks over expressions recurse up to their limit of nesting, and some systems give `main` little stack.
const STACK: usize = 32 << 20;

fn main() -> ExitCode {
    let work = || {
        let Arguments { command, options } = Arguments::parse();
        let mut context = Context::new(options);
        let report = command.run(&mut context);
        context.finish(report)
    };
    thread::Builder::new()
        .stack_size(STACK)
        .spawn(work)
        .map_or_else(
            |_| work(),
            |worker| worker.join().unwrap_or(ExitCode::from(101)),
        )
}
