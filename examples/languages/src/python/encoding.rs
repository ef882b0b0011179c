//! From the bytes of a Python file to its text (PEP 263).

use automata::automaton;
use encoding_rs::Encoding;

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
    let name = declared_name(bytes).unwrap_or_else(|| "utf-8".to_owned());
    if bytes.len() < file.len() && name != "utf-8" {
        return Err(format!(
            "a file with a byte-order mark must declare `utf-8`, and not `{name}`"
        ));
    }
    let encoding = find_encoding(&name).ok_or(format!("the encoding `{name}` is unknown"))?;
    // The web's standard reads ASCII as a code page of Windows, in which every byte is a character.
    let is_text = !bytes.contains(&0) && (bytes.is_ascii() || !name.ends_with("ascii"));
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if is_text => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        _ => Err(format!("the file is not text in `{name}`")),
    }
}

/// The name that the file declares, in lower case and with hyphens.
fn declared_name(bytes: &[u8]) -> Option<String> {
    let rest = &bytes[Declaration::longest_prefix(bytes)?..];
    let written = &rest[..EncodingName::longest_prefix(rest)?];
    let name = String::from_utf8_lossy(written).to_lowercase();
    Some(without_suffix(&name.replace('_', "-")).to_owned())
}

/// Python lets two encodings have any suffix, since Emacs writes names such as `utf-8-unix`.
fn without_suffix(name: &str) -> &str {
    let is_kind_of = |stem: &str| name == stem || name.starts_with(&format!("{stem}-"));
    if is_kind_of("utf-8") {
        "utf-8"
    } else if is_kind_of("latin-1") || is_kind_of("iso-8859-1") || is_kind_of("iso-latin-1") {
        "iso-8859-1"
    } else {
        name
    }
}

/// Python is freer with hyphens than the standard labels are, and numbers the code pages of Asia.
fn find_encoding(name: &str) -> Option<&'static Encoding> {
    let label = match name {
        "cp932" => "shift-jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => name,
    };
    Encoding::for_label(label.as_bytes())
        .or_else(|| Encoding::for_label(label.replace('-', "").as_bytes()))
}
