//! Sharing the parts of a source between the calling thread and the *workers*, which make guesses.
//!
//! The calling thread goes through the parts in order. It follows a part's guess if that is ready,
//! and otherwise lexes the part itself. So it never waits, however slow a worker is.
//!
//! Workers guess only a few parts ahead, which bounds their memory and what they can waste. Of
//! those they take the furthest first. That leaves the nearer ones to the calling thread whenever
//! it has time for them, so the load balances itself.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::guess::Guess;

/// How many parts ahead are open for guessing, for each thread.
const PARTS_AHEAD: usize = 6;

pub(super) struct Schedule {
    state: Mutex<State>,
    /// Tells workers that another part is open, or that none will be.
    has_changed: Condvar,
}

struct State {
    /// The next parts that the calling thread will come to.
    slots: VecDeque<Slot>,
    /// The number of the part in the first slot.
    first: usize,
    /// The number of all parts.
    parts: usize,
    /// The mode in which guesses begin.
    mode: usize,
    /// Guesses that have been followed, whose memory is used again.
    spares: Vec<Guess>,
}

enum Slot {
    Open,
    Claimed,
    Ready(Guess),
}

/// A part that a worker has claimed.
pub(super) struct Task {
    pub(super) part: usize,
    pub(super) mode: usize,
    /// Where the guess goes.
    pub(super) guess: Guess,
}

impl Schedule {
    /// The calling thread begins with part 0, which it does not ask for.
    #[inline]
    pub(super) fn new(parts: usize, threads: usize, mode: usize) -> Self {
        let open_parts = (parts - 1).min(threads * PARTS_AHEAD);
        let state = State {
            slots: (0..open_parts).map(|_| Slot::Open).collect(),
            first: 1,
            parts,
            mode,
            spares: Vec::new(),
        };
        Self {
            state: Mutex::new(state),
            has_changed: Condvar::new(),
        }
    }

    /// Waits for an open part, and claims it. Returns `None` once there will be no more.
    #[inline]
    pub(super) fn claim(&self) -> Option<Task> {
        let mut state = self.lock();
        loop {
            let is_open = |slot: &Slot| matches!(slot, Slot::Open);
            if let Some(index) = state.slots.iter().rposition(is_open) {
                state.slots[index] = Slot::Claimed;
                return Some(Task {
                    part: state.first + index,
                    mode: state.mode,
                    guess: state.spares.pop().unwrap_or_default(),
                });
            }
            if !state.has_later_parts() {
                return None;
            }
            let woken = self.has_changed.wait(state);
            state = woken.unwrap_or_else(PoisonError::into_inner);
        }
    }

    /// Hands in a guess. It comes too late if the calling thread has reached its part.
    #[inline]
    pub(super) fn deliver(&self, task: Task) {
        let mut state = self.lock();
        match task.part.checked_sub(state.first) {
            Some(index) => state.slots[index] = Slot::Ready(task.guess),
            None => state.spares.push(task.guess),
        }
    }

    /// Moves the calling thread on to the next part, and returns its guess if that is ready.
    ///
    /// `followed` is the previous guess, and `mode` is the mode for guesses from now on.
    #[inline]
    pub(super) fn advance(&self, followed: Option<Guess>, mode: usize) -> Option<Guess> {
        let mut state = self.lock();
        state.spares.extend(followed);
        state.mode = mode;
        if state.has_later_parts() {
            state.slots.push_back(Slot::Open);
        }
        state.first += 1;
        let slot = state.slots.pop_front();
        drop(state);
        self.has_changed.notify_one();
        match slot {
            Some(Slot::Ready(guess)) => Some(guess),
            _ => None,
        }
    }

    /// Returns a guard that sends the workers home when it is dropped, even by a callback's panic.
    #[inline]
    pub(super) fn close_on_drop(&self) -> impl Drop {
        Closer(self)
    }

    /// No code of the user's runs under the lock, so the state is whole even after a panic.
    #[inline]
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    #[inline]
    fn has_later_parts(&self) -> bool {
        self.first + self.slots.len() < self.parts
    }
}

struct Closer<'a>(&'a Schedule);

impl Drop for Closer<'_> {
    #[inline]
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.slots.clear();
        state.first = state.parts;
        drop(state);
        self.0.has_changed.notify_all();
    }
}
