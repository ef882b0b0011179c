//! The assertions that a tagged automaton tests, as the regex crate defines them.

use super::classes::Classes;
use super::subject::Subject;
use crate::engine::LONGEST_CHARACTER;

/// A condition on the text around a position.
///
/// Those on words have the table in which the characters of `\w` have a class other than 0, or
/// `None` if only ASCII counts.
#[derive(Clone, Copy, Debug)]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `(?m)^`
    LineStart,
    /// `(?m)$`
    LineEnd,
    /// `(?mR)^`
    CrlfStart,
    /// `(?mR)$`
    CrlfEnd,
    /// `\b`
    Boundary(Option<&'static Classes>),
    /// `\B`
    NoBoundary(Option<&'static Classes>),
    /// `\b{start}`
    WordStart(Option<&'static Classes>),
    /// `\b{end}`
    WordEnd(Option<&'static Classes>),
    /// `\b{start-half}`
    NoWordBefore(Option<&'static Classes>),
    /// `\b{end-half}`
    NoWordAfter(Option<&'static Classes>),
}

/// What lies on one side of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Neighbour {
    Word,
    /// Any other character, or the edge of the text.
    Other,
    /// Bytes that are not a character. No negative assertion holds beside them.
    Malformed,
}

impl Look {
    /// Whether it holds at the position `at` of the subject's haystack.
    #[inline(always)]
    pub fn holds(self, subject: Subject, at: usize) -> bool {
        use Neighbour::{Malformed, Other, Word};

        let previous = subject.byte_before(at, 1);
        let next = subject.haystack.get(at).copied();
        let splits_crlf = previous == Some(b'\r') && next == Some(b'\n');
        let before = |words| Neighbour::before(subject, at, words);
        let after = |words| Neighbour::first_of(&subject.haystack[at..], words);
        match self {
            Self::Start => previous.is_none(),
            Self::End => next.is_none(),
            Self::LineStart => matches!(previous, None | Some(b'\n')),
            Self::LineEnd => matches!(next, None | Some(b'\n')),
            Self::CrlfStart => matches!(previous, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Self::CrlfEnd => matches!(next, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Self::Boundary(words) => (before(words) == Word) != (after(words) == Word),
            Self::NoBoundary(words) => before(words) == after(words) && after(words) != Malformed,
            Self::WordStart(words) => before(words) != Word && after(words) == Word,
            Self::WordEnd(words) => before(words) == Word && after(words) != Word,
            Self::NoWordBefore(words) => before(words) == Other,
            Self::NoWordAfter(words) => after(words) == Other,
        }
    }
}

impl Neighbour {
    #[inline]
    fn first_of(bytes: &[u8], words: Option<&Classes>) -> Self {
        match (bytes.first(), words) {
            (Some(0x80..), Some(words)) => {
                let (_, length) = words.of_wide(bytes, 0);
                Self::of_wide(&bytes[..length], words)
            }
            (byte, _) => Self::of_ascii(byte.copied()),
        }
    }

    #[inline]
    fn before(subject: Subject, at: usize, words: Option<&Classes>) -> Self {
        match (subject.byte_before(at, 1), words) {
            (Some(0x80..), Some(words)) => Self::wide_before(subject, at, words),
            (byte, _) => Self::of_ascii(byte),
        }
    }

    #[inline]
    fn wide_before(subject: Subject, at: usize, words: &Classes) -> Self {
        let mut bytes = [0; LONGEST_CHARACTER];
        for distance in 1..=LONGEST_CHARACTER {
            let Some(byte) = subject.byte_before(at, distance) else {
                break;
            };
            let first = LONGEST_CHARACTER - distance;
            bytes[first] = byte;
            if byte >= 0xC0 {
                return Self::of_wide(&bytes[first..], words);
            }
        }
        Self::Malformed
    }

    #[inline(always)]
    fn of_ascii(byte: Option<u8>) -> Self {
        match byte {
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => Self::Word,
            _ => Self::Other,
        }
    }

    /// `bytes` are meant to be exactly one character that is not ASCII.
    #[inline]
    fn of_wide(bytes: &[u8], words: &Classes) -> Self {
        let (class, length) = words.of_wide(bytes, 0);
        if length == bytes.len() && class != 0 {
            Self::Word
        } else if length == bytes.len() && core::str::from_utf8(bytes).is_ok() {
            Self::Other
        } else {
            Self::Malformed
        }
    }
}
