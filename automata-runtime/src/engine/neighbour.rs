//! What stands before and after a position, as far as `\b`, `(?m)^` and their like care.

use core::str;

use super::table::entry;

/// The most bytes in a character of UTF-8.
pub(crate) const LONGEST_CHARACTER: usize = 4;
/// The bytes of one entry in a table of word characters.
const ENTRY_WIDTH: usize = 4;

/// The kind of a character. The generator has an enum with the same numbers.
///
/// The functions take a table of `words`: the code points at which a range of `\w` begins or has
/// just ended, in order. If it is empty, all that is not ASCII is [`Neighbour::Other`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbour {
    /// A character of none of the other kinds.
    Other,
    /// The start or the end of the text.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter, a digit or `_`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Bytes that are not a whole character of UTF-8.
    Invalid,
}

static OF_BYTE: [Neighbour; 256] = {
    let mut kinds = [Neighbour::Other; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        if byte.is_ascii_alphanumeric() || byte == b'_' {
            kinds[byte as usize] = Neighbour::AsciiWord;
        }
        byte += 1;
    }
    kinds[b'\n' as usize] = Neighbour::LineFeed;
    kinds[b'\r' as usize] = Neighbour::CarriageReturn;
    kinds
};

impl Neighbour {
    /// The number of kinds.
    pub const COUNT: usize = 7;

    /// The kind of the character that ends at `bytes[at]`.
    #[inline(always)]
    pub fn before(bytes: &[u8], at: usize, words: &[u8]) -> Self {
        match bytes.get(at.wrapping_sub(1)) {
            None => Self::Edge,
            Some(&byte) if byte.is_ascii() || words.is_empty() => OF_BYTE[usize::from(byte)],
            Some(_) => Self::of_last(&bytes[..at], words),
        }
    }

    /// The kind of the character that begins at `bytes[at]`.
    #[inline(always)]
    pub fn after(bytes: &[u8], at: usize, words: &[u8]) -> Self {
        match bytes.get(at) {
            None => Self::Edge,
            Some(&byte) if byte.is_ascii() || words.is_empty() => OF_BYTE[usize::from(byte)],
            Some(_) => Self::of_first(&bytes[at..], words),
        }
    }

    /// Whether this kind is in the set that a state's value stands for, which has a bit for each.
    #[inline(always)]
    pub const fn is_allowed_by(self, value: u32) -> bool {
        value != 0 && (value - 1) >> self as u32 & 1 != 0
    }

    fn of_last(bytes: &[u8], words: &[u8]) -> Self {
        let tail = &bytes[bytes.len().saturating_sub(LONGEST_CHARACTER)..];
        let start = tail.iter().rposition(|byte| byte & 0xC0 != 0x80);
        Self::of_encoded(&tail[start.unwrap_or(0)..], words)
    }

    fn of_first(bytes: &[u8], words: &[u8]) -> Self {
        let length = bytes[0].leading_ones() as usize;
        Self::of_encoded(&bytes[..length.min(bytes.len())], words)
    }

    /// The kind of `encoded`, if that is one character beyond ASCII.
    fn of_encoded(encoded: &[u8], words: &[u8]) -> Self {
        let text = str::from_utf8(encoded).unwrap_or_default();
        match text.chars().next() {
            None => Self::Invalid,
            Some(character) if is_word(character, words) => Self::UnicodeWord,
            Some(_) => Self::Other,
        }
    }
}

/// A character lies in a range if an odd number of the table's entries are at or below it.
fn is_word(character: char, words: &[u8]) -> bool {
    let mut low = 0;
    let mut high = words.len() / ENTRY_WIDTH;
    while low < high {
        let middle = low + (high - low) / 2;
        if entry(words, ENTRY_WIDTH, middle) <= u32::from(character) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low % 2 == 1
}
