//! Writing a build script's output.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::{Error, Generated};

/// Replaces `$OUT_DIR/name` whole, unless it is up to date, and passes the warnings on to cargo.
pub(super) fn write(name: &Path, generated: &Generated) -> Result<(), Error> {
    for line in generated
        .warnings
        .iter()
        .flat_map(|warning| warning.lines())
    {
        println!("cargo::warning={line}");
    }
    generated
        .files
        .iter()
        .for_each(|file| println!("cargo::rerun-if-changed={}", file.display()));
    let directory = env::var_os("OUT_DIR").map(PathBuf::from);
    let directory = directory
        .ok_or_else(|| Error::new("OUT_DIR is not set: outside a build script, use `generate`"))?;
    let path = directory.join(name);
    if fs::read(&path).is_ok_and(|old| old == generated.code.as_bytes()) {
        return Ok(());
    }
    let draft = path.with_extension("draft");
    let written = fs::write(&draft, &generated.code).and_then(|()| fs::rename(&draft, &path));
    written.map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}
