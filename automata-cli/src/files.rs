//! Reading input, and replacing output.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

const SIZE_LIMIT: u64 = 64 << 20;

/// A file's name as messages give it, and its bytes. `-` is standard input.
pub(crate) fn read(path: &Path) -> Result<(String, Vec<u8>), String> {
    let is_standard = path == Path::new("-");
    let name = if is_standard { "<standard input>".into() } else { path.display().to_string() };
    let reader: io::Result<Box<dyn Read>> = if is_standard {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let mut bytes = Vec::new();
    match reader.and_then(|reader| reader.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)) {
        Err(error) => Err(format!("{name}: {error}")),
        Ok(size) if size as u64 > SIZE_LIMIT => {
            Err(format!("{name}: the file is larger than the limit of {} MiB", SIZE_LIMIT >> 20))
        }
        Ok(_) => Ok((name, bytes)),
    }
}

pub(crate) fn decode(name: &str, bytes: &[u8], latin1: bool) -> Result<String, String> {
    automata_formats::decode(bytes, latin1).map_err(|error| format!("{name}:{error}"))
}

/// Replaces the file whole, or not at all.
pub(crate) fn replace(path: &Path, text: &str) -> Result<(), String> {
    let write = || {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&target, text);
        }
        let folder =
            target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        draft.write_all(text.as_bytes())?;
        old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
        draft.persist(&target).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| format!("cannot write {}: {error}", path.display()))
}
