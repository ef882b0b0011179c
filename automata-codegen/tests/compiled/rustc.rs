//! Type-checks generated code against the runtime.
//!
//! The runtime has no dependencies, so rustc alone can do this, which is much quicker than cargo.

use std::path::Path;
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

/// Panics with rustc's messages unless `code` compiles as a library in `edition`.
///
/// The code stays in the build folder, in a folder called `name`, for a look after a failure.
pub(crate) fn assert_compiles(name: &str, edition: &str, code: &str) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("user.rs"), code).unwrap();

    let runtime = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata/src/lib.rs");
    let runtime_arguments = [
        runtime,
        "--crate-name=automata",
        "--edition=2024",
        "--cap-lints=allow",
        "--cfg=feature=\"alloc\"",
        "--cfg=feature=\"std\"",
    ];
    check(&folder, &runtime_arguments);
    let user_arguments = [
        "user.rs",
        "--edition",
        edition,
        "--extern=automata=libautomata.rmeta",
    ];
    check(&folder, &user_arguments);
}

fn check(folder: &Path, arguments: &[&str]) {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let output = Command::new(rustc)
        .args([
            "--crate-type=lib",
            "--emit=metadata",
            "--error-format=short",
        ])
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
