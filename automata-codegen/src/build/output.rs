//! Writes a build script's output.

use std::path::Path;
use std::{env, fs, io};

use super::error::Error;
use super::results::Generated;

/// Writes the code to `$OUT_DIR/name`, and tells cargo of the warnings and of the files to watch.
pub(super) fn write(name: &Path, generated: &Generated) -> Result<(), Error> {
    for line in generated.warnings.iter().flat_map(|text| text.lines()) {
        println!("cargo::warning={line}");
    }
    for file in &generated.files {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let Some(folder) = env::var_os("OUT_DIR") else {
        let message = "OUT_DIR is not set: outside a build script, use `generate`";
        return Err(Error::new(message));
    };
    let path = Path::new(&folder).join(name);
    replace(&path, &generated.code)
        .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}

/// Replaces a file whole or not at all. One that is up to date keeps its time of modification.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let draft = path.with_extension("draft");
    fs::write(&draft, text)?;
    fs::rename(&draft, path)
}
