//! The program, run as a user runs it.

mod bison;
mod cases;
mod overwriting;
mod pictures;
mod workbench;
mod yacc;

use std::io::Write;
use std::process::{Command, Stdio};

const GALLERY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/machines");

/// The exit status, then standard output, then standard error.
type Outcome = (i32, String, String);

fn run_in(folder: &str, arguments: &[&str], input: &[u8]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command.args(arguments).current_dir(folder);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// Runs it in the gallery, on the words of `arguments`.
fn run(arguments: &str, input: &str) -> Outcome {
    run_in(
        GALLERY,
        &Vec::from_iter(arguments.split(' ')),
        input.as_bytes(),
    )
}
