//! Tokens that nest, such as block comments.

use super::memory::Wait;
use super::{Acted, Lexer, Lexicon, Source};
use crate::engine::{ByteClass, Test};

/// The search for the delimiter that closes the outermost level.
#[derive(Clone)]
pub(crate) struct NestedSearch {
    open: &'static [u8],
    close: &'static [u8],
    depth: usize,
    pub(super) at: usize,
}

impl NestedSearch {
    /// The end of the token, if it is in `bytes`. Where both delimiters fit, the longer counts.
    pub(super) fn run(&mut self, bytes: &[u8], more_may_follow: bool) -> Option<usize> {
        let (open, close) = (self.open, self.close);
        let others = ByteClass::none_of([
            Test::range(open[0], open[0]),
            Test::range(close[0], close[0]),
        ]);
        while self.depth > 0 {
            self.at = others.skip(bytes, self.at);
            let rest = &bytes[self.at..];
            let cut_short =
                |delimiter: &[u8]| rest.len() < delimiter.len() && delimiter.starts_with(rest);
            if rest.is_empty() || more_may_follow && (cut_short(open) || cut_short(close)) {
                return None;
            }
            let (opens, closes) = (rest.starts_with(open), rest.starts_with(close));
            if opens && !(closes && close.len() > open.len()) {
                (self.depth, self.at) = (self.depth + 1, self.at + open.len());
            } else if closes {
                (self.depth, self.at) = (self.depth - 1, self.at + close.len());
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }
}

/// Extends the match, which is `open`, past the `close` that balances it.
pub fn close_nested<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    open: &'static [u8],
    close: &'static [u8],
) -> Option<Acted<T, E>> {
    let mut search = NestedSearch {
        open,
        close,
        depth: 1,
        at: lexer.end,
    };
    let end = search.run(lexer.source.bytes(), lexer.memory.open);
    lexer.end_body(end, Wait::Nested(search))
}
