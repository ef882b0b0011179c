//! Finding the end of a token that nests, such as a block comment.

use crate::engine::{ByteClass, ByteTest, Text};

/// The search for the delimiter that closes the outermost level. It can go on where it stopped.
#[derive(Clone)]
pub(crate) struct NestedSearch {
    open: &'static [u8],
    close: &'static [u8],
    /// How many levels are open.
    depth: usize,
    /// How much of the token has been read.
    read: usize,
}

impl NestedSearch {
    /// A search that begins after the token's first `opener_length` bytes.
    pub(super) fn new(open: &'static [u8], close: &'static [u8], opener_length: usize) -> Self {
        Self {
            open,
            close,
            depth: 1,
            read: opener_length,
        }
    }

    /// The length of the token that `text` begins with, if its end is there.
    pub(crate) fn token_length(&mut self, text: Text<'_>) -> Option<usize> {
        let other_bytes =
            ByteClass::none_of([ByteTest::only(self.open[0]), ByteTest::only(self.close[0])]);
        while self.depth > 0 {
            self.read = other_bytes.skip(text.bytes, self.read);
            let rest = &text.bytes[self.read..];
            if rest.is_empty() || (text.is_open && self.may_begin_delimiter(rest)) {
                return None;
            }
            self.step(rest);
        }
        Some(self.read)
    }

    /// Whether more bytes could make a delimiter of `rest`.
    fn may_begin_delimiter(&self, rest: &[u8]) -> bool {
        let is_cut_short =
            |delimiter: &[u8]| rest.len() < delimiter.len() && delimiter.starts_with(rest);
        is_cut_short(self.open) || is_cut_short(self.close)
    }

    /// Reads the delimiter that `rest` begins with, or else one byte. Of two, the longer counts.
    fn step(&mut self, rest: &[u8]) {
        let opens = rest.starts_with(self.open);
        let closes = rest.starts_with(self.close);
        if closes && (!opens || self.close.len() > self.open.len()) {
            self.depth -= 1;
            self.read += self.close.len();
        } else if opens {
            self.depth += 1;
            self.read += self.open.len();
        } else {
            self.read += 1;
        }
    }
}
