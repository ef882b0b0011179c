//! Filling a buffer with the items of a lexer.
//!
//! These are the steps of `drive` and `drive_layout`. But a buffer takes any number of items for
//! one match, so the lexer need not find a match twice, and a plain token is never made.

use alloc::vec::Vec;

use super::entry::Entry;
use super::token_buffer::TokenBuffer;
use crate::lexer::action::ActionResult;
use crate::lexer::cursor::Lexer;
use crate::lexer::drive_layout::{
    is_first_content, note_role, outcome_at_end, outcome_before_content, owed_outcome, role_of,
};
use crate::lexer::error::LexError;
use crate::lexer::feedback::NoParser;
use crate::lexer::find::find_match_at;
use crate::lexer::layout::{LayoutState, Role};
use crate::lexer::lex::{Lex, unclosed_mode_error};
use crate::lexer::machine::{Found, Machine};
use crate::lexer::mode_stack::ModeStack;
use crate::lexer::watcher::Unwatched;

/// A source is lexed in *parts* of this many bytes. The guess for one part fits a core's cache, and
/// takes far longer to make than to hand over.
pub(super) const PART_LENGTH: usize = 1 << 15;

/// Until the first part has been lexed, a token is taken to have this many bytes.
const BYTES_IN_A_TOKEN: usize = 4;

/// A lexer, and the buffer of the items that it has yielded.
///
/// Between two matches, the lexer's layout owes no token.
pub(super) struct Filler<'s, T: Lex<'s>> {
    pub(super) buffer: TokenBuffer<'s, T>,
    /// Where the lexer was when the buffer was empty.
    origin: usize,
    /// Whether the lexer has yielded its last item.
    pub(super) is_done: bool,
}

