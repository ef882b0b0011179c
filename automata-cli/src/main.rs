//! The `automata` program.
//!
//! `arguments.rs` parses the command line, and a file in `commands/` does the work. Each command
//! returns a `Report` or a `Failure`, which `terminal.rs` prints.

mod arguments;
mod commands;
mod context;
mod files;
mod import;
mod inputs;
mod options;
mod output;
mod report;
mod terminal;

use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};

use crate::arguments::Arguments;
use crate::context::Context;

/// Walks over expressions recurse up to their limit of nesting, and some systems give the main
/// thread too little stack for that.
const STACK_SIZE: usize = 32 << 20;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(worker) => worker.join().unwrap_or(ExitCode::from(PANICKED)),
        // Where no thread can be started, the main thread's stack has to do.
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    let Arguments { command, options } = Arguments::parse();
    let mut context = Context::new(options);
    let result = command.run(&mut context, Arguments::command);
    context.finish(result)
}
