//! Finding the end of a token whose *closer* repeats parts of its *opener*, such as a raw string.

use crate::Span;
use crate::engine::{Dfa, Needle, TwoWay, longest_prefix};

/// How to make the closer from the opener.
#[derive(Debug)]
pub struct Fence {
    /// The start state for each part of the opener, up to the last that the closer uses. Each part
    /// takes all that it can.
    pub parts: &'static [u32],
    /// The closer, in at most [`Fence::MAX_PIECES`] pieces.
    pub close: &'static [Piece],
}

impl Fence {
    /// The generator refuses a closer with more pieces than this.
    pub const MAX_PIECES: usize = 8;

    /// The span of `opener` that the part with this index matches.
    fn part_span<D: Dfa>(&self, index: usize, opener: &[u8]) -> Span {
        let mut span = 0..0;
        for &state in &self.parts[..=index] {
            let length = longest_prefix::<D>(state, &opener[span.end..]).unwrap_or(0);
            span = span.end..span.end + length;
        }
        span
    }
}

/// A piece of a closer.
#[derive(Debug)]
pub enum Piece {
    /// This fixed text.
    Text(&'static [u8]),
    /// What the part of the opener with this index matched.
    Part(usize),
}

/// For each piece of a closer that is a part of the opener, where that part lies.
type PartSpans = [Span; Fence::MAX_PIECES];

/// The search for the closer. It can go on where it stopped, without reading the opener again.
pub(crate) struct FenceSearch {
    fence: &'static Fence,
    part_spans: PartSpans,
    search: TwoWay,
}

impl FenceSearch {
    /// A search that begins after `opener`.
    pub(crate) fn new<D: Dfa>(fence: &'static Fence, opener: &[u8]) -> Self {
        let mut part_spans = PartSpans::default();
        for (span, piece) in part_spans.iter_mut().zip(fence.close) {
            if let Piece::Part(index) = *piece {
                *span = fence.part_span::<D>(index, opener);
            }
        }
        let closer = Closer::new(fence, &part_spans, opener);
        Self {
            fence,
            search: TwoWay::new(&closer, opener.len()),
            part_spans,
        }
    }

    /// The length of the token that `bytes` begins with, if its end is there.
    pub(crate) fn token_length(&mut self, bytes: &[u8]) -> Option<usize> {
        let closer = Closer::new(self.fence, &self.part_spans, bytes);
        let start = self.search.find(&closer, bytes)?;
        Some(start + closer.length)
    }

    /// The next place in the token `bytes` where the closer occurs. Places may overlap.
    pub(super) fn next_occurrence(&mut self, bytes: &[u8]) -> Option<Span> {
        let closer = Closer::new(self.fence, &self.part_spans, bytes);
        let start = self.search.find(&closer, bytes)?;
        self.search.pass(closer.length);
        Some(start..start + closer.length)
    }
}

/// The text of a closer. It is left in pieces, since there may be no heap to join them on.
struct Closer<'a> {
    pieces: [&'a [u8]; Fence::MAX_PIECES],
    length: usize,
}

impl<'a> Closer<'a> {
    /// The closer for the opener that `token` begins with.
    fn new(fence: &Fence, part_spans: &PartSpans, token: &'a [u8]) -> Self {
        let mut pieces: [&[u8]; Fence::MAX_PIECES] = Default::default();
        let mut length: usize = 0;
        for (index, piece) in fence.close.iter().enumerate() {
            pieces[index] = match *piece {
                Piece::Text(text) => text,
                Piece::Part(_) => &token[part_spans[index].clone()],
            };
            // A closer that is too long for a `usize` fits no source, and neither does this one.
            length = length.saturating_add(pieces[index].len());
        }
        Self { pieces, length }
    }
}

impl Needle for Closer<'_> {
    fn len(&self) -> usize {
        self.length
    }

    fn byte(&self, mut index: usize) -> u8 {
        let mut piece = 0;
        while index >= self.pieces[piece].len() {
            index -= self.pieces[piece].len();
            piece += 1;
        }
        self.pieces[piece][index]
    }
}
