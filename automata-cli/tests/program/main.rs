//! The program, run as a user runs it.

mod bison;
mod cases;
mod forks;
mod grading;
mod import;
mod methods;
mod notation;
mod overwriting;
mod parse;
mod pictures;
mod workbench;
mod yacc;

use std::io::Write;
use std::process::{Command, Stdio};

const GALLERY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/machines");

/// The exit status, then standard output, then standard error.
type Outcome = (i32, String, String);

/// Runs the program in `folder`, with `input` as its standard input.
fn run_in(folder: &str, arguments: &[&str], input: &[u8]) -> Outcome {
    let mut child = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The program may exit without reading its input.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// Runs the program in the gallery. Spaces separate the arguments.
fn run(arguments: &str, input: &str) -> Outcome {
    let arguments: Vec<&str> = arguments.split(' ').collect();
    run_in(GALLERY, &arguments, input.as_bytes())
}