impl<'s, T: Lex<'s>> Filler<'s, T> {
    pub(super) const HAS_LAYOUT: bool = <T::Machine as Machine>::Layout::IS_ON;

    #[track_caller]
    pub(super) fn new(lexer: &mut Lexer<'s, T>) -> Self {
        let length = lexer.bytes().len();
        assert!(
            u32::try_from(length).is_ok(),
            "a token buffer needs a source of less than 4 GiB, but this has {length} bytes: \
             use `lexer` or `stream`"
        );
        let origin = lexer.next_start();
        let first_part = PART_LENGTH.min(length - origin);
        let plain_outcomes = 0..T::Machine::plain_outcomes();
        let buffer = TokenBuffer {
            source: lexer.source(),
            entries: Vec::with_capacity(first_part / BYTES_IN_A_TOKEN),
            values: plain_outcomes.map(|it| Ok(T::plain(it))).collect(),
        };
        let mut filler = Self {
            buffer,
            origin,
            is_done: false,
        };
        filler.push_owed_tokens(lexer);
        filler
    }

    /// Lexes all that is left.
    pub(super) fn finish(mut self, lexer: &mut Lexer<'s, T>) -> TokenBuffer<'s, T> {
        while !self.is_done {
            self.reserve_ahead(lexer);
            self.lex_up_to(lexer, lexer.next_start().saturating_add(PART_LENGTH));
        }
        release_spare_room(&mut self.buffer.entries);
        release_spare_room(&mut self.buffer.values);
        self.buffer
    }

    /// Makes room for the rest of the source, if the next part might not fit. Doubling the arrays
    /// again and again would copy them, and touch twice the memory.
    pub(super) fn reserve_ahead(&mut self, lexer: &mut Lexer<'s, T>) {
        let position = lexer.next_start();
        let progress = Progress {
            lexed: position.saturating_sub(self.origin),
            left: lexer.bytes().len() - position,
        };
        if progress.lexed >= PART_LENGTH {
            let plain_values = T::Machine::plain_outcomes() as usize;
            progress.reserve(&mut self.buffer.entries, 0);
            progress.reserve(&mut self.buffer.values, plain_values);
        }
    }

    /// Lexes until a match ends at `limit` or after it, or the lexer is done.
    // This has all the lexer's direct code, so it is compiled only once.
    #[inline(never)]
    pub(super) fn lex_up_to(&mut self, lexer: &mut Lexer<'s, T>, limit: usize) {
        // A copy of the position stays in a register. The next scan would wait for a load.
        let mut position = lexer.next_start();
        while position < limit && !self.is_done {
            position = match find_match_at::<T, Unwatched>(lexer, position, &mut NoParser) {
                outcome if outcome < Found::NEEDS_INPUT => self.take_match(lexer, outcome),
                Found::END => {
                    self.push_item_at_end(lexer);
                    lexer.next_start()
                }
                Found::NEEDS_INPUT => {
                    self.is_done = true;
                    return;
                }
                _ => self.take_cold(lexer),
            };
        }
    }

    #[cold]
    #[inline(never)]
    fn take_cold(&mut self, lexer: &mut Lexer<'s, T>) -> usize {
        self.take_match(lexer, Found::NO_MATCH)
    }

    /// Adds all the items for the match at the lexer's span, and returns where lexing goes on.
    #[inline(always)]
    pub(super) fn take_match(&mut self, lexer: &mut Lexer<'s, T>, outcome: u32) -> usize {
        let mut role = Role::Content;
        if Self::HAS_LAYOUT {
            role = role_of::<T::Machine>(outcome);
            if is_first_content(lexer, role) && !self.begin_line(lexer) {
                return lexer.next_start();
            }
        }
        let was_in_pushed_mode = lexer.state.modes.has_pushed();
        let is_plain = outcome < T::Machine::plain_outcomes();
        if is_plain && role == Role::Content {
            let end = lexer.end;
            self.push_entry(lexer, outcome);
            return end;
        }
        let result = if is_plain {
            self.push_entry(lexer, outcome);
            ActionResult::Skip
        } else if outcome == Found::NO_MATCH {
            ActionResult::Failed(LexError::Unrecognized)
        } else {
            T::act(lexer, outcome)
        };
        note_role(lexer, role, &result, was_in_pushed_mode);
        let mut next_start = lexer.next_start();
        match result {
            ActionResult::Token(token) => self.push_value(lexer, Ok(token)),
            ActionResult::Skip => {}
            ActionResult::Error(error) => self.push_value(lexer, Err(error)),
            ActionResult::Failed(error) => {
                self.push_error(lexer, error);
                next_start = lexer.next_start();
            }
            ActionResult::NeedsInput => self.is_done = true,
        }
        self.push_owed_tokens(lexer);
        next_start
    }

    /// Adds the indent or the dedents before the match at the lexer's span, which is the first
    /// content of its line. Returns whether the lexer is still at that match.
    fn begin_line(&mut self, lexer: &mut Lexer<'s, T>) -> bool {
        let content = lexer.start..lexer.end;
        match outcome_before_content(lexer) {
            None => true,
            Some(Ok(outcome)) => {
                self.push_entry(lexer, outcome);
                self.push_owed_tokens(lexer);
                lexer.set_match(content);
                true
            }
            // The callback for errors may change the lexer, so the match must be found again.
            Some(Err(error)) => {
                self.push_error(lexer, error);
                self.push_owed_tokens(lexer);
                false
            }
        }
    }

    /// Adds the next of what the end of the input gives, or notes that there is no more.
    #[cold]
    fn push_item_at_end(&mut self, lexer: &mut Lexer<'s, T>) {
        if let Some(error) = unclosed_mode_error(lexer) {
            self.push_value(lexer, Err(error));
        } else if Self::HAS_LAYOUT
            && let Some(outcome) = outcome_at_end(lexer)
        {
            self.push_entry(lexer, outcome);
            self.push_owed_tokens(lexer);
        } else {
            self.is_done = true;
        }
    }

    #[inline(always)]
    fn push_owed_tokens(&mut self, lexer: &mut Lexer<'s, T>) {
        while Self::HAS_LAYOUT
            && let Some(outcome) = owed_outcome(lexer)
        {
            self.push_entry(lexer, outcome);
        }
    }

    #[cold]
    fn push_error(&mut self, lexer: &mut Lexer<'s, T>, error: LexError) {
        let error = T::error(lexer, error);
        self.push_value(lexer, Err(error));
    }

    #[inline(always)]
    fn push_value(&mut self, lexer: &mut Lexer<'s, T>, value: Result<T, T::Error>) {
        let span = lexer.start..lexer.end;
        let index = self.buffer.values.len() as u32;
        self.buffer.values.push(value);
        self.buffer.entries.push(Entry::new(span, index));
    }

    #[inline(always)]
    fn push_entry(&mut self, lexer: &mut Lexer<'s, T>, value: u32) {
        let span = lexer.start..lexer.end;
        self.buffer.entries.push(Entry::new(span, value));
    }
}

/// How many bytes have been lexed, and how many are left.
struct Progress {
    lexed: usize,
    left: usize,
}

impl Progress {
    /// Makes room in `items` as if the rest of the source were like its beginning. The first
    /// `fixed` items are there for any source.
    fn reserve<Item>(&self, items: &mut Vec<Item>, fixed: usize) {
        let count = (items.len() - fixed) as u64;
        let expected_in = |bytes: usize| {
            let expected = count.saturating_mul(bytes as u64) / self.lexed as u64;
            usize::try_from(expected + expected / 2).unwrap_or(usize::MAX)
        };
        if items.capacity() - items.len() < expected_in(self.left.min(PART_LENGTH)) {
            // The estimate may be far too high. If it is refused, the vector grows as usual.
            _ = items.try_reserve(expected_in(self.left));
        }
    }
}

fn release_spare_room<Item>(items: &mut Vec<Item>) {
    if items.capacity() / 2 > items.len() {
        items.shrink_to_fit();
    }
}
