//! The ways in which a search passes over text in which no match begins.
//!
//! A prefilter may take the search to places where no match begins, but it misses none where one
//! does. The generator's `plan/search` tells how they are chosen.

use crate::engine::{DEAD, Grams, Sieve, Table};

/// The start state of a [`WayBack`] and of a [`Fallback`].
const START: u32 = 1;

/// How to find the positions that are worth trying.
#[derive(Debug)]
pub enum Prefilter {
    /// By `Language::candidates`.
    None,
    /// The positions that pass the sieve are just those at which a match of this length begins.
    Exact(Sieve<'static>, usize),
    /// The only match is this text, which is too long to be probed byte by byte.
    Text(Sieve<'static>, &'static [u8]),
    /// Each match begins at a position that passes the sieve.
    Start(Sieve<'static>),
    /// Each match begins with one of many words.
    Words(Grams),
    /// Each match goes through a position that passes the sieve, or ends right before it.
    Inside(Sieve<'static>, WayBack),
    /// Each match ends at the end of the text.
    End(WayBack),
}

impl Prefilter {
    /// Its sieve, or one without probes if it has none.
    #[inline]
    pub(super) const fn sieve(&self) -> &Sieve<'static> {
        match self {
            Self::Exact(sieve, _)
            | Self::Text(sieve, _)
            | Self::Start(sieve)
            | Self::Inside(sieve, _) => sieve,
            _ => &Sieve {
                behind: 0,
                inside: 0..0,
                eager: 0,
                probes: &[],
                ascii_probes: &[],
            },
        }
    }
}

/// An automaton that reads backwards, for as long as what it has read can be part of a match.
#[derive(Debug)]
pub struct WayBack(pub &'static Table);

impl WayBack {
    /// The earliest position from `from` on at which a match can begin that is under way at `at`.
    #[inline(always)]
    pub(super) fn earliest_start(&self, haystack: &[u8], from: usize, mut at: usize) -> usize {
        // With one live state, no step needs to wait for the one before.
        let has_one_state = self.0.dense_states == START as usize + 1;
        let mut state = START;
        for &byte in haystack[from..at].iter().rev() {
            state = self.0.step(if has_one_state { START } else { state }, byte);
            if state == DEAD {
                break;
            }
            at -= 1;
        }
        at
    }
}

/// A prefilter that takes one step for each byte of any text. It is for those on which a sieve lets
/// too much through.
#[derive(Debug)]
pub struct Fallback {
    /// It follows the matches from all positions at once, and dies when one of them may have ended.
    pub forward: &'static Table,
    /// It finds where they began.
    pub way_back: WayBack,
}

impl Fallback {
    /// A position up to `limit`, before which no match ends that begins at `from` or later.
    #[inline(always)]
    pub(super) fn earliest_end(&self, haystack: &[u8], from: usize, limit: usize) -> usize {
        // It begins with the byte before a match, which an assertion may ask about. To it, the
        // start of the text looks like that of a line.
        let before = haystack.get(from.wrapping_sub(1)).unwrap_or(&b'\n');
        let mut state = self.forward.step(START, *before);
        let mut at = from;
        for &byte in &haystack[from..limit] {
            if state == DEAD {
                break;
            }
            state = self.forward.step(state, byte);
            at += 1;
        }
        at
    }
}
