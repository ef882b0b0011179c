//! Following a guess with the real lexer.
//!
//! The lexer runs on until it is at the end of a guessed match, in the mode that the guess has
//! there. That place is a *seam*. From there it copies the plain tokens, and runs the real action
//! of each hole. If an action leaves the lexer anywhere else than the guess expects, as a callback
//! that bumps does, the lexer looks for the next seam.
//!
//! Invariant: the buffer and the lexer are always as they would be without any guess.
//!
//! Cost: no match is found twice by the real lexer. After each try that gains little, it lexes
//! twice as far before the next, so a useless guess is soon out of its way.

use super::entry::Entry;
use super::fill::Filler;
use super::guess::Guess;
use crate::lexer::cursor::Lexer;
use crate::lexer::layout::LayoutState;
use crate::lexer::lex::Lex;
use crate::lexer::mode_stack::ModeStack;

/// A seam has paid for itself if this many matches follow it.
const WORTHWHILE_MATCHES: usize = 8;

/// Up to this many entries are copied with no branch on their number.
const SHORT_RUN: usize = 8;

impl<'s, T: Lex<'s>> Filler<'s, T> {
    /// Lexes up to the end of `guess`, and returns how many of its matches were of use.
    pub(super) fn follow(&mut self, lexer: &mut Lexer<'s, T>, guess: &Guess) -> usize {
        let [first, .., last] = guess.entries[..] else {
            return 0;
        };
        let mut used = 0;
        // The first entry that the lexer has not passed.
        let mut next = 1;
        let mut stride = 1;
        self.lex_up_to(lexer, first.span().end);
        while !self.is_done && lexer.next_start() < last.span().end {
            let position = lexer.next_start();
            while guess.entries[next].span().end <= position {
                next += 1;
            }
            if guess.entries[next - 1].span().end == position {
                let count = self.take_matches(lexer, guess, next) - next;
                used += count;
                next += count;
                if next == guess.entries.len() {
                    break;
                }
                if count >= WORTHWHILE_MATCHES {
                    stride = 1;
                }
            }
            let limit = lexer.next_start().saturating_add(stride);
            self.lex_up_to(lexer, limit.min(last.span().end));
            stride = stride.saturating_mul(2);
        }
        used
    }

    /// Takes the guessed matches from `next` on, for as long as they are the real ones. The lexer
    /// is at the end of the one before. Returns the index of the first that was not taken.
    #[inline(never)]
    fn take_matches(&mut self, lexer: &mut Lexer<'s, T>, guess: &Guess, mut next: usize) -> usize {
        let (holes_before, mode) = guess.state_before(next);
        if !self.is_in(lexer, mode) {
            return next;
        }
        for hole in &guess.holes[holes_before..] {
            let index = hole.index as usize;
            if index > next && self.awaits_content(lexer) {
                return next;
            }
            self.copy_entries(&guess.entries[next..], index - next);
            next = index + 1;

            let Entry { start, end, value } = guess.entries[index];
            lexer
                .set_match(start as usize..hole.match_end as usize);
            let next_start = self.take_match(lexer, value);
            if next_start != end as usize || !self.is_in(lexer, hole.next_mode as usize) {
                return next;
            }
        }
        let rest = &guess.entries[next..];
        if let Some(last) = rest.last()
            && !self.awaits_content(lexer)
        {
            self.buffer.entries.extend_from_slice(rest);
            lexer.set_match(last.span());
            next += rest.len();
        }
        next
    }

    /// Whether the lexer is in `mode`, and goes on in the source of the guess. A callback can
    /// replace the whole lexer.
    #[inline(always)]
    fn is_in(&self, lexer: &mut Lexer<'s, T>, mode: usize) -> bool {
        lexer.state.modes.current() == mode
            && core::ptr::eq(lexer.source, self.buffer.source)
            && !self.is_done
    }

    /// Whether layout must see the next token, even if that is plain.
    #[inline(always)]
    fn awaits_content(&mut self, lexer: &mut Lexer<'s, T>) -> bool {
        Self::HAS_LAYOUT && !lexer.state.layout.get().has_content()
    }

    /// Appends the first `count` of `entries`.
    #[inline(always)]
    fn copy_entries(&mut self, entries: &[Entry], count: usize) {
        let all = &mut self.buffer.entries;
        // The number of tokens between two holes is hard to predict, so it is quicker to copy too
        // many and take some back.
        if count <= SHORT_RUN
            && let Some(run) = entries.first_chunk::<SHORT_RUN>()
        {
            let length = all.len() + count;
            all.extend_from_slice(run);
            all.truncate(length);
        } else {
            all.extend_from_slice(&entries[..count]);
        }
    }
}
