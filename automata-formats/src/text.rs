//! Text as people save it.

use crate::Error;

/// The text of a file, with `\n` between its lines.
///
/// It may be UTF-8 or, with a byte-order mark, UTF-16. Other bytes are read as Windows writes Latin-1 if
/// `latin1` allows, which suits files whose meaning is nearly all in ASCII.
///
/// # Errors
/// If the file is in none of these encodings, or is not text.
pub fn decode(bytes: &[u8], latin1: bool) -> Result<String, Error> {
    let line_after = |text: &[u8]| 1 + text.iter().filter(|&&byte| byte == b'\n').count();
    let text = match (bytes, std::str::from_utf8(bytes)) {
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, u16::from_le_bytes)?,
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, u16::from_be_bytes)?,
        (_, Ok(text)) => text.to_owned(),
        (_, Err(_)) if latin1 => bytes.iter().copied().map(windows_letter).collect(),
        (_, Err(error)) => {
            return Err(Error::new(
                line_after(&bytes[..error.valid_up_to()]),
                "the file is not UTF-8; save it as UTF-8",
            ));
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(Error::new(
            line_after(&text.as_bytes()[..at]),
            "the file has a NUL byte: it is not text, or it is UTF-16 without a byte-order mark",
        ));
    }
    Ok(text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

/// Without what copying adds: Markdown's fences and a terminal's colours. Lines keep their numbers.
pub(crate) fn unpasted(text: &str) -> String {
    let is_fence = |line: &str| {
        line.trim()
            .strip_prefix("```")
            .is_some_and(|rest| rest.chars().all(char::is_alphanumeric))
    };
    let mut plain = String::with_capacity(text.len());
    for line in text
        .lines()
        .map(|line| if is_fence(line) { "" } else { line })
    {
        for (index, part) in line.split("\x1b[").enumerate() {
            plain += part
                .trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == ';')
                .strip_prefix('m')
                .filter(|_| index > 0)
                .unwrap_or(part);
        }
        plain.push('\n');
    }
    plain
}

fn windows_letter(byte: u8) -> char {
    let differing = byte.checked_sub(0x80).and_then(|index| {
        "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ"
            .chars()
            .nth(index.into())
    });
    differing.unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, odd) = bytes.as_chunks();
    let text = String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>())
        .ok()
        .filter(|_| odd.is_empty());
    text.ok_or_else(|| Error::new(1, "the file begins as UTF-16, but is not"))
}
