//! Running a prefilter over one haystack.

use core::marker::PhantomData;
use core::ops::Range;

use super::language::Language;
use super::prefilter::{Prefilter, WayBack};
use crate::engine::{Group, Pace, Sieve, SieveSource, sift};

/// Trying a position in vain takes as long as the fallback takes for this many bytes.
const COST_OF_A_MISS: usize = 8;
/// No sieve tests more bytes of a match than this.
const MOST_PROBED_BYTES: usize = 32;
/// The search changes to the fallback once that would have got this much further in the same time.
const MOST_LAG: usize = 2048;
/// It then keeps to the fallback for this many bytes, or to the end where `usize` has 16 bits.
const FALLBACK_DISTANCE: usize = 4_usize.saturating_mul(u16::MAX as usize);

/// The source of the positions at which a match of `L` may begin.
pub(super) struct Candidates<L> {
    /// The latest group of positions that was tested.
    group: Group,
    pace: Pace,
    /// Where the fallback would have got to in the time that the recent misses took.
    break_even: usize,
    /// The fallback is in use before this position.
    fallback_end: usize,
    language: PhantomData<fn() -> L>,
}

impl<L: Language> Candidates<L> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            group: Group::default(),
            pace: Pace::new(L::PREFILTER.sieve().eager),
            break_even: 0,
            fallback_end: 0,
            language: PhantomData,
        }
    }

    /// Some positions from `from` on that are worth trying. No match begins between `from` and the
    /// first of them. `from` must lie in the haystack or at its end, and rise from call to call.
    #[inline(always)]
    pub(super) fn next(&mut self, haystack: &[u8], from: usize) -> Option<Range<usize>> {
        let end = haystack.len();
        // The starts of the matches that are under way at `at`, and have been for `least` bytes.
        let way_back_from = |at: usize, least: usize, way_back: &WayBack| {
            let first = way_back.earliest_start(haystack, from, at.min(end));
            let last = (at - least).min(end);
            Some(first.min(last)..last + 1)
        };
        if let Some(fallback) = L::FALLBACK
            && from < self.fallback_end
        {
            let found = fallback.earliest_end(haystack, from, self.fallback_end.min(end));
            return way_back_from(found, 0, &fallback.way_back);
        }
        let found = match L::PREFILTER {
            // Generated code of version 1 leaves the start of the text to the search.
            Prefilter::None if from == 0 => 0,
            Prefilter::None => {
                let (first, last) = L::candidates(haystack, from);
                // Each miss must come back here, if the fallback is to take over.
                let last = if L::FALLBACK.is_some() { first } else { last };
                return Some(first..last.saturating_add(1));
            }
            // In a short haystack, a match is often right at the start.
            Prefilter::Start(_) if from == 0 => 0,
            Prefilter::Exact(..)
            | Prefilter::Text(..)
            | Prefilter::Start(_)
            | Prefilter::Words(_) => self.first_passing(haystack, from)?,
            Prefilter::Inside(sieve, way_back) => {
                let least = sieve.behind - sieve.inside.start;
                // This may lie behind the byte after a match, even where there is no such byte.
                let found = self.first_passing(haystack, from + least)?;
                return way_back_from(found, least, way_back);
            }
            Prefilter::End(way_back) => return way_back_from(end, 0, way_back),
        };
        Some(found..found + 1)
    }

    /// Notes that the position `at` was tried in vain.
    #[inline(always)]
    pub(super) fn note_miss(&mut self, at: usize) {
        if L::FALLBACK.is_some() && at >= self.fallback_end {
            // A position that has passed a sieve tends to fail late.
            let cost = COST_OF_A_MISS + L::SHORTEST.min(MOST_PROBED_BYTES);
            self.break_even = self.break_even.max(at).saturating_add(cost);
            if self.break_even - at > MOST_LAG {
                self.fallback_end = at.saturating_add(FALLBACK_DISTANCE);
            }
        }
    }

    /// The first position from `from` on that passes the sieve, or at which a word may begin.
    #[inline(always)]
    fn first_passing(&mut self, haystack: &[u8], from: usize) -> Option<usize> {
        if let Some(found) = self.group.first_from(from) {
            return Some(found);
        }
        let from = from.max(self.group.end);
        self.group = match L::PREFILTER {
            Prefilter::Words(_) => next_group_of_words::<L>(haystack, from)?,
            _ => {
                // If a pointer into `self` escaped, none of the search could stay in registers.
                let mut pace = self.pace.clone();
                let group = sift(SieveOf::<L>(PhantomData), haystack, from, &mut pace)?;
                self.pace = pace;
                group
            }
        };
        Some(self.group.first())
    }
}

/// The sieve of `L`.
struct SieveOf<L>(PhantomData<L>);

impl<L: Language> SieveSource for SieveOf<L> {
    const IS_CONSTANT: bool = true;

    #[inline(always)]
    fn sieve(&self) -> &Sieve<'_> {
        const { L::PREFILTER.sieve() }
    }
}

impl<L> Clone for SieveOf<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L> Copy for SieveOf<L> {}

/// This takes its table from `L`, so that it is a constant even in a function of its own.
#[inline(never)]
fn next_group_of_words<L: Language>(haystack: &[u8], from: usize) -> Option<Group> {
    match L::PREFILTER {
        Prefilter::Words(grams) => grams.sift(haystack, from),
        _ => None,
    }
}

impl<L> Clone for Candidates<L> {
    fn clone(&self) -> Self {
        Self {
            pace: self.pace.clone(),
            ..*self
        }
    }
}
