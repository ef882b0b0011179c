//! Searching: the leftmost longest matches in a text.

use core::fmt;

use super::{Language, Recognizer};
use crate::Span;
use crate::engine::{Automaton, DEAD, Text, munch};

/// An iterator over the matches in a haystack, made by `find_iter`. All of it takes linear time.
///
/// As in the regex crate, an empty match is not reported right after another match.
pub struct Matches<R: Recognizer, H> {
    haystack: H,
    at: usize,
    /// The last of the positions that are known to be worth trying.
    last_candidate: usize,
    last_end: Option<usize>,
    ghosts: <R::Machine as Automaton>::Ghosts,
}

impl<R: Recognizer, H> Matches<R, H> {
    #[inline]
    pub(super) fn new(haystack: H) -> Self {
        Self {
            haystack,
            at: 0,
            last_candidate: 0,
            last_end: None,
            ghosts: Default::default(),
        }
    }
}

impl<R: Recognizer, H: AsRef<[u8]>> Iterator for Matches<R, H> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        let bytes = self.haystack.as_ref();
        while self.at <= bytes.len() {
            let state = if self.at == 0 {
                R::Machine::START
            } else {
                R::Machine::START_INSIDE
            };
            if state == DEAD && self.at > 0 {
                return None;
            }
            if self.at > self.last_candidate {
                (self.at, self.last_candidate) = R::Machine::candidates(bytes, self.at);
            }
            let start = self.at;
            self.at = start + 1;
            let text = Text { bytes, open: false };
            let Ok(Some((_, end))) = munch::<R::Machine>(text, state, start, &mut self.ghosts)
            else {
                continue;
            };
            let splits_character =
                R::Machine::UTF8 && bytes.get(start).is_some_and(|byte| byte & 0xC0 == 0x80);
            if start < end || (self.last_end != Some(end) && !splits_character) {
                (self.at, self.last_end) = (self.at.max(end), Some(end));
                return Some(start..end);
            }
        }
        None
    }
}

impl<R: Recognizer, H: AsRef<[u8]>> core::iter::FusedIterator for Matches<R, H> {}

impl<R: Recognizer, H: Clone> Clone for Matches<R, H> {
    fn clone(&self) -> Self {
        Self {
            haystack: self.haystack.clone(),
            ghosts: self.ghosts.clone(),
            ..*self
        }
    }
}

impl<R: Recognizer, H> fmt::Debug for Matches<R, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
