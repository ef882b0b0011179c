//! Searching a haystack for its leftmost longest matches.
//!
//! Each position at which a match may begin is tried in turn, as a lexer would try it. The memo of
//! failed scans keeps that linear.

use super::language::Language;
use crate::Span;
use crate::engine::{DEAD, Neighbour, Text, longest_match};

/// How far a search has got.
pub(super) struct Search<L: Language> {
    /// The next position to try.
    at: usize,
    /// The last of the positions that are known to be worth trying.
    last_candidate: usize,
    /// Where the latest match ended.
    last_end: Option<usize>,
    memo: L::Memo,
}

impl<L: Language> Search<L> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            at: 0,
            last_candidate: 0,
            last_end: None,
            memo: L::Memo::default(),
        }
    }

    pub(super) fn position(&self) -> usize {
        self.at
    }

    /// The next match. Every call must have the same `haystack`.
    #[inline(always)]
    pub(super) fn next_match(&mut self, haystack: &[u8]) -> Option<Span> {
        let text = Text {
            bytes: haystack,
            is_open: false,
        };
        while self.at <= haystack.len() {
            let mut state = match self.at {
                0 => L::START,
                // Every match begins with `^`.
                _ if L::START_INSIDE == DEAD => return None,
                _ => L::START_INSIDE,
            };
            if self.at > self.last_candidate {
                (self.at, self.last_candidate) = L::candidates(haystack, self.at);
            }
            let start = self.at;
            self.at = start + 1;
            if let Some(starts) = L::STARTS_AFTER {
                state = starts[Neighbour::before(haystack, start, L::WORDS) as usize];
                if state == DEAD {
                    continue;
                }
            }
            let Ok(Some(found)) = longest_match::<L, false>(text, state, start, &mut self.memo)
            else {
                continue;
            };
            if start < found.end || self.allows_empty_match(haystack, start) {
                self.at = self.at.max(found.end);
                self.last_end = Some(found.end);
                // The next word or line often begins one byte later. Trying that is quicker than
                // waiting for the result of a vector scan.
                if L::STARTS_AFTER.is_some() {
                    self.last_candidate = self.last_candidate.max(found.end + 1);
                }
                return Some(start..found.end);
            }
        }
        None
    }

    /// An empty match is not reported right after another match, nor inside a character.
    #[inline]
    fn allows_empty_match(&self, haystack: &[u8], at: usize) -> bool {
        let is_continuation_byte = |byte: &u8| byte & 0xC0 == 0x80;
        let splits_character = L::UTF8 && haystack.get(at).is_some_and(is_continuation_byte);
        self.last_end != Some(at) && !splits_character
    }
}

impl<L: Language> Clone for Search<L> {
    fn clone(&self) -> Self {
        Self {
            memo: self.memo.clone(),
            ..*self
        }
    }
}
