//! Random texts, and what the regex crate says of a part of a text in its surroundings.

use std::cell::RefCell;
use std::collections::HashMap;

use automata::Span;
use fastrand::Rng;
use regex::Regex;

/// Characters of every kind that an assertion tells apart, in one to four bytes.
const PIECES: [&str; 15] = [
    "a", "b", "a", "ab", "1", "_", " ", " ", "#", "\n", "\r", "\r\n", "é", "→", "𐐀",
];

pub(super) fn random_text(rng: &mut Rng, most_pieces: usize) -> String {
    let count = rng.usize(..=most_pieces);
    (0..count)
        .map(|_| PIECES[rng.usize(..PIECES.len())])
        .collect()
}

/// The offsets in `text` that lie between characters, with both ends.
pub(super) fn boundaries(text: &str) -> Vec<usize> {
    let offsets = 0..=text.len();
    offsets.filter(|&at| text.is_char_boundary(at)).collect()
}

pub(super) struct Oracle {
    pattern: String,
    /// The pattern between so many characters before it and after it, each 0 or 1.
    framed: RefCell<HashMap<(usize, usize), Regex>>,
}

impl Oracle {
    pub(super) fn new(pattern: &str) -> Self {
        Self {
            pattern: pattern.to_owned(),
            framed: RefCell::default(),
        }
    }

    /// Whether the pattern can match exactly `span`. No assertion sees further than one character.
    pub(super) fn matches(&self, text: &str, span: Span) -> bool {
        let previous = text[..span.start].chars().next_back();
        let next = text[span.end..].chars().next();
        let start = span.start - previous.map_or(0, char::len_utf8);
        let end = span.end + next.map_or(0, char::len_utf8);
        let before = usize::from(previous.is_some());
        let after = usize::from(next.is_some());
        let mut framed = self.framed.borrow_mut();
        let regex = framed.entry((before, after)).or_insert_with(|| {
            let pattern = &self.pattern;
            Regex::new(&format!(
                r"\A(?s:.){{{before}}}(?:{pattern})(?s:.){{{after}}}\z"
            ))
            .unwrap()
        });
        regex.is_match(&text[start..end])
    }
}

/// The end of the longest span from `start` that `matches`.
pub(super) fn longest(text: &str, start: usize, matches: &impl Fn(Span) -> bool) -> Option<usize> {
    let mut ends = boundaries(text).into_iter().rev();
    ends.find(|&end| end >= start && matches(start..end))
}

/// The leftmost longest spans that `matches`, without an empty one right after another.
pub(super) fn search(text: &str, matches: &impl Fn(Span) -> bool) -> Vec<Span> {
    let mut found: Vec<Span> = Vec::new();
    for start in boundaries(text) {
        let last_end = found.last().map(|last| last.end);
        if last_end <= Some(start)
            && let Some(end) = longest(text, start, matches)
            && Some(end) != last_end
        {
            found.push(start..end);
        }
    }
    found
}
