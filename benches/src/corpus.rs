//! Real input, from what is installed on the machine.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Enough that no branch predictor can learn it.
const SIZE: usize = 4 << 20;

/// The files of [`texts`], joined.
pub(crate) fn source(extension: &str) -> Option<&'static str> {
    Some(texts(extension)?.join("\n").leak())
}

/// Files in the language with this extension, or `None` with a word on how to supply some.
///
/// The variable `CORPUS_<EXTENSION>` names a file or a folder to use in place of the usual one.
pub(crate) fn texts(extension: &str) -> Option<Vec<String>> {
    let variable = format!("CORPUS_{}", extension.to_uppercase());
    let mut files = Vec::new();
    if let Some(root) = env::var_os(&variable)
        .map(PathBuf::from)
        .or_else(|| usual_folder(extension))
    {
        collect(&root, extension, &mut files);
    }
    // A fair sample of the folder, and the same one each time.
    files.sort();
    fastrand::Rng::with_seed(0).shuffle(&mut files);
    let (mut texts, mut size) = (Vec::new(), 0);
    for text in files
        .iter()
        .filter_map(|file| fs::read_to_string(file).ok())
    {
        if size < SIZE && (text.len() < SIZE / 16 || files.len() < 16) {
            size += text.len();
            texts.push(text);
        }
    }
    if texts.is_empty() {
        eprintln!("no .{extension} files: set {variable} to a folder that has some");
        return None;
    }
    Some(texts)
}

fn usual_folder(extension: &str) -> Option<PathBuf> {
    match extension {
        "rs" => Some(
            env::var_os("CARGO_HOME")
                .map(PathBuf::from)
                .or(env::home_dir().map(|home| home.join(".cargo")))?
                .join("registry/src"),
        ),
        "h" => Some("/usr/include".into()),
        "sql" => Some("/usr/share/postgresql".into()),
        "go" => Some("/usr/share/go-1.19".into()),
        "lua" => Some("/usr/share/lua".into()),
        "json" => Some(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus")),
        "py" => {
            let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
            let output = Command::new("python3").args(["-c", script]).output().ok()?;
            Some(String::from_utf8(output.stdout).ok()?.trim().into())
        }
        _ => None,
    }
}

fn collect(path: &Path, extension: &str, files: &mut Vec<PathBuf>) {
    match fs::read_dir(path) {
        Ok(entries) => {
            let entries = entries
                .flatten()
                .filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink()));
            entries.for_each(|entry| collect(&entry.path(), extension, files));
        }
        Err(_) if path.extension().is_some_and(|own| own == extension) => {
            files.push(path.to_owned())
        }
        Err(_) => {}
    }
}
