//! Compiles generated code against the runtime.
//!
//! The runtime has no dependencies, so rustc alone can do this, which is much quicker than cargo.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// How much of rustc's output a failure shows.
const MOST_LINES: usize = 60;

/// The code for the items in `source`.
pub(crate) fn generate(source: &str) -> String {
    match automata_codegen::generate(source, concat!(env!("CARGO_MANIFEST_DIR"), "/sample.rs")) {
        Ok(generated) => generated.code,
        Err(error) => panic!("{error}"),
    }
}

/// Panics with rustc's messages unless `code` passes the checks of a library in `edition`.
///
/// The code stays in the build folder, in a folder called `name`, for a look after a failure.
pub(crate) fn assert_compiles(name: &str, edition: &str, code: &str) {
    let folder = prepare(name, code, "--emit=metadata");
    let arguments = [
        "user.rs",
        "--crate-type=lib",
        "--emit=metadata",
        "--edition",
        edition,
        "--extern=automata=libautomata.rmeta",
    ];
    rustc(&folder, &arguments);
}

/// Builds `code` as a program, runs it with `argument`, and returns what it prints.
pub(crate) fn run_program(name: &str, code: &str, argument: &str) -> String {
    let folder = prepare(name, code, "--emit=link");
    let arguments = [
        "user.rs",
        "--edition=2024",
        "--extern=automata=libautomata.rlib",
    ];
    rustc(&folder, &arguments);
    let program = folder.join("user");
    let output = Command::new(program).arg(argument).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// A folder with `code` in `user.rs`, and with the runtime as `emit` asks for it.
fn prepare(name: &str, code: &str, emit: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("user.rs"), code).unwrap();
    let arguments = [
        concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../automata-runtime/src/lib.rs"
        ),
        "--crate-name=automata",
        "--crate-type=lib",
        emit,
        "--edition=2024",
        "--cap-lints=allow",
        "--cfg=feature=\"alloc\"",
        "--cfg=feature=\"std\"",
    ];
    rustc(&folder, &arguments);
    folder
}

fn rustc(folder: &Path, arguments: &[&str]) {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let output = Command::new(rustc)
        .arg("--error-format=short")
        .args(arguments)
        .current_dir(folder)
        .output()
        .expect("rustc runs");
    let messages = String::from_utf8_lossy(&output.stderr);
    let shown: Vec<_> = messages.lines().take(MOST_LINES).collect();
    assert!(
        output.status.success(),
        "in {}:\n{}",
        folder.display(),
        shown.join("\n")
    );
}
