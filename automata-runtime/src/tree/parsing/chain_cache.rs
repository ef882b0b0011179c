//! Where chains of reductions end. A grammar has one cache for all its texts and threads, because
//! most files are too short to fill one of their own.
//!
//! A line is one atomic number that holds both a question and its answer, and the answer depends on
//! the tables alone. So threads need no lock, and whatever they overwrite costs only time.

#[cfg(target_has_atomic = "64")]
use core::sync::atomic::{AtomicU64, Ordering};

#[cfg(target_has_atomic = "64")]
use crate::lr::Production;
use crate::lr::{Nonterminal, State, Target, Terminal};

/// The state below a symbol, its nonterminal and the next column, in 16 bits each.
///
/// No state has the number 0, so no chain matches a line that is still empty.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_has_atomic = "64"), expect(dead_code))]
pub(super) struct Chain(u64);

impl Chain {
    #[inline(always)]
    pub(super) fn new(below: State, head: Nonterminal, lookahead: Terminal) -> Self {
        Self(u64::from(below.0) << 32 | u64::from(head.0) << 16 | u64::from(lookahead.0))
    }
}

/// One entry of a cache: a chain, and in the lowest 16 bits where it ends.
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

/// The lines of a grammar that has fewer than 2¹⁵ each of states, productions and columns. Their
/// number is a power of two, and at most 2¹⁶.
#[derive(Clone, Copy, Debug)]
pub struct ChainCache(pub &'static [ChainLine]);

#[cfg(target_has_atomic = "64")]
impl ChainCache {
    /// This bit of an end says that the rest is a production, and not a state.
    const IS_REDUCTION: u16 = 1 << 15;

    #[inline(always)]
    pub(super) fn get_or_insert_with(self, chain: Chain, find: impl FnOnce() -> Target) -> Target {
        // Fibonacci hashing. The high bits of the product depend on all three numbers.
        let hash = chain.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48;
        let line = &self.0[hash as usize & (self.0.len() - 1)].0;
        let stored = line.load(Ordering::Relaxed);
        if stored >> 16 == chain.0 {
            return Self::decode(stored as u16);
        }
        let end = find();
        line.store(
            chain.0 << 16 | u64::from(Self::encode(end)),
            Ordering::Relaxed,
        );
        end
    }

    #[inline(always)]
    fn encode(end: Target) -> u16 {
        match end {
            Target::Enter(state) => state.0 as u16,
            Target::Reduce(production) => production.0 as u16 | Self::IS_REDUCTION,
        }
    }

    #[inline(always)]
    fn decode(end: u16) -> Target {
        if end < Self::IS_REDUCTION {
            Target::Enter(State(end.into()))
        } else {
            Target::Reduce(Production((end - Self::IS_REDUCTION).into()))
        }
    }
}

/// On small targets the lines take no memory, and hold nothing.
#[cfg(not(target_has_atomic = "64"))]
impl ChainCache {
    #[inline(always)]
    pub(super) fn get_or_insert_with(self, _: Chain, find: impl FnOnce() -> Target) -> Target {
        find()
    }
}
