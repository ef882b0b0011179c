//! Searching a haystack for its leftmost longest matches.
//!
//! Each position at which a match may begin is tried in turn, as a lexer would try it. The memo of
//! failed scans keeps that linear.

use super::candidates::Candidates;
use super::language::Language;
use super::prefilter::Prefilter;
use crate::Span;
use crate::engine::{DEAD, Neighbour, Text, longest_match};

/// How far a search has got.
pub(super) struct Search<L: Language> {
    /// The next position to try.
    at: usize,
    /// The positions before this one are known to be worth trying.
    candidates_end: usize,
    candidates: Candidates<L>,
    /// Where the latest match ended.
    last_end: Option<usize>,
    memo: L::Memo,
}

impl<L: Language> Search<L> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            at: 0,
            candidates_end: 0,
            candidates: Candidates::new(),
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
        while self.at + L::SHORTEST <= haystack.len() {
            if L::START_INSIDE == DEAD && self.at > 0 {
                // Every match begins with `^`.
                break;
            }
            if self.at >= self.candidates_end {
                let Some(candidates) = self.candidates.next(haystack, self.at) else {
                    self.at = haystack.len() + 1;
                    break;
                };
                if let Prefilter::Exact(_, length) = L::PREFILTER {
                    self.at = candidates.start + length;
                    return Some(candidates.start..self.at);
                }
                if let Prefilter::Text(_, text) = L::PREFILTER {
                    self.at = candidates.end;
                    if !haystack[candidates.start..].starts_with(text) {
                        continue;
                    }
                    self.at = candidates.start + text.len();
                    return Some(candidates.start..self.at);
                }
                self.at = candidates.start;
                self.candidates_end = candidates.end;
            }
            let start = self.at;
            self.at = start + 1;
            let state = start_state::<L>(haystack, start);
            if state == DEAD {
                continue;
            }
            let Ok(Some(found)) = longest_match::<L, false>(text, state, start, &mut self.memo)
            else {
                self.candidates.note_miss(start);
                continue;
            };
            if start < found.end || self.allows_empty_match(haystack, start) {
                self.at = self.at.max(found.end);
                self.last_end = Some(found.end);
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

/// The state in which a match that begins at `start` begins.
#[inline(always)]
fn start_state<L: Language>(haystack: &[u8], start: usize) -> u32 {
    match L::STARTS_AFTER {
        Some(starts) => starts[Neighbour::before(haystack, start, L::WORDS) as usize],
        None if start == 0 => L::START,
        None => L::START_INSIDE,
    }
}

impl<L: Language> Clone for Search<L> {
    fn clone(&self) -> Self {
        Self {
            candidates: self.candidates.clone(),
            memo: self.memo.clone(),
            ..*self
        }
    }
}
