//! Sharing the parts of a source between the calling thread and the *workers*, which make guesses.
//!
//! The calling thread goes through the parts in order. It follows a part's guess if that is ready,
//! and otherwise lexes the part itself. So it never waits, however slow a worker is.
//!
//! Workers guess only a few parts ahead, which bounds their memory and what they can waste. Of
//! those they take the furthest first. That leaves the nearer ones to the calling thread whenever
//! it has time for them, so the load balances itself.
//!
//! On some texts no guess is of use. Only a few parts are opened then, until one is.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::guess::Guess;

/// How many parts ahead are open for guessing, for each thread.
const PARTS_AHEAD: usize = 6;

/// After this many wasted guesses in a row, only one part in [`PARTS_FOR_A_RETRY`] is opened.
const MOST_WASTED_GUESSES: usize = 8;
const PARTS_FOR_A_RETRY: usize = 16;

pub(super) struct Schedule<Item> {
    state: Mutex<State<Item>>,
    /// Tells workers that another part is open, or that none will be.
    has_changed: Condvar,
}

struct State<Item> {
    /// The next parts that the calling thread will come to.
    slots: VecDeque<Slot<Item>>,
    /// The number of the part in the first slot.
    first: usize,
    /// The number of all parts.
    parts: usize,
    /// How many workers wait for a part.
    idle: usize,
    /// The mode in which guesses begin.
    mode: usize,
    /// How many guesses have come too late or been wrong, since the last that was of use.
    wasted: usize,
    /// Guesses that have been followed, whose memory is used again.
    spares: Vec<Guess<Item>>,
}

enum Slot<Item> {
    Open,
    /// A worker is at it, or none may be.
    Closed,
    Ready(Guess<Item>),
}

/// A part that a worker has claimed.
pub(super) struct Task<Item> {
    pub(super) part: usize,
    pub(super) mode: usize,
    /// Where the guess goes.
    pub(super) guess: Guess<Item>,
}

impl<Item> Schedule<Item> {
    /// The calling thread begins with part 0, which it does not ask for.
    pub(super) fn new(parts: usize, threads: usize, mode: usize) -> Self {
        let open_parts = (parts - 1).min(threads * PARTS_AHEAD);
        let state = State {
            slots: (0..open_parts).map(|_| Slot::Open).collect(),
            first: 1,
            parts,
            mode,
            wasted: 0,
            idle: 0,
            spares: Vec::new(),
        };
        Self {
            state: Mutex::new(state),
            has_changed: Condvar::new(),
        }
    }

    /// Waits for an open part, and claims it. Returns `None` once there will be no more.
    pub(super) fn claim(&self) -> Option<Task<Item>> {
        let mut state = self.lock();
        loop {
            let is_open = |slot: &Slot<Item>| matches!(slot, Slot::Open);
            if let Some(index) = state.slots.iter().rposition(is_open) {
                state.slots[index] = Slot::Closed;
                return Some(Task {
                    part: state.first + index,
                    mode: state.mode,
                    guess: state.spares.pop().unwrap_or_default(),
                });
            }
            if !state.has_later_parts() {
                return None;
            }
            state.idle += 1;
            let woken = self.has_changed.wait(state);
            state = woken.unwrap_or_else(PoisonError::into_inner);
            state.idle -= 1;
        }
    }

    /// Hands in a guess. It comes too late if the calling thread has reached its part.
    pub(super) fn deliver(&self, task: Task<Item>) {
        let mut state = self.lock();
        match task.part.checked_sub(state.first) {
            Some(index) => state.slots[index] = Slot::Ready(task.guess),
            None => state.take_back(task.guess, false),
        }
    }

    /// Takes back a guess that the calling thread has followed.
    pub(super) fn take_back(&self, guess: Guess<Item>, was_of_use: bool) {
        self.lock().take_back(guess, was_of_use);
    }

    /// Moves the calling thread on to the next part, and returns its guess if that is ready.
    ///
    /// Guesses begin in `mode` from now on.
    pub(super) fn advance(&self, mode: usize) -> Option<Guess<Item>> {
        let mut state = self.lock();
        state.mode = mode;
        if state.has_later_parts() {
            state.add_slot();
        }
        state.first += 1;
        let slot = state.slots.pop_front();
        // To notify is a system call, even if nobody waits.
        let has_idle_worker = state.idle > 0;
        drop(state);
        if has_idle_worker {
            self.has_changed.notify_one();
        }
        match slot {
            Some(Slot::Ready(guess)) => Some(guess),
            _ => None,
        }
    }

    /// Returns a guard that sends the workers home when it is dropped, even by a callback's panic.
    pub(super) fn close_on_drop(&self) -> impl Drop {
        Closer(self)
    }

    /// No code of the user's runs under the lock, so the state is whole even after a panic.
    fn lock(&self) -> MutexGuard<'_, State<Item>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<Item> State<Item> {
    fn has_later_parts(&self) -> bool {
        self.first + self.slots.len() < self.parts
    }

    fn add_slot(&mut self) {
        if self.wasted < MOST_WASTED_GUESSES || self.first.is_multiple_of(PARTS_FOR_A_RETRY) {
            self.slots.push_back(Slot::Open);
        } else {
            self.slots.push_back(Slot::Closed);
        }
    }

    fn take_back(&mut self, guess: Guess<Item>, was_of_use: bool) {
        self.wasted = if was_of_use { 0 } else { self.wasted + 1 };
        self.spares.push(guess);
    }
}

struct Closer<'a, Item>(&'a Schedule<Item>);

impl<Item> Drop for Closer<'_, Item> {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.slots.clear();
        state.first = state.parts;
        drop(state);
        self.0.has_changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PARTS: usize = 1000;

    /// Goes through all parts with workers that are always in time. Returns how many were guessed.
    fn count_guesses(is_of_use: impl Fn(usize) -> bool) -> usize {
        let schedule = Schedule::<()>::new(PARTS, 2, 0);
        let has_open_part = || {
            let slots = &schedule.lock().slots;
            slots.iter().any(|slot| matches!(slot, Slot::Open))
        };
        let mut count = 0;
        for part in 1..PARTS {
            while has_open_part() {
                schedule.deliver(schedule.claim().unwrap());
            }
            if let Some(guess) = schedule.advance(0) {
                count += 1;
                schedule.take_back(guess, is_of_use(part));
            }
        }
        assert!(schedule.claim().is_none());
        assert!(schedule.lock().spares.len() <= 2 * PARTS_AHEAD);
        count
    }

    #[test]
    fn guessing_slows_down_while_it_is_of_no_use() {
        assert_eq!(count_guesses(|_| true), PARTS - 1);
        assert!(count_guesses(|_| false) < PARTS / 10);
        assert!(count_guesses(|part| part > PARTS / 2) > PARTS / 2);
    }

    #[test]
    fn a_late_guess_is_not_taken_for_another_part() {
        let schedule = Schedule::<()>::new(PARTS, 1, 0);
        let task = schedule.claim().unwrap();
        for _ in 0..task.part {
            assert!(schedule.advance(0).is_none());
        }
        schedule.deliver(task);
        assert!((0..PARTS_AHEAD).all(|_| schedule.advance(0).is_none()));
    }
}
