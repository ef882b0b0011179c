//! Finding the end of a fenced token whose closer is a pattern, such as a heredoc.
//!
//! The closer has three parts: a pattern, a text that repeats parts of the opener, and another
//! pattern. Idea: the two-way search lists the places where the text occurs. One automaton reads
//! the body from its start, and so knows at each of them whether the first pattern ends there. The
//! second pattern is then tried as a longest match.
//!
//! Cost: the search and the first automaton read each byte a bounded number of times. Tries of the
//! second pattern that fail far ahead are remembered in the memo, as a lexer's scans are.

use super::fenced::{Fence, FenceSearch};
use crate::engine::{Dfa, Label, NeedsInput, Text, longest_match};

/// A fence whose closer has a pattern on each side.
#[derive(Debug)]
pub struct PatternFence {
    /// The text between the patterns. It may have no pieces.
    pub fence: Fence,
    /// The start state of the automaton for the bodies that end in the first pattern.
    pub before: u32,
    /// Whether the closer must begin a line. That automaton then wants a line break before it.
    pub begins_line: bool,
    /// The start state of the second pattern.
    pub after: u32,
}

/// The search for the closer. It can go on where it stopped. Positions count from the token's
/// start.
pub(crate) struct PatternFenceSearch {
    after: u32,
    occurrences: FenceSearch,
    /// The state of the first automaton, and how much of the token it has read.
    state: u32,
    read: usize,
    /// The end of an occurrence that follows the first pattern, and has yet to be tried.
    candidate: Option<usize>,
}

/// The end of a token is not in the text.
pub(crate) struct NotClosed {
    /// The run of the second pattern that the end of an open text has cut short, if there is one.
    pub(crate) run: Option<NeedsInput>,
}

impl PatternFenceSearch {
    /// A search that begins after `opener`.
    pub(crate) fn new<D: Dfa>(fence: &'static PatternFence, opener: &[u8]) -> Self {
        let mut state = fence.before;
        if fence.begins_line && opener.ends_with(b"\n") {
            state = D::step(state, b'\n');
        }
        Self {
            after: fence.after,
            occurrences: FenceSearch::new::<D>(&fence.fence, opener),
            state,
            read: opener.len(),
            candidate: None,
        }
    }

    /// Where the token ends that begins at `text.bytes[start]`. `memo` must be about `text`.
    pub(crate) fn token_end<D: Dfa>(
        &mut self,
        text: Text<'_>,
        start: usize,
        memo: &mut D::Memo,
    ) -> Result<usize, NotClosed> {
        loop {
            if self.candidate.is_none() {
                self.candidate = self.next_candidate::<D>(&text.bytes[start..]);
            }
            let candidate = self.candidate.ok_or(NotClosed { run: None })?;
            match longest_match::<D, true>(text, self.after, start + candidate, memo) {
                Ok(Some(rest)) => return Ok(rest.end),
                Ok(None) => self.candidate = None,
                Err(run) => return Err(NotClosed { run: Some(run) }),
            }
        }
    }

    /// The end of the next occurrence in `token` that follows the first pattern.
    fn next_candidate<D: Dfa>(&mut self, token: &[u8]) -> Option<usize> {
        loop {
            let occurrence = self.occurrences.next_occurrence(token)?;
            for &byte in &token[self.read..occurrence.start] {
                self.state = D::step(self.state, byte);
            }
            self.read = occurrence.start;
            if Label(D::label(self.state)).value().accepts::<D>(false) {
                return Some(occurrence.end);
            }
        }
    }
}
