//! What keeps longest-match scanning linear.
//!
//! A scan may read far and then fall back, and so may the next. Reps (1998) remembers each failed pair of
//! state and position. We remember only where a long scan began, as a *ghost*, and replay it beside later
//! scans: one that meets a ghost, in the same state at the same place, will end as the ghost did, and
//! stops. So ghosts that overlap are in different states, and constant room is enough.

use super::Automaton;

/// Scans that waste fewer bytes are cheaper to repeat than to remember.
pub(super) const LONG_SCAN: usize = 32;

/// Which of a ghost's cursors is meant. Each starts from the one before and runs further ahead.
#[derive(Clone, Copy)]
pub(super) enum Depth {
    /// At the start of the token.
    Token,
    /// Beside the scan for a match.
    Scan,
    /// Beside a look-ahead from there.
    LookAhead,
}

#[derive(Clone, Copy, Debug, Default)]
struct Ghost {
    states: [u32; 3],
    /// What the scan found: a label's value.
    verdict: u32,
    positions: [usize; 3],
    /// The last position that the scan reached.
    until: usize,
}

impl Ghost {
    /// Moves a cursor up to `to`. A ghost that begins further on waits there.
    fn advance<A: Automaton>(&mut self, depth: Depth, bytes: &[u8], to: usize) {
        let (state, at) = (
            &mut self.states[depth as usize],
            &mut self.positions[depth as usize],
        );
        while *at < to && to <= self.until {
            *state = A::step(*state, bytes[*at]);
            *at += 1;
        }
    }
}

/// Room for `N` ghosts. A slot whose scan lies behind the lexer is free.
#[derive(Clone, Debug)]
pub struct Ghosts<const N: usize> {
    slots: [Ghost; N],
    used: usize,
    horizon: usize,
}

impl<const N: usize> Default for Ghosts<N> {
    #[inline]
    fn default() -> Self {
        Self {
            slots: [Ghost::default(); N],
            used: 0,
            horizon: 0,
        }
    }
}

/// [`Ghosts`] of any size.
#[allow(
    unreachable_pub,
    reason = "public traits name it, which older compilers overlook"
)]
pub trait Haunt: Clone + Default + core::fmt::Debug + Send + Sync {
    /// Whether a scan from `start` can meet a ghost.
    fn haunts(&self, start: usize) -> bool;
    #[doc(hidden)]
    fn view(&mut self) -> View<'_>;
}

impl<const N: usize> Haunt for Ghosts<N> {
    #[inline(always)]
    fn haunts(&self, start: usize) -> bool {
        N > 0 && start < self.horizon
    }

    #[inline(always)]
    fn view(&mut self) -> View<'_> {
        View {
            slots: &mut self.slots,
            used: &mut self.used,
            horizon: &mut self.horizon,
        }
    }
}

#[derive(Debug)]
#[allow(
    unreachable_pub,
    reason = "public traits name it, which older compilers overlook"
)]
pub struct View<'a> {
    slots: &'a mut [Ghost],
    used: &'a mut usize,
    horizon: &'a mut usize,
}

impl View<'_> {
    /// Readies the cursors at `depth` for a run that begins at `start`.
    pub(super) fn begin<A: Automaton>(&mut self, depth: Depth, bytes: &[u8], start: usize) {
        let outer = if matches!(depth, Depth::LookAhead) {
            Depth::Scan
        } else {
            Depth::Token
        };
        for ghost in &mut self.slots[..*self.used] {
            ghost.advance::<A>(outer, bytes, start);
            ghost.states[depth as usize] = ghost.states[outer as usize];
            ghost.positions[depth as usize] = ghost.positions[outer as usize];
        }
    }

    /// The verdict of a ghost that is in `state` at `at`.
    pub(super) fn meet<A: Automaton>(
        &mut self,
        depth: Depth,
        bytes: &[u8],
        state: u32,
        at: usize,
    ) -> Option<u32> {
        self.slots[..*self.used].iter_mut().find_map(|ghost| {
            ghost.advance::<A>(depth, bytes, at);
            (ghost.positions[depth as usize] == at && ghost.states[depth as usize] == state)
                .then_some(ghost.verdict)
        })
    }

    /// Remembers the scan that was in `state` at `from`, in place of the ghost with the least to offer.
    pub(super) fn remember(&mut self, state: u32, from: usize, until: usize, verdict: u32) {
        let worth = |ghost: &&mut Ghost| {
            let begins = ghost.positions[Depth::Token as usize];
            (
                begins <= from && from < ghost.until,
                ghost.until.saturating_sub(begins.max(from)),
            )
        };
        let is_spent = |ghost: &Ghost| ghost.until <= from;
        if *self.used < self.slots.len() && !self.slots[..*self.used].iter().any(is_spent) {
            *self.used += 1;
        }
        if let Some(slot) = self.slots[..*self.used].iter_mut().min_by_key(worth) {
            *slot = Ghost {
                states: [state; 3],
                verdict,
                positions: [from; 3],
                until,
            };
            *self.horizon = until.max(*self.horizon);
        }
    }

    /// Gets ready for the first `dropped` bytes of the buffer to go.
    pub(crate) fn rebase<A: Automaton>(&mut self, bytes: &[u8], dropped: usize) {
        self.begin::<A>(Depth::Scan, bytes, dropped);
        for ghost in &mut self.slots[..*self.used] {
            if ghost.until <= dropped {
                *ghost = Ghost::default();
            } else {
                ghost.until -= dropped;
                ghost.positions = [ghost.positions[Depth::Token as usize] - dropped; 3];
            }
        }
        *self.horizon = self.horizon.saturating_sub(dropped);
    }
}
