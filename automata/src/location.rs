//! Lines and columns, counted only when asked for.

use core::fmt;

/// A place in a text. Lines and columns count from 0, and a line ends with `\n`.
///
/// It displays as `line:column`, counting from 1 and in characters, as editors do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line breaks before it.
    pub line: usize,
    /// The bytes before it on its line.
    pub byte_column: usize,
    /// The characters before it on its line.
    pub char_column: usize,
    /// The UTF-16 code units before it on its line, as the Language Server Protocol counts.
    pub utf16_column: usize,
}

impl Location {
    /// The location of the byte at `offset`, or of the end if the text is shorter.
    ///
    /// This reads the text up to there. For many offsets, use [`Lines`].
    pub fn of(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        Lines::new(text).location(offset)
    }

    /// The location after `text`, which begins here.
    pub(crate) fn after(mut self, mut text: &[u8]) -> Self {
        if let Some(last) = text.iter().rposition(|&byte| byte == b'\n') {
            self = Self {
                line: self.line + line_breaks(text),
                ..Self::default()
            };
            text = &text[last + 1..];
        }
        let (chars, utf16) = widths(text);
        self.byte_column += text.len();
        self.char_column += chars;
        self.utf16_column += utf16;
        self
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line + 1, self.char_column + 1)
    }
}

fn line_breaks(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte == b'\n').count()
}

/// The length in characters and in UTF-16 units.
fn widths(text: &[u8]) -> (usize, usize) {
    let chars = text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
    (
        chars,
        chars + text.iter().filter(|&&byte| byte >= 0xF0).count(),
    )
}

/// Turns offsets into [`Location`]s. Each answer costs the distance from the one before.
///
/// ```
/// let mut lines = automata::Lines::new("é\nπ = 3");
/// assert_eq!(lines.location(6).to_string(), "2:3");
/// assert_eq!(lines.location(2).byte_column, 2);
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    text: &'s [u8],
    offset: usize,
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
    pub fn location(&mut self, offset: usize) -> Location {
        let offset = offset.min(self.text.len());
        if offset >= self.offset {
            self.location = self.location.after(&self.text[self.offset..offset]);
        } else if self.offset - offset <= self.location.byte_column {
            let (chars, utf16) = widths(&self.text[offset..self.offset]);
            self.location.byte_column -= self.offset - offset;
            self.location.char_column -= chars;
            self.location.utf16_column -= utf16;
        } else {
            let line = self.location.line - line_breaks(&self.text[offset..self.offset]);
            let before = self.text[..offset]
                .rsplit(|&byte| byte == b'\n')
                .next()
                .unwrap_or_default();
            self.location = Location {
                line,
                ..Location::default()
            }
            .after(before);
        }
        self.offset = offset;
        self.location
    }
}
