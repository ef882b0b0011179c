//! Following a guess with the real lexer.
//!
//! The lexer runs on until it is at the end of a guessed match, in the mode that the guess has
//! there. That place is a *seam*. From there it only runs the real action of each hole. If an
//! action leaves the lexer anywhere else than the guess expects, as a callback that bumps does, the
//! lexer looks for the next seam.
//!
//! Invariant: at each action, and at the end, the lexer is as it would be without any guess.
//!
//! Cost: no match is found twice by the real lexer. After each try that gains little, it lexes
//! twice as far before the next, so a useless guess is soon out of its way.

use core::mem;

use super::entry::Entry;
use super::fill::{Filler, run_action};
use super::guess::{Guess, Hole, Turn};
use super::store::Run;
use crate::lexer::action::ActionResult;
use crate::lexer::cursor::Lexer;
use crate::lexer::lex::{Item, Lex};
use crate::lexer::machine::Machine;
use crate::lexer::mode_stack::ModeStack;

/// A seam has paid for itself if this many matches follow it.
const WORTHWHILE_MATCHES: usize = 8;

/// The modes and the bodies that a guess expects from some position on.
struct Course<'a> {
    mode: usize,
    turns: &'a [Turn],
}

impl<'a> Course<'a> {
    #[inline]
    fn at(position: usize, turns: &'a [Turn], first_mode: usize) -> Self {
        let passed = turns.partition_point(|turn| turn.end as usize <= position);
        let (earlier, turns) = turns.split_at(passed);
        let mode = earlier
            .last()
            .map_or(first_mode, |it| it.next_mode as usize);
        Self { mode, turns }
    }

    /// Moves past `entry`, and returns the end of its pattern's match.
    #[inline(always)]
    fn pass(&mut self, entry: Entry) -> usize {
        match self.turns {
            [turn, later @ ..] if turn.end == entry.end => {
                self.turns = later;
                self.mode = turn.next_mode as usize;
                turn.match_end as usize
            }
            _ => entry.end as usize,
        }
    }
}

