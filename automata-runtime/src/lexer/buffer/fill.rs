//! Filling a buffer with the items of a lexer.
//!
//! These are the steps of `drive` and `drive_layout`. But a buffer takes any number of items for
//! one match, so the lexer need not find a match twice, and a plain token is never made.

use alloc::vec::Vec;

use super::entry::Entry;
use super::store::Store;
use super::token_buffer::TokenBuffer;
use crate::lexer::action::ActionResult;
use crate::lexer::cursor::Lexer;
use crate::lexer::drive_layout::{
    is_first_content, note_role, outcome_at_end, outcome_before_content, owed_outcome, role_of,
};
use crate::lexer::error::LexError;
use crate::lexer::find::find_match_after;
use crate::lexer::layout::{LayoutState, Role};
use crate::lexer::lex::{Item, Lex, unclosed_mode_error};
use crate::lexer::machine::{Found, Machine};
use crate::lexer::mode_stack::ModeStack;

/// A source is lexed in *parts* of this many bytes. The guess for one part fits a core's cache, and
/// takes far longer to make than to hand over.
pub(super) const PART_LENGTH: usize = 1 << 15;

/// Until the first part has been lexed, a token is taken to have this many bytes.
const BYTES_IN_A_TOKEN: usize = 4;

/// The buffer of the items that a lexer has yielded. Between two matches, its layout owes no token.
///
/// The lexer is an argument of each method. As a field, it would be loaded again after each store.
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
        let mut store = Store::new(plain_outcomes.map(|it| Some(Ok(T::plain(it)))).collect());
        store.tail.entries.reserve(first_part / BYTES_IN_A_TOKEN);
        let source = lexer.source();
        let buffer = TokenBuffer { source, store };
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
            self.reserve(lexer, usize::MAX);
            self.lex_up_to(lexer, lexer.next_start().saturating_add(PART_LENGTH));
        }
        release_spare_room(&mut self.buffer.store.tail.entries);
        release_spare_room(&mut self.buffer.store.tail.values);
        self.buffer
    }

    /// If the next part might not fit, makes room for up to `ahead` bytes of the source. Doubling
    /// the vectors again and again would copy them, and touch twice the memory.
    pub(super) fn reserve(&mut self, lexer: &Lexer<'s, T>, ahead: usize) {
        let position = lexer.next_start();
        let lexed = position.saturating_sub(self.origin);
        if lexed < PART_LENGTH {
            return;
        }
        let left = lexer.bytes().len() - position;
        let store = &mut self.buffer.store;
        let count = store.len();
        Rate { count, lexed }.reserve(&mut store.tail.entries, left.min(ahead));
        let count = store.value_count();
        Rate { count, lexed }.reserve(&mut store.tail.values, left.min(ahead));
    }

    /// Lexes until a match ends at `limit` or after it, or the lexer is done.
    // This has all the lexer's direct code, so it is compiled only once.
    #[inline(never)]
    pub(super) fn lex_up_to(&mut self, lexer: &mut Lexer<'s, T>, limit: usize) {
        // A copy of the position stays in a register. The next scan would wait for a load.
        let mut position = lexer.next_start();
        while position < limit && !self.is_done {
            let source = lexer.source;
            let is_inside_line = Self::is_inside_line(lexer);
            let outcome = find_match_after(lexer, position, |found| {
                is_inside_line
                    && found.end < limit
                    && Self::is_content(found.outcome)
                    && self.buffer.store.tail.push_if_simple(found, source, true)
            });
            if outcome < Found::NEEDS_INPUT || outcome == Found::NO_MATCH {
                position = self.take_match(lexer, outcome);
            } else if outcome == Found::END {
                self.push_item_at_end(lexer);
                position = lexer.next_start();
            } else {
                self.is_done = true;
            }
        }
    }

    /// Whether a match with this outcome means nothing to layout, unless it begins a line.
    #[inline(always)]
    pub(super) fn is_content(outcome: u32) -> bool {
        !Self::HAS_LAYOUT || T::Machine::roles().get(outcome as usize) == Some(&Role::Content)
    }

    /// Whether the next token cannot be the first that layout sees on its line.
    #[inline(always)]
    pub(super) fn is_inside_line(lexer: &mut Lexer<'s, T>) -> bool {
        !Self::HAS_LAYOUT || lexer.state.layout.get().has_content()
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
        let result = if outcome < T::Machine::plain_outcomes() {
            self.push_entry(lexer, outcome);
            ActionResult::Skip
        } else {
            run_action(lexer, outcome)
        };
        note_role(lexer, role, &result, was_in_pushed_mode);
        let mut next_start = lexer.next_start();
        // A token that shared its way with errors would be moved in pieces.
        match result {
            ActionResult::Token(token) => self.push_value(lexer, Ok(token)),
            ActionResult::Skip => {}
            failure => {
                if let Some(item) = self.item_of(lexer, failure) {
                    self.push_value(lexer, item);
                }
                next_start = lexer.next_start();
            }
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
                let error = T::error(lexer, error);
                self.push_value(lexer, Err(error));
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

    /// The item for the `result` of an action, if it has one.
    #[cold]
    #[inline(never)]
    pub(super) fn item_of(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        result: ActionResult<T, T::Error>,
    ) -> Option<Item<'s, T>> {
        match result {
            ActionResult::Token(token) => Some(Ok(token)),
            ActionResult::Skip => None,
            ActionResult::Error(error) => Some(Err(error)),
            ActionResult::Failed(error) => Some(Err(T::error(lexer, error))),
            ActionResult::NeedsInput => {
                self.is_done = true;
                None
            }
        }
    }

    #[inline(always)]
    pub(super) fn push_value(&mut self, lexer: &Lexer<'s, T>, value: Item<'s, T>) {
        let entry = Entry::new(lexer.start..lexer.end, 0);
        let tail = &mut self.buffer.store.tail;
        tail.push(entry, Some(value), T::Machine::plain_outcomes());
    }

    #[inline(always)]
    fn push_entry(&mut self, lexer: &Lexer<'s, T>, outcome: u32) {
        let entry = Entry::new(lexer.start..lexer.end, outcome);
        self.buffer.store.tail.entries.push(entry);
    }
}

/// Runs the action for the match at the lexer's span, whose outcome is not plain.
#[inline(always)]
pub(super) fn run_action<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: u32,
) -> ActionResult<T, T::Error> {
    match outcome {
        Found::NO_MATCH => ActionResult::Failed(LexError::Unrecognized),
        _ => T::act(lexer, outcome),
    }
}

/// The text so far, which has `lexed` bytes, has given `count` items.
struct Rate {
    count: usize,
    lexed: usize,
}

impl Rate {
    /// Makes room in `items` for `bytes` more at this rate, unless there is room for a part.
    fn reserve<Item>(&self, items: &mut Vec<Item>, bytes: usize) {
        if items.capacity() - items.len() < self.generous_count(bytes.min(PART_LENGTH)) {
            // The estimate may be far too high. If it is refused, the vector grows as usual.
            _ = items.try_reserve(self.generous_count(bytes));
        }
    }

    /// Half as many again as `bytes` give at this rate.
    #[inline]
    fn generous_count(&self, bytes: usize) -> usize {
        let expected = (self.count as u64).saturating_mul(bytes as u64) / self.lexed as u64;
        usize::try_from(expected + expected / 2).unwrap_or(usize::MAX)
    }
}

fn release_spare_room<Item>(items: &mut Vec<Item>) {
    if items.capacity() / 2 > items.len() {
        items.shrink_to_fit();
    }
}
