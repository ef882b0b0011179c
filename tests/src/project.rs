//! Crates of a user's, made outside the workspace and built by cargo.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file of the test data that lies beside the workspace.
pub fn shared(path: &str) -> PathBuf {
    workspace().join("../shared").join(path)
}

/// The name and the folder of every crate that the workspace depends on, as cargo has unpacked it.
pub fn dependencies() -> Vec<(String, PathBuf)> {
    let metadata = succeed(
        Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1"])
            .current_dir(workspace()),
    );
    let metadata: serde_json::Value =
        serde_json::from_str(metadata.lines().next().unwrap()).unwrap();
    let outside = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|package| !package["source"].is_null());
    let folder = |package: &serde_json::Value| {
        Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("")
    };
    outside
        .map(|package| (package["name"].as_str().unwrap().into(), folder(package)))
        .collect()
}

/// The files under `folder` with this extension, in order.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut entries: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    entries.sort();
    let inside = |path: PathBuf| {
        if path.is_dir() {
            files(&path, extension)
        } else {
            vec![path]
        }
    };
    entries
        .into_iter()
        .flat_map(inside)
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect()
}

/// Whether `command` succeeds, and all that it prints.
pub fn run(command: &mut Command) -> (bool, String) {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    (
        output.status.success(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

/// All that `command` prints. It must succeed.
pub fn succeed(command: &mut Command) -> String {
    let (success, output) = run(command);
    assert!(success, "{command:?} failed:\n{output}");
    output
}

/// A scratch crate. All of them share one build folder, so that the macro is built once.
pub struct Project {
    /// Its folder.
    pub root: PathBuf,
}

impl Project {
    /// `manifest` follows the edition in `Cargo.toml`. `ROOT` in it stands for the workspace.
    pub fn new(name: &str, edition: &str, manifest: &str) -> Self {
        let project = Self {
            root: workspace().join("target/projects").join(name),
        };
        _ = fs::remove_dir_all(&project.root);
        let manifest = manifest.replace(
            "ROOT",
            &workspace().display().to_string().replace('\\', "/"),
        );
        project.file(
            "Cargo.toml",
            &format!("[workspace]\n[package]\nname = {name:?}\nedition = {edition:?}\n{manifest}"),
        );
        fs::copy(
            workspace().join("Cargo.lock"),
            project.root.join("Cargo.lock"),
        )
        .unwrap();
        project
    }

    /// A crate that depends on `automata`, with its default features.
    pub fn plain(name: &str) -> Self {
        Self::new(
            name,
            "2024",
            "[dependencies]\nautomata = { path = 'ROOT/automata' }\n",
        )
    }

    /// Writes a file of the crate.
    pub fn file(&self, path: &str, text: &str) -> &Self {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    /// A cargo command, given as words.
    pub fn command(&self, words: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(words.split(' '))
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", self.root.with_file_name("target"));
        cargo.env("CARGO_TERM_COLOR", "never");
        cargo
    }

    /// All that a cargo command prints. It must succeed.
    pub fn cargo(&self, words: &str) -> String {
        succeed(&mut self.command(words))
    }
}
