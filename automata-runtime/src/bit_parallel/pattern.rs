//! What generated code supplies for a pattern, and how it is run.

use super::bits::Bits;
use super::text::BitText;
use crate::engine::with_short_text;

/// A pattern as steps on a [`BitText`].
pub trait BitPattern {
    /// Whether the text matches, or where its groups are.
    type Output;

    /// Shorter texts are quicker with an automaton.
    const SHORTEST: usize;
    /// Longer texts are not worth trying. It spares the code for their sizes of integer.
    const LONGEST: usize;
    /// Whether only ASCII can match. If not, any other text is left to an automaton.
    const IS_ASCII: bool;

    /// Matches the whole of `text`.
    fn run<B: Bits, const PIECES: usize>(text: &BitText<B, PIECES>) -> Self::Output;
}

/// What `P` makes of `bytes`, or `None` if they must be left to an automaton.
#[inline(always)]
pub fn match_short<P: BitPattern>(bytes: &[u8]) -> Option<P::Output> {
    const ONE_PIECE: usize = BitText::<u64, 1>::CAPACITY;
    const TWO_PIECES: usize = BitText::<u64, 2>::CAPACITY;
    const FOUR_PIECES: usize = BitText::<u128, 4>::CAPACITY;

    let length = bytes.len();
    if length < P::SHORTEST {
        None
    } else if const { P::SHORTEST <= ONE_PIECE } && length <= ONE_PIECE {
        match_in::<P, u64, 1>(bytes)
    } else if const { P::LONGEST > ONE_PIECE } && length <= TWO_PIECES {
        match_in::<P, u64, 2>(bytes)
    } else if const { P::LONGEST > TWO_PIECES } && length <= FOUR_PIECES {
        match_in::<P, u128, 4>(bytes)
    } else {
        None
    }
}

#[inline(always)]
fn match_in<P: BitPattern, B: Bits, const PIECES: usize>(bytes: &[u8]) -> Option<P::Output> {
    with_short_text(
        bytes,
        #[inline(always)]
        |vectors, length| {
            let text = BitText::<B, PIECES>::new(vectors, length);
            if P::IS_ASCII || text.is_ascii() {
                Some(P::run(&text))
            } else {
                None
            }
        },
    )
}
