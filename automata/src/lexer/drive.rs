//! The loop that turns matches into tokens.

use super::memory::{Detour, Memory, Wait};
use super::modes::ModeStack;
use super::{Acted, Found, Lex, LexError, Lexer, Lexicon, Machine, Source};
use crate::Span;
use crate::engine::{Haunt, Text, munch};

/// No rule matches this character.
pub(super) const NO_MATCH: u32 = u32::MAX - 1;
/// The input is over.
pub(super) const END: u32 = u32::MAX - 2;
/// The source is over, but the input is not.
pub(super) const STARVED: u32 = u32::MAX - 3;

pub(super) type Item<'s, T> = Result<T, <T as Lexicon<'s>>::Error>;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next token of a lexer without layout.
    #[inline(always)]
    pub(super) fn next_flat(&mut self) -> Option<Item<'s, T>> {
        loop {
            let outcome = self.find();
            if outcome < T::Machine::PLAIN {
                return Some(Ok(T::plain(outcome)));
            }
            let acted = match outcome {
                END => return self.unclosed_mode().map(Err),
                STARVED => return None,
                NO_MATCH => Acted::Fault(LexError::Unrecognized),
                _ => T::act(self, outcome),
            };
            match acted {
                Acted::Token(token) => return Some(Ok(token)),
                Acted::Skip => {}
                Acted::Error(error) => return Some(Err(error)),
                Acted::Fault(fault) => return Some(Err(T::error(self, fault))),
                Acted::Wait => return None,
            }
        }
    }

    /// Moves the span to the next match, and returns its outcome or one of the three above.
    #[inline(always)]
    pub(super) fn find(&mut self) -> u32 {
        let (bytes, start) = (self.source.bytes(), self.next_start());
        if T::Machine::DETOURS {
            self.memory.detour = None;
        }
        let mut found = Found::unknown(start);
        if !self.memory.ghosts.haunts(start) {
            found = T::Machine::scan(bytes, start, self.memory.modes.current());
        }
        if found.outcome == Found::UNKNOWN {
            found = if T::Machine::DIRECT {
                find_rarely(self.source, found.start, &mut self.memory)
            } else {
                find_by_steps(self.source, found.start, &mut self.memory)
            };
        }
        (self.start, self.end) = (found.start, found.end);
        found.outcome
    }

    /// At the end of the input: the error for the innermost mode that is still open, once.
    #[inline]
    pub(super) fn unclosed_mode(&mut self) -> Option<T::Error> {
        let opener = self.memory.modes.abandon()?;
        self.detour(opener);
        self.memory.ended_unclosed = true;
        Some(T::error(self, LexError::Unclosed))
    }

    /// Shows `span`, an offset in the whole input, without moving the place where lexing goes on.
    pub(super) fn detour(&mut self, span: Span) {
        let resume = self.next_start();
        // In a stream, the text may be gone by now.
        let start = span.start.checked_sub(self.memory.base);
        (self.start, self.end) = start.map_or((0, 0), |start| (start, start + span.len()));
        self.memory.detour = Some(Detour { span, resume });
    }
}

impl<'s, T: Lexicon<'s>> Lexer<'s, T> {
    /// Ends a token whose body was searched for: at `end`, or else with the rest of the input.
    pub(super) fn end_body<E>(&mut self, end: Option<usize>, wait: Wait) -> Option<Acted<T, E>> {
        if end.is_none() && self.memory.open {
            self.end = self.start;
            self.memory.wait = Some(wait);
            return Some(Acted::Wait);
        }
        self.end = end.unwrap_or(self.source.bytes().len());
        self.memory.ended_unclosed |= end.is_none();
        end.is_none().then_some(Acted::Fault(LexError::Unclosed))
    }
}

#[cold]
#[inline(never)]
fn find_rarely<S: Source + ?Sized, M: Machine>(
    source: &S,
    start: usize,
    memory: &mut Memory<M>,
) -> Found {
    find_by_steps(source, start, memory)
}

#[inline(always)]
fn find_by_steps<S: Source + ?Sized, M: Machine>(
    source: &S,
    start: usize,
    memory: &mut Memory<M>,
) -> Found {
    let text = Text {
        bytes: source.bytes(),
        open: memory.open,
    };
    if start == text.bytes.len() {
        return Found {
            outcome: if text.open { STARVED } else { END },
            start,
            end: start,
        };
    }
    let [inside_line, line_start] = M::STARTS[memory.modes.current()];
    let begins_line = || {
        if start == 0 {
            memory.begins_line
        } else {
            text.bytes[start - 1] == b'\n'
        }
    };
    let state = if inside_line != line_start && begins_line() {
        line_start
    } else {
        inside_line
    };
    let (outcome, end) = match munch::<M>(text, state, start, &mut memory.ghosts) {
        Ok(Some(longest)) => longest,
        Ok(None) => (
            NO_MATCH,
            (start + 1..)
                .find(|&end| source.is_boundary(end))
                .unwrap_or(start),
        ),
        Err(starved) => {
            memory.wait = Some(Wait::Scan {
                state: starved.0,
                at: text.bytes.len(),
            });
            (STARVED, start)
        }
    };
    Found {
        outcome,
        start,
        end,
    }
}
