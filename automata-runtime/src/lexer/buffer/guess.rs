//! Guessing the matches in a part of the source, without knowing what comes before it.
//!
//! Idea: the next match depends only on the text, the position and the mode. So a *guess* is a chain
//! of such facts, from some position and mode on. They are all true, but they are of use only from
//! where the real lexer joins the chain.
//!
//! Invariant: no code of the user's runs here, and no token is made. A match that needs either, or
//! that changes the lexer's state, is left as a *hole* for the real lexer to fill.
//!
//! Cost: that of lexing the part by itself. The guess sees the source only up to the end of its
//! part, as a stream would, and stops at the first match that could depend on more.

use alloc::vec::Vec;

use super::entry::Entry;
use crate::Span;
use crate::lexer::action::ActionResult;
use crate::lexer::cursor::{Lexer, Suspended};
use crate::lexer::drive_layout::role_of;
use crate::lexer::feedback::NoParser;
use crate::lexer::find::find_match_at;
use crate::lexer::guessed::Guessed;
use crate::lexer::layout::{LayoutState, Role};
use crate::lexer::lex::Lex;
use crate::lexer::machine::{Found, Machine};
use crate::lexer::mode_stack::ModeStack;
use crate::lexer::source::Source;
use crate::lexer::state::LexerState;
use crate::lexer::watcher::Unwatched;
use crate::lexer::window::Window;

/// A guess starts again if it meets an error within this many bytes of its cut.
const PROBE_LENGTH: usize = 256;
/// It does so at most this often.
const MOST_RESTARTS: usize = 4;

/// A chain of matches, each of which a lexer finds next if it is at the end of the one before.
#[derive(Default)]
pub(super) struct Guess {
    /// The matches, but for skips that have no effect. The value of each is its outcome.
    pub(super) entries: Vec<Entry>,
    pub(super) holes: Vec<Hole>,
    /// The mode before the first hole.
    first_mode: usize,
}

/// A match that is more than a plain token.
#[derive(Clone, Copy)]
pub(super) struct Hole {
    /// Its index among the entries.
    pub(super) index: u32,
    /// Where the pattern's match ends. The entry of a nested or fenced token goes on from there.
    pub(super) match_end: u32,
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

impl Guess {
    /// Replaces this by the guess for `part`.
    #[inline(never)]
    pub(super) fn make<'s, T: Lex<'s>>(&mut self, part: &Part<'s, T::Source>) {
        let has_layout = <T::Machine as Machine>::Layout::IS_ON;
        let mut lexer = self.start::<T>(part, part.span.start);
        let mut restarts = 0;
        // Under layout, the first content after a line break may open or close blocks.
        let mut may_begin_line = has_layout;
        let mut position = lexer.end;
        loop {
            let outcome = find_match_at::<_, Unwatched>(&mut lexer, position, &mut NoParser);
            position = lexer.end;
            if outcome == Found::NEEDS_INPUT {
                return;
            }
            let mut role = Role::Content;
            if has_layout {
                role = role_of::<T::Machine>(outcome);
            }
            let is_plain = outcome < T::Machine::plain_outcomes();
            if is_plain && role == Role::Content && !may_begin_line {
                self.entries
                    .push(Entry::new(lexer.start..lexer.end, outcome));
                continue;
            }
            if outcome == Found::NO_MATCH
                && restarts < MOST_RESTARTS
                && let Some(start) = self.better_start(part, lexer.start)
            {
                restarts += 1;
                lexer = self.start::<T>(part, start);
                position = lexer.end;
                continue;
            }

            let match_end = lexer.end;
            let result = T::__rehearse(&mut lexer, outcome);
            position = lexer.end;
            let entry = Entry::new(lexer.start..lexer.end, outcome);
            let breaks_line = role == Role::Gap && lexer.slice().bytes().contains(&b'\n');
            match result {
                Some(ActionResult::NeedsInput) => return,
                Some(ActionResult::Skip) if !breaks_line => continue,
                _ => {}
            }
            may_begin_line = breaks_line || (may_begin_line && role == Role::Gap);
            self.holes.push(Hole {
                index: self.entries.len() as u32,
                match_end: match_end as u32,
                next_mode: lexer.state.modes.current() as u32,
            });
            self.entries.push(entry);
        }
    }

    /// Empties this guess, and returns a lexer at the first character from `position` on.
    fn start<'s, T: Lex<'s>>(
        &mut self,
        part: &Part<'s, T::Source>,
        position: usize,
    ) -> Lexer<'s, Guessed<T>> {
        self.entries.clear();
        self.holes.clear();
        self.first_mode = part.mode;

        let mut state = LexerState::<T::Machine>::new(true);
        state.window = part.window;
        state.window.is_open = true;
        if let Some(modes) = state.modes.get() {
            modes.switch(part.mode);
        }
        let lexer = Suspended {
            at: next_boundary(part.source, position),
            extras: (),
            state,
        };
        let end = next_boundary(part.source, part.span.end);
        Lexer::resume(part.source.slice(0..end), lexer)
    }

    /// Where to start again after an error at `position`, if that suggests a cut inside a string.
    ///
    /// Such a guess takes each closing quote for an opening one, and may never recover. In
    /// `b", "c"` it finds the string `", "` and then the error `c`. One byte into that string, it
    /// is right.
    #[cold]
    fn better_start<S: ?Sized>(&self, part: &Part<'_, S>, position: usize) -> Option<usize> {
        let previous = self.entries.last()?;
        let is_suspect = position - part.span.start < PROBE_LENGTH
            && previous.value != Found::NO_MATCH
            && previous.span().len() > 1;
        is_suspect.then(|| previous.span().start + 1)
    }

    /// The number of holes before the entry at `index`, and the mode in which that was found.
    #[inline]
    pub(super) fn state_before(&self, index: usize) -> (usize, usize) {
        let holes = &self.holes;
        let count = holes.partition_point(|hole| (hole.index as usize) < index);
        let latest = holes[..count].last();
        let mode = latest.map_or(self.first_mode, |hole| hole.next_mode as usize);
        (count, mode)
    }
}

fn next_boundary<S: Source + ?Sized>(source: &S, mut position: usize) -> usize {
    while !source.is_boundary(position) {
        position += 1;
    }
    position
}
