//! Where chains of reductions end. A grammar has one cache for all its texts and threads, because
//! most files are too short to fill one of their own.
//!
//! A line is one atomic number that holds both a question and its answer, and the answer depends on
//! the tables alone. So threads need no lock, and whatever they overwrite costs only time.

#[cfg(target_has_atomic = "64")]
use core::sync::atomic::{AtomicU64, Ordering};

use crate::lr::{Nonterminal, State, Terminal};

/// The symbol on top of a stack.
#[derive(Clone, Copy)]
pub(super) enum Top {
    /// It has led to this state.
    Entered(State),
    /// A reduction has just made it.
    Reduced(Nonterminal),
}

/// All that decides where a chain ends.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) below: State,
    pub(super) top: Top,
    /// The next column. If no token has been read, it is the number after the last column.
    pub(super) lookahead: Terminal,
}

/// What the parser does at the end of a chain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    /// It rejects, accepts or forks, or it needs the next token.
    Stop,
    ShiftAndReduce,
    Shift,
    Reduce,
}

/// The end of a chain. With the operand inside [`Next`], the main loop would branch on that twice.
#[derive(Clone, Copy)]
pub(super) struct End {
    /// The state of the top symbol. It means nothing if a forced reduction takes that symbol.
    pub(super) state: State,
    pub(super) next: Next,
    /// The state that is shifted to, the production that is reduced by, or why the parser stops.
    pub(super) operand: u32,
}

impl End {
    /// The operand of a stop at a token that cannot come here.
    pub(super) const REJECTED: u32 = 0;
    /// That of any other stop.
    pub(super) const NOT_REJECTED: u32 = 1;

    #[inline(always)]
    pub(super) fn new(state: State, next: Next, operand: u32) -> Self {
        Self {
            state,
            next,
            operand,
        }
    }
}

/// One entry of a cache: the two symbols of a chain in its upper half, and its end in the lower.
#[derive(Debug, Default)]
pub struct ChainLine(#[cfg(target_has_atomic = "64")] AtomicU64);

impl ChainLine {
    /// A line that holds nothing.
    #[inline]
    pub const fn new() -> Self {
        Self(
            #[cfg(target_has_atomic = "64")]
            AtomicU64::new(0),
        )
    }
}

/// The lines of a grammar that has fewer than 2¹⁵ each of states and productions. Their number is
/// a power of two, and greater than that of the columns.
#[derive(Clone, Copy, Debug)]
pub struct ChainCache(pub &'static [ChainLine]);

#[cfg(target_has_atomic = "64")]
impl ChainCache {
    /// The end of `chain`. If that is not known, `follow` finds it.
    #[inline(always)]
    pub(super) fn end_of(self, chain: Chain, follow: impl FnOnce(Chain) -> End) -> End {
        // No state has the number 0, so no chain matches a line that is still empty.
        let symbols = chain.below.0 << 16 | encoding::of_top(chain.top);
        // Fibonacci hashing picks a row of lines, which has one for each lookahead. So a line need
        // not store that, and all but the last addition can be done while the lexer runs.
        let row = symbols.wrapping_mul(0x9E37_79B9) >> (32 - self.0.len().trailing_zeros());
        let line = &self.0[(row + chain.lookahead.0) as usize & (self.0.len() - 1)].0;
        let mut stored = line.load(Ordering::Relaxed);
        if (stored >> 32) as u32 != symbols {
            stored = Self::fill(line, symbols, chain.lookahead, follow);
        }
        encoding::to_end(stored as u32)
    }

    /// It takes only numbers, since the main loop would otherwise keep its chain in memory.
    #[cold]
    #[inline(never)]
    fn fill(
        line: &AtomicU64,
        symbols: u32,
        lookahead: Terminal,
        follow: impl FnOnce(Chain) -> End,
    ) -> u64 {
        let end = follow(Chain {
            below: State(symbols >> 16),
            top: encoding::to_top(symbols & 0xFFFF),
            lookahead,
        });
        let stored = u64::from(symbols) << 32 | u64::from(encoding::of_end(end));
        line.store(stored, Ordering::Relaxed);
        stored
    }
}

/// On small targets the lines take no memory, and hold nothing.
#[cfg(not(target_has_atomic = "64"))]
impl ChainCache {
    #[inline(always)]
    pub(super) fn end_of(self, chain: Chain, follow: impl FnOnce(Chain) -> End) -> End {
        follow(chain)
    }
}

/// A [`Top`] as 16 bits, and an [`End`] as 32.
#[cfg(target_has_atomic = "64")]
mod encoding {
    use super::{End, Next, Nonterminal, State, Top};

    /// The bits of a state, a nonterminal or a production.
    const BITS: u32 = 15;
    const IS_REDUCED: u32 = 1 << BITS;

    #[inline(always)]
    pub(super) fn of_top(top: Top) -> u32 {
        match top {
            Top::Entered(state) => state.0,
            Top::Reduced(head) => IS_REDUCED + head.0,
        }
    }

    #[inline]
    pub(super) fn to_top(number: u32) -> Top {
        match number.checked_sub(IS_REDUCED) {
            Some(head) => Top::Reduced(Nonterminal(head)),
            None => Top::Entered(State(number)),
        }
    }

    #[inline]
    pub(super) fn of_end(end: End) -> u32 {
        (end.next as u32) << (2 * BITS) | end.operand << BITS | end.state.0
    }

    #[inline(always)]
    pub(super) fn to_end(number: u32) -> End {
        let next = match number >> (2 * BITS) {
            0 => Next::Stop,
            1 => Next::ShiftAndReduce,
            2 => Next::Shift,
            _ => Next::Reduce,
        };
        End {
            state: State(number % (1 << BITS)),
            next,
            operand: (number >> BITS) % (1 << BITS),
        }
    }
}
