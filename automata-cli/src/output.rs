//! Writing a command's output to a file, without losing anything.
//!
//! Two rules hold for every command. A file is replaced whole or not at all. And a file that the
//! command reads is replaced only by a machine in the same format, as in
//! `automata convert a.aut --to dfa -o a.aut`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::files;

/// The formats of machine files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MachineFormat {
    Aut,
    Jflap,
    Csv,
    Tsv,
}

/// What a file holds, as far as it matters for replacing the file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Machine(MachineFormat),
    /// Rust code, a picture, a table of marks, or a file that has not been read.
    Other,
}

/// The files that a command reads. All output goes through this list, so that none is destroyed.
#[derive(Default)]
pub(crate) struct InputFiles {
    files: Vec<(PathBuf, Content)>,
}

impl InputFiles {
    /// Notes that the command reads `path`, which may be `-` for standard input.
    pub(crate) fn add(&mut self, path: &Path, content: Content) {
        self.files.push((path.to_owned(), content));
    }

    /// Fails if writing `content` to `output` would destroy a file that the command reads.
    pub(crate) fn check(&self, output: Option<&Path>, content: Content) -> Result<(), String> {
        let Some(output) = output.filter(|path| !files::is_standard_stream(path)) else {
            return Ok(());
        };
        let Some(existing) = identity(output) else {
            return Ok(());
        };
        for (path, old_content) in &self.files {
            let keeps_format = content != Content::Other && content == *old_content;
            if !keeps_format && identity(path).as_ref() == Some(&existing) {
                return Err(format!(
                    "{}: the output would replace a file that this command reads; \
                     give -o another name",
                    output.display()
                ));
            }
        }
        Ok(())
    }

    /// Writes `text` to `output` if that names a file, and returns what is left to print.
    pub(crate) fn deliver(
        &self,
        text: String,
        content: Content,
        output: Option<&Path>,
    ) -> Result<String, String> {
        let Some(path) = output.filter(|path| !files::is_standard_stream(path)) else {
            return Ok(text);
        };
        self.check(output, content)?;
        replace(path, &text)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        Ok(String::new())
    }
}

/// Whether two paths name one existing file.
pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    identity(first).is_some_and(|first| Some(first) == identity(second))
}

/// Identifies a file through links, other spellings of its path, and a shell's `<`.
fn identity(path: &Path) -> Option<Handle> {
    if files::is_standard_stream(path) {
        Handle::stdin().ok()
    } else if path.is_file() {
        Handle::from_path(path).ok()
    } else {
        // Opening a named pipe would wait for its other end, and a pipe has no content to lose.
        None
    }
}

/// Writes a draft beside the file and then renames it, so a failure leaves the old file whole.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    // If `path` is a link, the link stays and its target is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe, such as `/dev/null`, is written to and never replaced.
        return fs::write(&target, text);
    }

    // `create_new` gives the draft the usual permissions, where tempfile's own would be private.
    let mut draft =
        tempfile::Builder::new().make_in(folder_of(&target), |path| File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

fn folder_of(file: &Path) -> &Path {
    match file.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}
