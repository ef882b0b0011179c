//! Where a lexer's source lies within the whole input.
//!
//! Usually the source is the whole input. In a stream it is only what the buffer holds. Positions
//! in a lexer count from the start of the source, but the spans that users see count from the start
//! of the input. They wrap round if a stream is longer than a `usize` can count.

use crate::Span;
use crate::engine::{LONGEST_CHARACTER, Neighbour};
use crate::location::LineCounter;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a lexer knows about the input before and after its source.
#[derive(Clone, Copy, Default)]
pub(crate) struct Window {
    /// The offset of the source in the input.
    offset: usize,
    before: Before,
    /// The last bytes before the source. Those at the end count, `preceding_length` of them.
    preceding: [u8; LONGEST_CHARACTER],
    preceding_length: u8,
    /// The lines before the source, if the stream counts them.
    pub(crate) lines: LineCounter,
    /// Whether more input may follow the source.
    pub(crate) is_open: bool,
}

/// What comes before the source, as far as it matters for the start of a line.
#[derive(Clone, Copy)]
enum Before {
    /// This many bytes of a byte-order mark, and nothing else. At the start of the input it is 0.
    MarkBytes(u8),
    /// Text that ends with a line break.
    LineBreak,
    /// Any other text.
    Text,
}

impl Default for Before {
    #[inline]
    fn default() -> Self {
        Self::MarkBytes(0)
    }
}

impl Window {
    /// The offset in the input of a position in the source.
    #[inline(always)]
    pub(crate) fn input_offset(&self, position: usize) -> usize {
        self.offset.wrapping_add(position)
    }

    /// The span in the input of a span in the source.
    #[inline(always)]
    pub(crate) fn input_span(&self, span: Span) -> Span {
        self.input_offset(span.start)..self.input_offset(span.end)
    }

    /// Where a span of the input lies in the source, which is `bytes`, if it is still there.
    #[inline]
    pub(crate) fn source_span(&self, span: &Span, bytes: &[u8]) -> Option<Span> {
        let start = span.start.wrapping_sub(self.offset);
        let end = span.end.wrapping_sub(self.offset);
        (start <= end && end <= bytes.len()).then_some(start..end)
    }

    /// The position after the byte-order mark, if the input begins with one that ends in `bytes`.
    #[inline]
    pub(super) fn mark_end(&self, bytes: &[u8]) -> Option<usize> {
        let Before::MarkBytes(count) = self.before else {
            return None;
        };
        let rest = &BYTE_ORDER_MARK[usize::from(count)..];
        bytes.starts_with(rest).then_some(rest.len())
    }

    /// Whether a line begins at `bytes[at]`. A byte-order mark is no part of the first line.
    #[inline]
    pub(super) fn begins_line(&self, bytes: &[u8], at: usize) -> bool {
        let follows_break = match at.checked_sub(1) {
            Some(previous) => bytes[previous] == b'\n',
            None => matches!(self.before, Before::LineBreak | Before::MarkBytes(0)),
        };
        follows_break || (at <= BYTE_ORDER_MARK.len() && self.mark_end(bytes) == Some(at))
    }

    /// The last bytes before the source, enough to hold a character. At the start there are none.
    #[inline]
    pub(crate) fn preceding(&self) -> &[u8] {
        &self.preceding[LONGEST_CHARACTER - usize::from(self.preceding_length)..]
    }

    /// The kind of the character before `bytes[at]`, which may lie before the source.
    #[inline]
    pub(super) fn neighbour_before(&self, bytes: &[u8], at: usize, words: &[u8]) -> Neighbour {
        if at >= LONGEST_CHARACTER {
            return Neighbour::before(bytes, at, words);
        }
        let mut moved = *self;
        moved.remember(&bytes[..at]);
        let preceding = moved.preceding();
        Neighbour::before(preceding, preceding.len(), words)
    }

    /// Appends the end of `dropped` to the preceding bytes.
    fn remember(&mut self, dropped: &[u8]) {
        let count = dropped.len().min(LONGEST_CHARACTER);
        self.preceding.copy_within(count.., 0);
        let tail = &dropped[dropped.len() - count..];
        self.preceding[LONGEST_CHARACTER - count..].copy_from_slice(tail);
        let length = usize::from(self.preceding_length) + count;
        self.preceding_length = length.min(LONGEST_CHARACTER) as u8;
    }

    /// Moves past `dropped`, which is the beginning of the source.
    pub(super) fn advance(&mut self, dropped: &[u8]) {
        let Some(&last) = dropped.last() else {
            return;
        };
        self.offset = self.input_offset(dropped.len());
        self.remember(dropped);
        self.before = match self.before {
            Before::MarkBytes(count)
                if BYTE_ORDER_MARK[usize::from(count)..].starts_with(dropped) =>
            {
                Before::MarkBytes(count + dropped.len() as u8)
            }
            _ if last == b'\n' => Before::LineBreak,
            _ => Before::Text,
        };
    }
}
