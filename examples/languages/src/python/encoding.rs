//! From the bytes of a Python file to its text (PEP 263).

use automata::automaton;
use encoding_rs::{Encoding, UTF_8};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A comment up to the name of the encoding. It is on the first line, or on the second if the first
/// has no code.
#[automaton(
    bytes,
    regex = r"(?-u)([ \t\f]*(#[^\n]*)?\r?\n)??[ \t\f]*#[^\n]*?coding[:=][ \t]*"
)]
struct Declaration;

#[automaton(regex = "[-_.a-zA-Z0-9]+")]
struct EncodingName;

/// Returns the text of a file, in which every line ends with `\n`.
///
/// # Errors
/// Returns a message if the file declares an unknown encoding, or is not text in its encoding.
pub fn decode(file: &[u8]) -> Result<String, String> {
    let bytes = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    let encoding = declared_encoding(bytes)?;
    let name = encoding.name();
    if bytes.len() < file.len() && encoding != UTF_8 {
        return Err(format!(
            "the file declares {name}, but begins with the byte-order mark of UTF-8"
        ));
    }
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if !text.contains('\0') => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        _ => Err(format!("the file is not text in {name}")),
    }
}

fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding, String> {
    let Some(start) = Declaration::longest_prefix(bytes) else {
        return Ok(UTF_8);
    };
    let Some(length) = EncodingName::longest_prefix(&bytes[start..]) else {
        return Ok(UTF_8);
    };
    let name = String::from_utf8_lossy(&bytes[start..start + length]);
    find_encoding(&name).ok_or_else(|| format!("the encoding `{name}` is unknown"))
}

/// Python is freer with hyphens than the standard labels are, and lets `utf-8` have a suffix.
fn find_encoding(name: &str) -> Option<&'static Encoding> {
    let name = name.to_lowercase().replace('_', "-");
    if name.starts_with("utf-8-") {
        return Some(UTF_8);
    }
    Encoding::for_label(name.as_bytes())
        .or_else(|| Encoding::for_label(name.replace('-', "").as_bytes()))
}
