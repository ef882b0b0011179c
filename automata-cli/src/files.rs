//! Reading files, and telling their formats by their names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use automata_formats::SIZE_LIMIT;

const MACHINE_EXTENSIONS: [&str; 5] = ["aut", "jff", "jflap", "csv", "tsv"];

/// Whether `path` is `-`, which stands for standard input or standard output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Returns the name that messages give a file, and the file's bytes.
pub(crate) fn read(path: &Path) -> Result<(String, Vec<u8>), String> {
    let name = name_in_messages(path);
    let result = if is_standard_stream(path) {
        read_past_limit(io::stdin())
    } else {
        File::open(path).and_then(read_past_limit)
    };
    let bytes = result.map_err(|error| format!("{name}: {error}"))?;
    if bytes.len() > SIZE_LIMIT {
        let mebibytes = SIZE_LIMIT >> 20;
        return Err(format!(
            "{name}: the file is larger than the limit of {mebibytes} MiB"
        ));
    }
    Ok((name, bytes))
}

fn name_in_messages(path: &Path) -> String {
    if is_standard_stream(path) {
        "<standard input>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Reads at most one byte more than the limit, which is enough to see that a file is too large.
fn read_past_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16. With `allow_windows_1252`, other bytes are read in that encoding.
pub(crate) fn decode(name: &str, bytes: &[u8], allow_windows_1252: bool) -> Result<String, String> {
    automata_formats::decode(bytes, allow_windows_1252).map_err(|error| format!("{name}:{error}"))
}

/// The extension of `path` in lower case, or the empty string.
pub(crate) fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// Whether a file is Rust source. Its extension decides, or else its text.
pub(crate) fn is_rust(path: &Path, bytes: &[u8]) -> bool {
    match extension(path).as_str() {
        "rs" => true,
        "y" | "yy" => false,
        other if MACHINE_EXTENSIONS.contains(&other) => false,
        _ => automata_formats::decode(bytes, true).is_ok_and(|text| looks_like_rust(&text)),
    }
}

fn looks_like_rust(text: &str) -> bool {
    let has_attribute = text.contains("#[") && text.contains("automaton");
    let has_yacc_sections = text.contains("\n%%");
    has_attribute && !has_yacc_sections
}

pub(crate) fn has_machine_extension(path: &Path) -> bool {
    MACHINE_EXTENSIONS.contains(&extension(path).as_str())
}
