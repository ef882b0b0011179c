//! Decodes text in the forms in which people save and paste it.

use crate::error::Error;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Control-Z, with which DOS programs end a text file.
const END_OF_FILE_MARK: char = '\u{1A}';

/// What Windows-1252 has for the bytes from 0x80 to 0x9F. Elsewhere it agrees with Latin-1.
const WINDOWS_LETTERS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// Decodes the bytes of a text file, and ends its lines with `\n` however they ended.
///
/// The file may be UTF-8, or UTF-16 with a byte-order mark. If `latin1` is true, any other file
/// is read as Windows-1252. That suits files whose meaning is nearly all in ASCII.
///
/// ```
/// use automata_formats::decode;
///
/// assert_eq!(decode(b"caf\xE9\r\n", true).unwrap(), "café\n");
/// assert!(decode(b"caf\xE9\r\n", false).is_err());
/// ```
///
/// # Errors
/// If the file is in none of these encodings, or is not text.
pub fn decode(bytes: &[u8], latin1: bool) -> Result<String, Error> {
    let text = decode_with_mark(bytes, latin1)?;
    if let Some(offset) = text.find('\0') {
        return Err(Error::new(
            line_at(text.as_bytes(), offset),
            "the file has a NUL byte: it is not text, or it is UTF-16 without a byte-order mark",
        ));
    }
    Ok(text
        .trim_start_matches(BYTE_ORDER_MARK)
        .trim_end_matches(END_OF_FILE_MARK)
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and changes nothing but to drop that mark.
///
/// ```
/// let text = automata_formats::decode_verbatim(b"\xFF\xFEa\0\r\0\n\0")?;
/// assert_eq!(text, "a\r\n");
/// # Ok::<(), automata_formats::Error>(())
/// ```
///
/// # Errors
/// If the file is in neither encoding.
pub fn decode_verbatim(bytes: &[u8]) -> Result<String, Error> {
    let text = decode_with_mark(bytes, false)?;
    match text.strip_prefix(BYTE_ORDER_MARK) {
        Some(rest) => Ok(rest.to_owned()),
        None => Ok(text),
    }
}

/// Decodes a file. The byte-order mark of UTF-8 stays in the text.
fn decode_with_mark(bytes: &[u8], latin1: bool) -> Result<String, Error> {
    match bytes {
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            Err(_) if latin1 => Ok(bytes.iter().copied().map(windows_letter).collect()),
            Err(error) => {
                let line = line_at(bytes, error.valid_up_to());
                Err(Error::new(line, "the file is not UTF-8; save it as UTF-8"))
            }
        },
    }
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    let line_ends = bytes[..offset].iter().filter(|&&byte| byte == b'\n');
    1 + line_ends.count()
}

fn windows_letter(byte: u8) -> char {
    byte.checked_sub(0x80)
        .and_then(|index| WINDOWS_LETTERS.chars().nth(index.into()))
        .unwrap_or(byte.into())
}

fn decode_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(to_unit).collect();
    match String::from_utf16(&units) {
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err(Error::new(1, "the file begins as UTF-16, but is not")),
    }
}

/// Whether a text is XML, as JFLAP's files are. A grammar in BNF also begins with `<`.
///
/// ```
/// use automata_formats::is_xml;
///
/// assert!(is_xml("<structure>\n<type>fa</type>"));
/// assert!(!is_xml("<digit> ::= 0 | 1"));
/// ```
pub fn is_xml(text: &str) -> bool {
    let Some(text) = text.trim_start().strip_prefix('<') else {
        return false;
    };
    let (tag, rest) = text.split_once('>').unwrap_or((text, ""));
    let rest = rest.trim_start();
    let is_rule = rest.starts_with([':', '=', '-', '–', '—', '→', '⟶', '⇒']) || tag.contains(',');
    tag.starts_with(['?', '!']) || !is_rule
}

/// Removes what copying adds to a text: Markdown's code fences and a terminal's colours.
///
/// A fence leaves an empty line, so that the other lines keep their numbers.
pub(crate) fn without_paste_marks(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for line in text.lines() {
        if !is_code_fence(line) {
            push_without_colours(&mut plain, line);
        }
        plain.push('\n');
    }
    plain
}

fn is_code_fence(line: &str) -> bool {
    line.trim()
        .strip_prefix("```")
        .is_some_and(|language| language.chars().all(char::is_alphanumeric))
}

/// A colour is set by an escape, `[`, numbers with semicolons between them, and `m`.
fn push_without_colours(plain: &mut String, line: &str) {
    let mut parts = line.split("\x1b[");
    plain.push_str(parts.next().unwrap_or_default());
    for part in parts {
        let after_numbers =
            part.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == ';');
        plain.push_str(after_numbers.strip_prefix('m').unwrap_or(part));
    }
}
