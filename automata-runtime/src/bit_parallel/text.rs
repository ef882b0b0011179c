//! A short text, and the steps of matching it.
//!
//! The highest bits are for the start of the text, because matching goes backward and a carry goes
//! up. A byte has the same bit as the position after it:
//!
//! ```text
//! text         . a b 1 2        the dot stands for the start
//! [a-z]        0 1 1 0 0        the set
//! [0-9]+$      0 0 1 1 0        the markers of the rest
//! [a-z][0-9]+$ 0 1 0 0 0        (markers & set) << 1
//! ```
//!
//! Invariant: no marker lies past the end of the text. Markers only move up, so the other bits of
//! a set there do no harm, and neither do markers that have moved past the start.

use core::marker::PhantomData;

use super::bits::Bits;
use crate::engine::{PIECE, ShortText};

/// The rows of `[0-9A-Za-z_]`, as [`BitText::in_set`] takes them.
const WORD_ROWS: &[u8; 16] = b"\xA8\xF8\xF8\xF8\xF8\xF8\xF8\xF8\xF8\xF8\xF0\x50\x50\x50\x50\x70";

/// A text in `PIECES` vectors, whose masks are of the type `B`.
pub struct BitText<B, const PIECES: usize> {
    vectors: ShortText<PIECES>,
    length: u32,
    bits: PhantomData<B>,
}

/// Making masks.
impl<B: Bits, const PIECES: usize> BitText<B, PIECES> {
    /// The most bytes. There is one position more than that.
    pub(super) const CAPACITY: usize = if PIECES * PIECE < B::WIDTH as usize {
        PIECES * PIECE
    } else {
        B::WIDTH as usize - 1
    };
    /// The number of the bit for the start of the text.
    const START: u32 = Self::CAPACITY as u32;

    #[inline(always)]
    pub(super) fn new(vectors: ShortText<PIECES>, length: usize) -> Self {
        Self {
            vectors,
            length: length as u32,
            bits: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn is_ascii(&self) -> bool {
        Self::join(self.vectors.beyond_ascii()) == B::NONE
    }

    #[inline(always)]
    fn join(masks: [u32; PIECES]) -> B {
        let mut joined = B::NONE;
        for mask in masks {
            joined = joined.up(u32::BITS) | B::from(mask);
        }
        joined.down((PIECES * PIECE - Self::CAPACITY) as u32)
    }

    /// The bytes in `first..=last`.
    #[inline(always)]
    pub fn in_range(&self, first: u8, last: u8) -> B {
        Self::join(self.vectors.in_range(first, last))
    }

    /// All other bytes.
    #[inline(always)]
    pub fn outside_range(&self, first: u8, last: u8) -> B {
        let all_bytes = (!B::NONE).down(B::WIDTH - Self::START);
        all_bytes ^ self.in_range(first, last)
    }

    /// The bytes of an ASCII set. A byte's low half picks a row, and its high half a bit of that.
    #[inline(always)]
    pub fn in_set(&self, rows: &[u8; 16]) -> B {
        Self::join(self.vectors.in_set(rows))
    }

    /// A marker at the start.
    #[inline(always)]
    pub fn start(&self) -> B {
        B::from(1).up(Self::START)
    }

    /// A marker at the end.
    #[inline(always)]
    pub fn end(&self) -> B {
        self.start().down(self.length)
    }

    /// Markers where `\b` holds.
    #[inline(always)]
    pub fn word_boundaries(&self) -> B {
        let inside = (!B::NONE).up(Self::START - self.length);
        let word = self.in_set(WORD_ROWS) & inside;
        word ^ word.up(1)
    }
}

/// The backward pass.
impl<B: Bits, const PIECES: usize> BitText<B, PIECES> {
    /// The members of `set` that are the last of `COUNT` in a row. `COUNT` must not be 0.
    #[inline(always)]
    pub fn last_of<const COUNT: u32>(&self, mut set: B) -> B {
        if COUNT > Self::START {
            return B::NONE;
        }
        let mut length = 1;
        while length < COUNT {
            let more = length.min(COUNT - length);
            set = set & set.down(more);
            length += more;
        }
        set
    }

    /// The positions from which `COUNT` bytes of `set` lead to one of `markers`.
    #[inline(always)]
    pub fn back<const COUNT: u32>(&self, set: B, markers: B) -> B {
        (markers & self.last_of::<COUNT>(set)).up(COUNT)
    }

    /// The same for any number of bytes.
    #[inline(always)]
    pub fn back_any(&self, set: B, markers: B) -> B {
        // A marker in a run sets off a carry, which flips each bit up to the start of the run.
        ((markers & set).plus(set) ^ set) | markers
    }

    /// The starts of the runs of `set` that hold `markers`, all of which must be members.
    #[inline(always)]
    pub fn run_starts(&self, set: B, markers: B) -> B {
        markers.plus(set) & !set
    }

    /// Whether one of `markers` is at the start.
    #[inline(always)]
    pub fn matches(&self, markers: B) -> bool {
        markers & self.start() != B::NONE
    }
}

/// The forward pass, in which `at` is the number of bytes before a position. It runs only on a text
/// that matches, so each marker that it seeks exists.
impl<B: Bits, const PIECES: usize> BitText<B, PIECES> {
    /// Shifts `mask` so that the bit of the position `at` is the highest.
    #[inline(always)]
    fn seen_from(mask: B, at: u32) -> B {
        mask.up(B::WIDTH - 1 - Self::START).up(at)
    }

    /// Whether one of `markers` is at this position.
    #[inline(always)]
    pub fn is_marked(&self, markers: B, at: u32) -> bool {
        Self::seen_from(markers, at).down(B::WIDTH - 1) != B::NONE
    }

    /// The first of `markers` from a position on.
    #[inline(always)]
    pub fn nearest(&self, markers: B, at: u32) -> u32 {
        at + Self::seen_from(markers, at).leading_zeros()
    }

    /// The last of `markers` that a run of up to `max` bytes of `set` reaches.
    #[inline(always)]
    pub fn farthest(&self, set: B, max: Option<u32>, markers: B, at: u32) -> u32 {
        let mut length = (!Self::seen_from(set.up(1), at)).leading_zeros();
        if let Some(max) = max {
            length = length.min(max);
        }
        let within_reach = Self::seen_from(markers, at).down(B::WIDTH - 1 - length);
        at + length - within_reach.trailing_zeros()
    }
}
