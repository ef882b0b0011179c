//! Lists all that is in a class's folder, with the reason why a file cannot be graded.

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::files;
use crate::output::is_same_file;
use crate::report::one_line;

/// A file with an unusual name is tried as a machine if it has at most this many bytes.
const MAX_UNUSUAL_SIZE: u64 = 1 << 20;

const ARCHIVES: [&str; 6] = ["zip", "rar", "7z", "tar", "gz", "tgz"];

/// The extensions under which a machine may be meant, so that its mistake is worth telling.
const PLAIN_TEXT: [&str; 3] = ["txt", "text", "xml"];

const PROSE: [&str; 5] = ["md", "rst", "html", "tex", "log"];

/// A file, or a folder that is not searched.
pub(super) struct Entry {
    pub(super) path: PathBuf,
    /// Why it is not graded.
    pub(super) obstacle: Option<String>,
    /// Whether it can be a student's work, as a hidden file or one of the teacher's cannot.
    pub(super) is_handed_in: bool,
}

impl Entry {
    /// The line that says why it is not graded.
    pub(super) fn note(&self) -> Option<String> {
        let note = format!(
            "{}: not graded: {}",
            self.path.display(),
            self.obstacle.as_ref()?
        );
        Some(one_line(&note))
    }

    pub(super) fn json(&self) -> Option<Value> {
        let file = self.path.display().to_string();
        Some(json!({ "file": file, "reason": self.obstacle.as_ref()? }))
    }

    fn handed_in(path: PathBuf, obstacle: Option<String>) -> Self {
        Self {
            path,
            obstacle,
            is_handed_in: true,
        }
    }

    fn foreign(path: PathBuf, reason: &str) -> Self {
        Self {
            path,
            obstacle: Some(reason.to_owned()),
            is_handed_in: false,
        }
    }
}

/// The file itself, or all that is at any depth under a folder, in the order of the paths.
///
/// `own_files` are the teacher's, such as the list of words.
pub(super) fn entries(root: &Path, own_files: &[PathBuf]) -> Result<Vec<Entry>, String> {
    if !root.is_dir() {
        return Ok(vec![Entry::handed_in(root.to_owned(), None)]);
    }
    let mut entries = Vec::new();
    let mut pending = children(root).map_err(|error| format!("{}: {error}", root.display()))?;
    while let Some(path) = pending.pop() {
        if is_hidden(&path) {
            entries.push(Entry::foreign(path, "it is hidden"));
        } else if own_files.iter().any(|own| is_same_file(own, &path)) {
            entries.push(Entry::foreign(path, "it is a file of this grading"));
        } else if path.is_dir() && !path.is_symlink() {
            let obstacle = match children(&path) {
                Ok(children) if children.is_empty() => "the folder is empty".to_owned(),
                Ok(children) => {
                    pending.extend(children);
                    continue;
                }
                Err(error) => format!("the folder cannot be read: {error}"),
            };
            entries.push(Entry::handed_in(path, Some(obstacle)));
        } else {
            let obstacle = obstacle(&path);
            entries.push(Entry::handed_in(path, obstacle));
        }
    }
    entries.sort_by(|one, other| one.path.cmp(&other.path));
    Ok(entries)
}

fn children(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let children = fs::read_dir(folder)?;
    children.map(|child| Ok(child?.path())).collect()
}

/// Hidden files include the companions that macOS puts into archives.
fn is_hidden(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

fn obstacle(path: &Path) -> Option<String> {
    let extension = files::extension(path);
    let reason = match fs::metadata(path) {
        Err(error) => return Some(format!("it cannot be opened: {error}")),
        // A link to a parent would make a circle, and a named pipe would wait for ever.
        Ok(metadata) if metadata.is_dir() => "a link to a folder is not followed",
        Ok(metadata) if !metadata.is_file() => "it is not an ordinary file",
        Ok(_) if files::has_machine_extension(path) => return None,
        Ok(_) if ARCHIVES.contains(&extension.as_str()) => "it is an archive; unpack it first",
        Ok(metadata) if metadata.len() == 0 => "it is empty",
        Ok(metadata) if metadata.len() > MAX_UNUSUAL_SIZE => "it is not a machine file",
        Ok(_) => match catch_unwind(|| holds_machine(path)) {
            Ok(Ok(true)) => return None,
            Ok(Err(mistake)) if PLAIN_TEXT.contains(&extension.as_str()) => {
                return Some(format!("it is not a machine file: {mistake}"));
            }
            _ => "it is not a machine file",
        },
    };
    Some(reason.to_owned())
}

/// Whether a file with an unusual name holds a machine.
fn holds_machine(path: &Path) -> Result<bool, String> {
    let (name, bytes) = files::read(path)?;
    let loaded = automata_formats::read(&bytes, &name).map_err(|error| format!("line {error}"))?;
    let text = files::decode(&name, &bytes, true)?.to_lowercase();
    let kind = loaded.machine.kind();
    let names_its_kind = text.lines().any(|line| line.trim().starts_with(kind));
    if names_its_kind || text.contains("<structure") {
        return Ok(true);
    }

    // The kind was guessed. Prose with an arrow reads as a grammar, and any word as an expression.
    let stem = path.file_stem().unwrap_or_default();
    let is_prose = stem.eq_ignore_ascii_case("readme") || PROSE.contains(&&*files::extension(path));
    Ok(!is_prose && (kind != "regex" || text.contains(['*', '+', '|'])))
}
