//! Reading input, and replacing output.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const SIZE_LIMIT: u64 = automata_formats::SIZE_LIMIT as u64;

/// A file's name as messages give it, and its bytes. `-` is standard input.
pub(crate) fn read(path: &Path) -> Result<(String, Vec<u8>), String> {
    let is_standard = path == Path::new("-");
    let name = if is_standard {
        "<standard input>".into()
    } else {
        path.display().to_string()
    };
    let reader: io::Result<Box<dyn Read>> = if is_standard {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let mut bytes = Vec::new();
    match reader.and_then(|reader| reader.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)) {
        Err(error) => Err(format!("{name}: {error}")),
        Ok(size) if size as u64 > SIZE_LIMIT => Err(format!(
            "{name}: the file is larger than the limit of {} MiB",
            SIZE_LIMIT >> 20
        )),
        Ok(_) => Ok((name, bytes)),
    }
}

pub(crate) fn decode(name: &str, bytes: &[u8], latin1: bool) -> Result<String, String> {
    automata_formats::decode(bytes, latin1).map_err(|error| format!("{name}:{error}"))
}

/// In lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Where its name does not tell, its text does.
pub(crate) fn is_rust(path: &Path, bytes: &[u8]) -> bool {
    match &*extension(path) {
        "rs" => true,
        "aut" | "jff" | "csv" | "tsv" | "y" | "yy" => false,
        _ => automata_formats::decode(bytes, true).is_ok_and(|text| {
            text.contains("#[") && text.contains("automaton") && !text.contains("\n%%")
        }),
    }
}

/// The files themselves, and the machine files under the folders in order, except `output`.
pub(crate) fn machines_in(
    paths: Vec<PathBuf>,
    output: Option<&Path>,
) -> Result<Vec<PathBuf>, String> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(paths.into_iter().rev()));
    while let Some(path) = pending.pop() {
        if !path.is_dir() {
            keep_source(Some(&path), output)?;
            found.push(path);
            continue;
        }
        let entries = fs::read_dir(&path)
            .and_then(Iterator::collect::<io::Result<Vec<_>>>)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        let is_wanted = |entry: &&fs::DirEntry| {
            let is_machine = ["aut", "jff", "csv", "tsv"].contains(&&*extension(&entry.path()))
                && keep_source(Some(&entry.path()), output).is_ok();
            !entry.file_name().as_encoded_bytes().starts_with(b".")
                && (entry.file_type().is_ok_and(|kind| kind.is_dir())
                    || (is_machine && entry.path().is_file()))
        };
        let mut inside: Vec<_> = entries
            .iter()
            .filter(is_wanted)
            .map(fs::DirEntry::path)
            .collect();
        inside.sort();
        pending.extend(inside.into_iter().rev());
    }
    Ok(found)
}

/// Refuses an output that is its own source.
pub(crate) fn keep_source(source: Option<&Path>, output: Option<&Path>) -> Result<(), String> {
    match [source, output].map(|path| fs::canonicalize(path?).ok()) {
        [Some(source), Some(output)] if source == output => Err(format!(
            "{}: the output would replace its own source",
            source.display()
        )),
        _ => Ok(()),
    }
}

/// Writes `text` to `output` if there is one, and returns what is left to print.
pub(crate) fn deliver(text: String, output: Option<&Path>) -> Result<String, String> {
    match output.filter(|&path| path != Path::new("-")) {
        Some(path) => replace(path, &text).map(|()| String::new()),
        None => Ok(text),
    }
}

/// Replaces the file whole, or not at all.
pub(crate) fn replace(path: &Path, text: &str) -> Result<(), String> {
    let write = || {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&target, text);
        }
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        draft.write_all(text.as_bytes())?;
        old.map_or(Ok(()), |old| {
            draft.as_file().set_permissions(old.permissions())
        })?;
        draft
            .persist(&target)
            .map(drop)
            .map_err(|failure| failure.error)
    };
    write().map_err(|error| format!("cannot write {}: {error}", path.display()))
}