impl<'s, T: Lex<'s>> Filler<'s, T> {
    /// Lexes up to the end of `guess`, and returns how many of its matches were of use.
    ///
    /// If the last `fewest_adopted` or more hold, the buffer may take the guess's entries away.
    pub(super) fn follow(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        guess: &mut Guess<Item<'s, T>>,
        fewest_adopted: usize,
    ) -> usize {
        let [first, .., last] = guess.run.entries[..] else {
            return 0;
        };
        let end = last.span().end;
        let mut used = 0;
        // The first entry that the lexer has not passed.
        let mut next = 1;
        let mut stride = 1;
        self.lex_up_to(lexer, first.span().end);
        while !self.is_done && lexer.next_start() < end {
            let position = lexer.next_start();
            while guess.run.entries[next].span().end <= position {
                next += 1;
            }
            if guess.run.entries[next - 1].span().end == position {
                let left = guess.run.entries.len() - next;
                let taken = if Self::HAS_LAYOUT {
                    self.take_each_match(lexer, guess, next)
                } else {
                    self.fill_holes(lexer, guess, next, fewest_adopted)
                };
                used += taken;
                next += taken;
                if taken == left {
                    break;
                } else if taken >= WORTHWHILE_MATCHES {
                    stride = 1;
                }
            }
            self.lex_up_to(lexer, lexer.next_start().saturating_add(stride).min(end));
            stride = stride.saturating_mul(2);
        }
        used
    }

    /// Takes the guessed matches from `first` on for as long as they are the real ones, and returns
    /// their number. The lexer is at the end of the one before.
    ///
    /// Layout adds tokens to every line, so there is no use in keeping the guess's entries.
    #[inline(never)]
    fn take_each_match(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        guess: &Guess<Item<'s, T>>,
        first: usize,
    ) -> usize {
        let mut course = Course::at(lexer.next_start(), &guess.turns, guess.first_mode);
        if !self.is_in(lexer, course.mode) {
            return 0;
        }
        let entries = &guess.run.entries[first..];
        for (index, &entry) in entries.iter().enumerate() {
            let is_plain = entry.value < T::Machine::plain_outcomes();
            if is_plain && Self::is_content(entry.value) && Self::is_inside_line(lexer) {
                lexer.set_match(entry.span());
                self.buffer.store.tail.entries.push(entry);
                continue;
            }
            lexer.set_match(entry.span().start..course.pass(entry));
            self.take_match(lexer, entry.value);
            if !self.is_at(lexer, entry, course.mode) {
                return index + 1;
            }
        }
        entries.len()
    }

    /// The same without layout, where only the holes need to be read.
    #[inline(never)]
    fn fill_holes(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        guess: &mut Guess<Item<'s, T>>,
        first: usize,
        fewest_adopted: usize,
    ) -> usize {
        let position = lexer.next_start();
        let mut course = Course::at(position, &guess.turns, guess.first_mode);
        if !self.is_in(lexer, course.mode) {
            return 0;
        }
        let Guess { run, holes, .. } = guess;
        let passed = holes.partition_point(|hole| hole.entry.span().end <= position);
        // The entries from `unstored` up to the hole at hand are right, but not yet in the buffer.
        let mut unstored = first;
        for &Hole { entry: hole, slot } in &holes[passed..] {
            lexer.set_match(hole.span().start..course.pass(hole));
            let is_as_guessed = |filler: &Self, lexer: &Lexer<'s, T>| {
                (lexer.start..lexer.end) == hole.span() && filler.is_at(lexer, hole, course.mode)
            };
            let item = match run_action(lexer, hole.value) {
                ActionResult::Token(token) if is_as_guessed(self, lexer) => {
                    run.values[slot as usize] = Some(Ok(token));
                    continue;
                }
                ActionResult::Skip => None,
                result => match self.item_of(lexer, result) {
                    Some(item) if is_as_guessed(self, lexer) => {
                        run.values[slot as usize] = Some(item);
                        continue;
                    }
                    item => item,
                },
            };
            unstored = self.move_entries(run, unstored, hole.start);
            if let Some(item) = item {
                self.push_value(lexer, item);
            }
            unstored += 1;
            if !self.is_at(lexer, hole, course.mode) {
                return unstored - first;
            }
        }

        let taken = run.entries.len() - first;
        let rest = &run.entries[unstored..];
        if let Some(last) = rest.last() {
            lexer.set_match(last.span());
        }
        // The entries before `unstored` would only take up room, so they must be few.
        if rest.len() >= fewest_adopted.max(unstored) {
            self.buffer.store.adopt(mem::take(run), unstored);
        } else {
            self.move_entries(run, unstored, u32::MAX);
        }
        taken
    }

    /// Moves the entries of `run` from `next` on into the buffer, as far as they start before
    /// `limit`. Returns the index of the first that does not.
    fn move_entries(&mut self, run: &mut Run<Item<'s, T>>, mut next: usize, limit: u32) -> usize {
        let plain_outcomes = T::Machine::plain_outcomes();
        let tail = &mut self.buffer.store.tail;
        while let Some(&entry) = run.entries.get(next)
            && entry.start < limit
        {
            match entry.value.checked_sub(plain_outcomes) {
                Some(slot) => tail.push(entry, run.values[slot as usize].take(), plain_outcomes),
                None => tail.entries.push(entry),
            }
            next += 1;
        }
        next
    }

    /// Whether the lexer goes on at the end of `entry`, in `mode`.
    #[inline(always)]
    fn is_at(&self, lexer: &Lexer<'s, T>, entry: Entry, mode: usize) -> bool {
        lexer.next_start() == entry.span().end && self.is_in(lexer, mode)
    }

    /// Whether the lexer is in `mode`, and goes on in the source of the guess. A callback can
    /// replace the whole lexer.
    #[inline(always)]
    fn is_in(&self, lexer: &Lexer<'s, T>, mode: usize) -> bool {
        lexer.state.modes.current() == mode
            && core::ptr::eq(lexer.source, self.buffer.source)
            && !self.is_done
    }
}
