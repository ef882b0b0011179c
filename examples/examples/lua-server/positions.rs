//! A tree counts bytes of UTF-8. The protocol counts lines, and UTF-16 code units within a line.
//!
//! A line ends with `\n`, with `\r\n` or with a lone `\r`. A byte-order mark that the client has
//! sent is a character of the first line like any other.

use automata::{Lines, Span};

use crate::protocol::{Position, Range};

/// Turns offsets into positions. It reads only the text between one offset and the next, so ask in
/// the order of the text where you can.
pub(crate) struct Positions<'t>(Lines<'t>);

impl<'t> Positions<'t> {
    pub(crate) fn new(text: &'t [u8]) -> Self {
        Self(Lines::new(text))
    }

    pub(crate) fn at(&mut self, offset: usize) -> Position {
        let location = self.0.location(offset);
        Position {
            line: location.line,
            character: location.utf16_column,
        }
    }

    pub(crate) fn range(&mut self, span: Span) -> Range {
        Range {
            start: self.at(span.start),
            end: self.at(span.end),
        }
    }
}

/// The offset of `position`, which is never inside a character.
///
/// A position past the end of its line means that end, and a line past the last one means the end
/// of the text. A position between the two halves of a surrogate pair means the start of the pair.
pub(crate) fn offset_of(text: &[u8], position: Position) -> usize {
    let Some(line) = lines(text).nth(position.line) else {
        return text.len();
    };
    let mut units = 0;
    for (column, character) in String::from_utf8_lossy(&text[line.clone()]).char_indices() {
        units += character.len_utf16();
        if units > position.character {
            return line.start + column;
        }
    }
    line.end
}

/// The span of each line, without its line break. An empty line follows a final line break.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = Span> {
    let mut next_start = Some(0);
    std::iter::from_fn(move || {
        let start = next_start?;
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let length = text[start..].iter().position(is_break);
        let end = length.map_or(text.len(), |length| start + length);
        next_start = match text[end..] {
            [] => None,
            [b'\r', b'\n', ..] => Some(end + 2),
            _ => Some(end + 1),
        };
        Some(start..end)
    })
}
