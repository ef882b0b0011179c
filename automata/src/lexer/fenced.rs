//! Tokens whose end repeats part of their beginning, such as raw strings.

use super::memory::Wait;
use super::{Acted, Lexer, Lexicon, Source};
use crate::Span;
use crate::engine::{Automaton, Needle, longest_prefix, search};

/// How to make the closing text from the opening one.
#[derive(Debug)]
pub struct Fence {
    /// Start states for the parts of the opener, up to the last that is used. Each takes all that it can.
    pub parts: &'static [u32],
    /// The closing text, in at most [`Fence::MAX_PIECES`] pieces.
    pub close: &'static [Piece],
}

impl Fence {
    /// The generator refuses more.
    pub const MAX_PIECES: usize = 8;
}

/// A piece of a closing text.
#[derive(Debug)]
pub enum Piece {
    /// Fixed text.
    Text(&'static [u8]),
    /// What this part of the opener matched.
    Part(usize),
}

/// The search for the closing text.
#[derive(Clone)]
pub(crate) struct FenceSearch {
    fence: &'static Fence,
    pub(super) opener: Span,
    pub(super) at: usize,
}

impl FenceSearch {
    /// The end of the token, if it is in `bytes`.
    pub(super) fn run<A: Automaton>(&mut self, bytes: &[u8]) -> Option<usize> {
        let mut closer = Closer([&[]; Fence::MAX_PIECES]);
        for (slot, piece) in closer.0.iter_mut().zip(self.fence.close) {
            *slot = match *piece {
                Piece::Text(text) => text,
                Piece::Part(part) => {
                    last_part::<A>(&self.fence.parts[..=part], &bytes[self.opener.clone()])
                }
            };
        }
        let found = search(&closer, bytes, self.at);
        self.at = self.at.max((bytes.len() + 1).saturating_sub(closer.len()));
        found.map(|start| start + closer.len())
    }
}

fn last_part<'a, A: Automaton>(parts: &[u32], mut opener: &'a [u8]) -> &'a [u8] {
    let mut text = opener;
    for &start in parts {
        (text, opener) = opener.split_at(longest_prefix::<A>(start, opener).unwrap_or(0));
    }
    text
}

struct Closer<'a>([&'a [u8]; Fence::MAX_PIECES]);

impl Needle for Closer<'_> {
    fn len(&self) -> usize {
        self.0.iter().map(|piece| piece.len()).sum()
    }

    fn byte(&self, mut index: usize) -> u8 {
        let mut piece = 0;
        while index >= self.0[piece].len() {
            index -= self.0[piece].len();
            piece += 1;
        }
        self.0[piece][index]
    }
}

/// Extends the match, which is the opener, past the closing text.
pub fn close_fenced<'s, T: Lexicon<'s>, E>(
    lexer: &mut Lexer<'s, T>,
    fence: &'static Fence,
) -> Option<Acted<T, E>> {
    let mut search = FenceSearch {
        fence,
        opener: lexer.start..lexer.end,
        at: lexer.end,
    };
    let end = search.run::<T::Machine>(lexer.source.bytes());
    lexer.end_body(end, Wait::Fence(search))
}
