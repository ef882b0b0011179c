//! Real input, from what is installed on the machine.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The size of a sample. It is enough that no branch predictor can learn the text.
const SIZE: usize = 4 << 20;
/// Where there are this many files, none may be larger than this share of the sample.
const FEWEST_FILES: usize = 16;

/// The files of [`texts`], joined into one text.
pub fn source(extension: &str) -> Option<&'static str> {
    Some(texts(extension)?.join("\n").leak())
}

/// A sample of the files with this extension. If there are none, it says how to supply some.
///
/// The variable `CORPUS_<EXTENSION>` names a file or a folder to use in place of the usual one.
pub fn texts(extension: &str) -> Option<Vec<String>> {
    texts_below(|| usual_folder(extension), extension)
}

/// The same from npm's own files, which include many small ones in JSON.
pub fn texts_of_npm(extension: &str) -> Option<Vec<String>> {
    texts_below(npm_sources, extension)
}

fn texts_below(folder: impl Fn() -> Option<PathBuf>, extension: &str) -> Option<Vec<String>> {
    let variable = format!("CORPUS_{}", extension.to_uppercase());
    let root = match env::var_os(&variable) {
        Some(path) => Some(PathBuf::from(path)),
        None => folder(),
    };
    let mut files = Vec::new();
    if let Some(root) = root {
        find_files(&root, extension, &mut files);
    }
    let texts = sample(files);
    if texts.is_empty() {
        eprintln!("no .{extension} files: set {variable} to a folder that has some");
        return None;
    }
    Some(texts)
}

/// The texts of some of `files`, picked at random but alike on every run.
fn sample(mut files: Vec<PathBuf>) -> Vec<String> {
    files.sort();
    fastrand::Rng::with_seed(0).shuffle(&mut files);
    let mut texts = Vec::new();
    let mut size = 0;
    for file in &files {
        let Ok(text) = fs::read_to_string(file) else {
            continue;
        };
        // A huge file is usually a generated table, and would not be typical of its language.
        if text.len() >= SIZE / FEWEST_FILES && files.len() >= FEWEST_FILES {
            continue;
        }
        size += text.len();
        texts.push(text);
        if size >= SIZE {
            break;
        }
    }
    texts
}

fn usual_folder(extension: &str) -> Option<PathBuf> {
    match extension {
        "rs" => Some(cargo_home()?.join("registry/src")),
        "h" => Some("/usr/include".into()),
        "sql" => Some("/usr/share/postgresql".into()),
        "go" => Some("/usr/share/go-1.19".into()),
        "lua" => Some("/usr/share/lua".into()),
        "json" => Some(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus")),
        "js" => npm_sources(),
        "py" => python_library(),
        _ => None,
    }
}

fn cargo_home() -> Option<PathBuf> {
    match env::var_os("CARGO_HOME") {
        Some(path) => Some(path.into()),
        None => Some(env::home_dir()?.join(".cargo")),
    }
}

fn python_library() -> Option<PathBuf> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    printed_path(Command::new("python3").args(["-c", script]))
}

fn npm_sources() -> Option<PathBuf> {
    let packages = printed_path(Command::new("npm").args(["root", "--global"]))?;
    Some(packages.join("npm"))
}

fn printed_path(command: &mut Command) -> Option<PathBuf> {
    let output = command.output().ok()?;
    let printed = String::from_utf8(output.stdout).ok()?;
    Some(printed.trim().into())
}

/// Adds `path`, or the files below it, if they have the extension. Links are not followed.
fn find_files(path: &Path, extension: &str, files: &mut Vec<PathBuf>) {
    let Ok(entries) = fs::read_dir(path) else {
        if path.extension().is_some_and(|own| own == extension) {
            files.push(path.to_owned());
        }
        return;
    };
    for entry in entries.flatten() {
        if entry.file_type().is_ok_and(|kind| !kind.is_symlink()) {
            find_files(&entry.path(), extension, files);
        }
    }
}
