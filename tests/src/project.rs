//! Scratch crates that stand for a user's, and the running of other programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file of the test data that lies beside the workspace.
pub fn shared(path: &str) -> PathBuf {
    workspace().join("../shared").join(path)
}

/// The name and the folder of every outside crate that the workspace depends on.
pub fn dependencies() -> Vec<(String, PathBuf)> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1"]);
    let printed = succeed(cargo.current_dir(workspace()));
    // The JSON is one line, and cargo's own messages follow it.
    let metadata: Value = serde_json::from_str(printed.lines().next().unwrap()).unwrap();

    let mut dependencies = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        let is_member = package["source"].is_null();
        if !is_member {
            let name = package["name"].as_str().unwrap();
            let manifest = Path::new(package["manifest_path"].as_str().unwrap());
            dependencies.push((name.to_owned(), manifest.parent().unwrap().to_owned()));
        }
    }
    dependencies
}

/// The files at any depth under `folder` that have this extension, in order.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// Runs `command`, and returns whether it succeeded and all that it printed.
pub fn run(command: &mut Command) -> (bool, String) {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let printed = [output.stdout, output.stderr].concat();
    let printed = String::from_utf8_lossy(&printed).into_owned();
    (output.status.success(), printed)
}

/// Runs `command`, which must succeed, and returns all that it printed.
pub fn succeed(command: &mut Command) -> String {
    let (has_succeeded, printed) = run(command);
    assert!(has_succeeded, "{command:?} failed:\n{printed}");
    printed
}

/// A scratch crate. All of them share one build folder, so that the macro is built only once.
pub struct Project {
    /// The crate's folder.
    pub root: PathBuf,
}

impl Project {
    /// Makes an empty crate. `manifest` ends its `Cargo.toml`, and `ROOT` in it is the workspace.
    pub fn new(name: &str, edition: &str, manifest: &str) -> Self {
        let root = workspace().join("target/projects").join(name);
        // There may be nothing to remove.
        _ = fs::remove_dir_all(&root);
        let project = Self { root };

        let workspace_path = workspace().display().to_string().replace('\\', "/");
        let manifest = manifest.replace("ROOT", &workspace_path);
        let header = format!("[workspace]\n[package]\nname = {name:?}\nedition = {edition:?}\n");
        project.file("Cargo.toml", &(header + &manifest));

        // With the workspace's versions, nothing has to be downloaded.
        let lock = fs::read_to_string(workspace().join("Cargo.lock")).unwrap();
        project.file("Cargo.lock", &lock);
        project
    }

    /// Makes a crate that depends on `automata` with its default features.
    pub fn plain(name: &str) -> Self {
        Self::with_options(name, "")
    }

    /// Makes a crate that depends on `automata` with these options, such as `features = ['std']`.
    pub fn with_options(name: &str, options: &str) -> Self {
        let manifest = format!("[dependencies.automata]\npath = 'ROOT/automata'\n{options}");
        Self::new(name, "2024", &manifest)
    }

    /// Writes a file of the crate.
    pub fn file(&self, path: &str, text: &str) -> &Self {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    /// A cargo command for this crate. Spaces separate the arguments in `words`.
    pub fn command(&self, words: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(words.split(' '))
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", self.root.with_file_name("target"))
            .env("CARGO_TERM_COLOR", "never");
        cargo
    }

    /// Runs a cargo command, which must succeed, and returns all that it printed.
    pub fn cargo(&self, words: &str) -> String {
        succeed(&mut self.command(words))
    }

    /// Runs a cargo command, which must fail, and returns all that it printed.
    pub fn cargo_fails(&self, words: &str) -> String {
        let (has_succeeded, printed) = run(&mut self.command(words));
        assert!(!has_succeeded, "cargo {words} succeeded:\n{printed}");
        printed
    }
}

/// Checks that `text` has `part` in it, and shows the text if it has not.
#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
