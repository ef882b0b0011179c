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
use crate::lexer::find::find_match;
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
pub(super) struct Filler<'a, 's, T: Lex<'s>> {
    pub(super) lexer: &'a mut Lexer<'s, T>,
    pub(super) buffer: TokenBuffer<'s, T>,
    /// Where the lexer was when the buffer was empty.
    origin: usize,
    /// Whether the lexer has yielded its last item.
    pub(super) is_done: bool,
}

impl<'a, 's, T: Lex<'s>> Filler<'a, 's, T> {
    pub(super) const HAS_LAYOUT: bool = <T::Machine as Machine>::Layout::IS_ON;

    #[track_caller]
    pub(super) fn new(lexer: &'a mut Lexer<'s, T>) -> Self {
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
            lexer,
            buffer,
            origin,
            is_done: false,
        };
        filler.push_owed_tokens();
        filler
    }

    /// Lexes all that is left.
    pub(super) fn finish(mut self) -> TokenBuffer<'s, T> {
        while !self.is_done {
            self.reserve_ahead();
            self.lex_up_to(self.lexer.next_start().saturating_add(PART_LENGTH));
        }
        release_spare_room(&mut self.buffer.entries);
        release_spare_room(&mut self.buffer.values);
        self.buffer
    }

    /// Makes room for the rest of the source, if the next part might not fit. Doubling the arrays
    /// again and again would copy them, and touch twice the memory.
    pub(super) fn reserve_ahead(&mut self) {
        let position = self.lexer.next_start();
        let progress = Progress {
            lexed: position.saturating_sub(self.origin),
            left: self.lexer.bytes().len() - position,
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
    pub(super) fn lex_up_to(&mut self, limit: usize) {
        while !self.is_done && self.lexer.next_start() < limit {
            match find_match::<T, Unwatched>(self.lexer, &mut NoParser) {
                Found::END => self.push_item_at_end(),
                Found::NEEDS_INPUT => self.is_done = true,
                outcome => self.take_match(outcome),
            }
        }
    }

    /// Adds all the items for the match at the lexer's span.
    #[inline(always)]
    pub(super) fn take_match(&mut self, outcome: u32) {
        let mut role = Role::Content;
        if Self::HAS_LAYOUT {
            role = role_of::<T::Machine>(outcome);
            if is_first_content(self.lexer, role) && !self.begin_line() {
                return;
            }
        }
        let was_in_pushed_mode = self.lexer.state.modes.has_pushed();
        let result = if outcome < T::Machine::plain_outcomes() {
            self.push_entry(outcome);
            ActionResult::Skip
        } else if outcome == Found::NO_MATCH {
            ActionResult::Failed(LexError::Unrecognized)
        } else {
            T::act(self.lexer, outcome)
        };
        note_role(self.lexer, role, &result, was_in_pushed_mode);
        match result {
            ActionResult::Token(token) => self.push_value(Ok(token)),
            ActionResult::Skip => {}
            ActionResult::Error(error) => self.push_value(Err(error)),
            ActionResult::Failed(error) => self.push_error(error),
            ActionResult::NeedsInput => self.is_done = true,
        }
        self.push_owed_tokens();
    }

    /// Adds the indent or the dedents before the match at the lexer's span, which is the first
    /// content of its line. Returns whether the lexer is still at that match.
    fn begin_line(&mut self) -> bool {
        let content = self.lexer.start..self.lexer.end;
        match outcome_before_content(self.lexer) {
            None => true,
            Some(Ok(outcome)) => {
                self.push_entry(outcome);
                self.push_owed_tokens();
                self.lexer.set_match(content);
                true
            }
            // The callback for errors may change the lexer, so the match must be found again.
            Some(Err(error)) => {
                self.push_error(error);
                self.push_owed_tokens();
                false
            }
        }
    }

    /// Adds the next of what the end of the input gives, or notes that there is no more.
    #[cold]
    fn push_item_at_end(&mut self) {
        if let Some(error) = unclosed_mode_error(self.lexer) {
            self.push_value(Err(error));
        } else if Self::HAS_LAYOUT
            && let Some(outcome) = outcome_at_end(self.lexer)
        {
            self.push_entry(outcome);
            self.push_owed_tokens();
        } else {
            self.is_done = true;
        }
    }

    #[inline(always)]
    fn push_owed_tokens(&mut self) {
        while Self::HAS_LAYOUT
            && let Some(outcome) = owed_outcome(self.lexer)
        {
            self.push_entry(outcome);
        }
    }

    #[cold]
    fn push_error(&mut self, error: LexError) {
        let error = T::error(self.lexer, error);
        self.push_value(Err(error));
    }

    #[inline(always)]
    fn push_value(&mut self, value: Result<T, T::Error>) {
        let index = u32::try_from(self.buffer.values.len());
        self.push_entry(index.expect("a token buffer holds fewer than 2^32 values"));
        self.buffer.values.push(value);
    }

    #[inline(always)]
    fn push_entry(&mut self, value: u32) {
        let span = self.lexer.start..self.lexer.end;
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
