//! Guessing the matches in a part of the source, without knowing what comes before it.
//!
//! Idea: the next match depends only on the text, the position and the mode. So a *guess* is a
//! chain of such facts, from some position and mode on. They are all true, but they are of use only
//! from where the real lexer joins the chain.
//!
//! Invariant: no code of the user's runs here. The only tokens that are made are those that hold a
//! slice of the source. Any other match that is more than a plain token is left as a *hole* for the
//! real lexer to fill.
//!
//! Cost: that of lexing the part by itself. The guess sees the source only up to the end of its
//! part, as a stream would, and stops at the first match that could depend on more.

use alloc::vec::Vec;
use core::mem;

use super::entry::Entry;
use super::store::Run;
use crate::Span;
use crate::lexer::action::ActionResult;
use crate::lexer::cursor::{Lexer, Suspended};
use crate::lexer::find::find_match_after;
use crate::lexer::guessed::Guessed;
use crate::lexer::layout::LayoutState;
use crate::lexer::lex::{Item, Lex};
use crate::lexer::machine::{Found, Machine};
use crate::lexer::mode_stack::ModeStack;
use crate::lexer::source::Source;
use crate::lexer::state::LexerState;
use crate::lexer::window::Window;

/// A guess starts again if it meets an error within this many bytes of its cut.
const PROBE_LENGTH: usize = 256;
/// It does so at most this often.
const MOST_RESTARTS: usize = 4;

/// A chain of matches, each of which a lexer finds next if it is at the end of the one before.
pub(super) struct Guess<Item> {
    /// All the matches, but for skips that have no effect. Under layout, every match goes through
    /// the real lexer's steps, so there are no values and no holes, and each entry has its outcome.
    pub(super) run: Run<Item>,
    pub(super) holes: Vec<Hole>,
    pub(super) turns: Vec<Turn>,
    /// The mode before the first turn.
    pub(super) first_mode: usize,
}

/// A match whose action the real lexer must run.
#[derive(Clone, Copy)]
pub(super) struct Hole {
    /// Its span and its outcome.
    pub(super) entry: Entry,
    /// The index among the values where its item goes.
    pub(super) slot: u32,
}

/// A match that has a nested or fenced body, or that changes the mode.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    /// Where the pattern's match ends.
    pub(super) match_end: u32,
    /// Where the body ends, and so the entry.
    pub(super) end: u32,
    /// The mode in which the guess goes on.
    pub(super) next_mode: u32,
}

/// Where a guess is made.
pub(super) struct Part<'s, S: ?Sized> {
    pub(super) source: &'s S,
    pub(super) window: Window,
    /// From the *cut* at which the guess begins, to the end of what it may read. Either may lie
    /// inside a character.
    pub(super) span: Span,
    /// The mode that the lexer is taken to be in at the cut.
    pub(super) mode: usize,
}

impl<Item> Default for Guess<Item> {
    fn default() -> Self {
        Self {
            run: Run::default(),
            holes: Vec::new(),
            turns: Vec::new(),
            first_mode: 0,
        }
    }
}

impl<'s, T: Lex<'s>> Guess<Item<'s, T>> {
    /// Replaces this by the guess for `part`.
    pub(super) fn make(&mut self, part: &Part<'s, T::Source>) {
        let mut start = part.span.start;
        for restarts in 0.. {
            self.run.entries.clear();
            self.run.values.clear();
            self.holes.clear();
            self.turns.clear();
            self.first_mode = part.mode;
            let mut probe_end = 0;
            if restarts < MOST_RESTARTS {
                probe_end = part.span.start.saturating_add(PROBE_LENGTH);
            }
            match self.find_matches(&mut part.lexer_at(start), probe_end) {
                Some(better_start) => start = better_start,
                None => return,
            }
        }
    }

    /// Adds all the matches of `lexer`, unless an error before `probe_end` shows a better place to
    /// start. That is returned.
    #[inline(never)]
    fn find_matches(
        &mut self,
        lexer: &mut Lexer<'s, Guessed<T>>,
        probe_end: usize,
    ) -> Option<usize> {
        let has_layout = <T::Machine as Machine>::Layout::IS_ON;
        let plain_outcomes = T::Machine::plain_outcomes();
        // To drop a token that proves wrong could run the user's code.
        let may_borrow = !has_layout && !mem::needs_drop::<T>();
        let source = lexer.source;
        loop {
            let outcome = find_match_after(lexer, lexer.end, |found| {
                self.run.push_if_simple(found, source, may_borrow)
            });
            let Span { start, end } = lexer.start..lexer.end;
            let found = Found {
                outcome,
                start,
                end,
            };
            if self.run.push_if_simple(found, source, may_borrow) {
                continue;
            }
            let mut entry = Entry::new(start..end, outcome);
            if outcome == Found::NEEDS_INPUT {
                return None;
            } else if outcome == Found::NO_MATCH {
                if end < probe_end
                    && let Some(start) = self.start_inside_previous()
                {
                    return Some(start);
                }
            } else if T::Machine::only_skips(outcome) {
                if !has_layout || !lexer.bytes()[entry.span()].contains(&b'\n') {
                    continue;
                }
            } else if let Some(result) = T::__rehearse(lexer, outcome) {
                if matches!(result, Some(ActionResult::NeedsInput)) {
                    return None;
                }
                self.turns.push(Turn {
                    match_end: entry.end,
                    end: lexer.end as u32,
                    next_mode: lexer.state.modes.current() as u32,
                });
                entry.end = lexer.end as u32;
            }
            if has_layout {
                self.run.entries.push(entry);
            } else {
                let slot = self.run.values.len() as u32;
                self.holes.push(Hole { entry, slot });
                self.run.push(entry, None, plain_outcomes);
            }
        }
    }

    /// Where to start again after an early error, which suggests that the cut is inside a string.
    ///
    /// Such a guess takes each closing quote for an opening one, and may never recover. In
    /// `b", "c"` it finds the string `", "` and then the error `c`. One byte into that string, it
    /// is right.
    #[inline]
    fn start_inside_previous(&self) -> Option<usize> {
        let previous = self.run.entries.last()?.span();
        (previous.len() > 1).then_some(previous.start + 1)
    }
}

impl<'s, S: Source + ?Sized> Part<'s, S> {
    /// A lexer at the first character from `position` on.
    fn lexer_at<T: Lex<'s, Source = S>>(&self, position: usize) -> Lexer<'s, Guessed<T>> {
        let mut state = LexerState::<T::Machine>::new(true);
        state.window = self.window;
        state.window.is_open = true;
        if let Some(modes) = state.modes.get() {
            modes.switch(self.mode);
        }
        let lexer = Suspended {
            at: self.next_boundary(position),
            extras: (),
            state,
        };
        let end = self.next_boundary(self.span.end);
        Lexer::resume(self.source.slice(0..end), lexer)
    }

    fn next_boundary(&self, mut position: usize) -> usize {
        while !self.source.is_boundary(position) {
            position += 1;
        }
        position
    }
}
