//! Lines and columns, which are counted only when they are asked for.

use core::fmt;

/// A place in a text, as a line and a column. Both count from 0.
///
/// As in editors and the Language Server Protocol, a line ends with `\n`, with `\r\n` or with a
/// lone `\r`. A location displays as `line:column`, counting from 1 and in characters.
///
/// ```
/// let location = automata::Location::of("one\r\nπ = 3", 7);
/// assert_eq!((location.line, location.byte_column, location.char_column), (1, 2, 1));
/// assert_eq!(location.to_string(), "2:2");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The number of line breaks before it.
    pub line: usize,
    /// The number of bytes before it on its line.
    pub byte_column: usize,
    /// The number of characters before it on its line.
    pub char_column: usize,
    /// The number of UTF-16 code units before it on its line, as the Language Server Protocol
    /// counts.
    pub utf16_column: usize,
}

impl Location {
    /// The location of the byte at `offset`, or of the end if the text is shorter.
    ///
    /// This reads the text up to there. For many offsets, use [`Lines`].
    pub fn of(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        Lines::new(text).location(offset)
    }

    /// The start of the line that is `lines` further down.
    ///
    /// Counts saturate, since a stream can be longer than a small `usize` can count.
    #[inline]
    fn down(self, lines: usize) -> Self {
        Self {
            line: self.line.saturating_add(lines),
            ..Self::default()
        }
    }

    /// The location after `text`, which begins here and has no line break.
    #[inline]
    fn right(self, text: &[u8]) -> Self {
        self.right_by(Self::width(text))
    }

    #[inline]
    fn right_by(self, width: Self) -> Self {
        Self {
            line: self.line,
            byte_column: self.byte_column.saturating_add(width.byte_column),
            char_column: self.char_column.saturating_add(width.char_column),
            utf16_column: self.utf16_column.saturating_add(width.utf16_column),
        }
    }

    /// The location before `text`, which ends here and has no line break.
    #[inline]
    fn left(self, text: &[u8]) -> Self {
        let width = Self::width(text);
        Self {
            line: self.line,
            byte_column: self.byte_column - width.byte_column,
            char_column: self.char_column - width.char_column,
            utf16_column: self.utf16_column - width.utf16_column,
        }
    }

    /// The columns that `text` takes up.
    #[inline]
    fn width(text: &[u8]) -> Self {
        if text.is_ascii() {
            return Self::ascii_width(text.len());
        }
        // Each character has one byte that is no continuation byte. Those of four bytes, whose
        // first is 0xF0 or more, take two units in UTF-16.
        let characters = text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let surrogate_pairs = text.iter().filter(|&&byte| byte >= 0xF0).count();
        Self {
            line: 0,
            byte_column: text.len(),
            char_column: characters,
            utf16_column: characters + surrogate_pairs,
        }
    }

    #[inline]
    fn ascii_width(length: usize) -> Self {
        Self {
            line: 0,
            byte_column: length,
            char_column: length,
            utf16_column: length,
        }
    }
}

impl fmt::Display for Location {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.saturating_add(1);
        let column = self.char_column.saturating_add(1);
        write!(f, "{line}:{column}")
    }
}

#[inline(always)]
fn is_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The number of lines that end in `text`, when `next` follows it.
#[inline]
fn count_line_ends(text: &[u8], next: Option<u8>) -> usize {
    let mut count = 0;
    // A block's counts fit in bytes, so a vector holds many of them.
    for block in text.chunks(usize::from(u8::MAX)) {
        let mut breaks: u8 = 0;
        for &byte in block {
            breaks += u8::from(is_break(byte));
        }
        count += usize::from(breaks);
    }
    // The `\r` of a `\r\n` has been counted, but it ends no line.
    if text.contains(&b'\r') {
        count -= text.windows(2).filter(|pair| pair == b"\r\n").count();
        count -= usize::from(text.ends_with(b"\r") && next == Some(b'\n'));
    }
    count
}

/// The part of `text` after the last line that ends in it, when `next` follows it.
#[inline]
fn last_line(text: &[u8], next: Option<u8>) -> &[u8] {
    // Any other `\r` that begins a `\r\n` lies before a `\n`, which the search meets first.
    let searched = match text {
        [before @ .., b'\r'] if next == Some(b'\n') => before,
        _ => text,
    };
    match searched.iter().rposition(|&byte| is_break(byte)) {
        Some(index) => &text[index + 1..],
        None => text,
    }
}

/// The location after `text`, which begins at `start` and is followed by `next`.
#[inline(always)]
fn location_after(start: Location, text: &[u8], next: Option<u8>) -> Location {
    // The text between one token and the next is mostly a few printable ASCII bytes.
    if text.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return start.right_by(Location::ascii_width(text.len()));
    }
    let last_line = last_line(text, next);
    if last_line.len() == text.len() {
        start.right(text)
    } else {
        start.down(count_line_ends(text, next)).right(last_line)
    }
}

/// Counts the lines of a text that comes in pieces, which may be cut between `\r` and `\n`.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineCounter {
    /// The location after the pieces so far, if `\n` comes next.
    location: Location,
    /// Whether they end with `\r`, which is a line break if anything else comes next.
    ends_with_return: bool,
}

impl LineCounter {
    /// Counts the next piece.
    #[inline]
    pub(crate) fn advance(&mut self, piece: &[u8]) {
        if let Some(&last) = piece.last() {
            let start = self.location(piece, 0);
            self.location = location_after(start, piece, Some(b'\n'));
            self.ends_with_return = last == b'\r';
        }
    }

    /// The location of `rest[offset]`, where `rest` is what follows the pieces so far.
    #[inline]
    pub(crate) fn location(&self, rest: &[u8], offset: usize) -> Location {
        let mut start = self.location;
        if self.ends_with_return && !rest.starts_with(b"\n") {
            start = start.down(1);
        }
        location_after(start, &rest[..offset], rest.get(offset).copied())
    }
}

/// Turns offsets into [`Location`]s.
///
/// Each answer takes time in proportion to the distance from the one before, so placing all the
/// tokens of a text in order reads it once.
///
/// ```
/// let mut lines = automata::Lines::new("é\nπ = 3");
/// assert_eq!(lines.location(6).to_string(), "2:3");
/// assert_eq!(lines.location(2).byte_column, 2);
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    text: &'s [u8],
    /// The offset that was last asked for.
    offset: usize,
    /// The location of that offset.
    location: Location,
}

impl<'s> Lines<'s> {
    /// Starts at the beginning of `text`.
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self {
            text: text.as_ref(),
            offset: 0,
            location: Location::default(),
        }
    }

    /// The location of the byte at `offset`, or of the end if the text is shorter.
    #[inline]
    pub fn location(&mut self, offset: usize) -> Location {
        let offset = offset.min(self.text.len());
        self.location = if offset >= self.offset {
            let between = &self.text[self.offset..offset];
            location_after(self.location, between, self.byte(offset))
        } else {
            self.earlier_location(offset)
        };
        self.offset = offset;
        self.location
    }

    /// The location of an offset that lies before the last one.
    #[inline]
    fn earlier_location(&self, offset: usize) -> Location {
        let between = &self.text[offset..self.offset];
        if between.len() <= self.location.byte_column {
            return self.location.left(between);
        }
        let line = self.location.line - count_line_ends(between, self.byte(self.offset));
        let before_on_line = last_line(&self.text[..offset], self.byte(offset));
        Location::default().down(line).right(before_on_line)
    }

    #[inline]
    fn byte(&self, offset: usize) -> Option<u8> {
        self.text.get(offset).copied()
    }
}
