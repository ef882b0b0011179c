//! Maximal munch: the longest match from a position, one byte at a time.

use super::ghosts::{Depth, LONG_SCAN};
use super::{Automaton, DEAD, FINAL, Haunt};

/// The bytes at hand.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether more may follow.
    pub(crate) open: bool,
}

/// A scan reached the end of an open text in this state, and needs more to decide.
pub(crate) struct Starved(pub(crate) u32);

/// The outcome and the end of the longest match that begins at `start` in `state`.
///
/// Calls that share `ghosts` must not start before the end of an earlier call's match.
#[inline]
pub(crate) fn munch<A: Automaton>(
    text: Text<'_>,
    state: u32,
    start: usize,
    ghosts: &mut A::Ghosts,
) -> Result<Option<(u32, usize)>, Starved> {
    if ghosts.haunts(start) {
        haunted::<A>(text, state, start, ghosts)
    } else {
        scan::<A, false>(text, state, start, ghosts)
    }
}

#[cold]
fn haunted<A: Automaton>(
    text: Text<'_>,
    state: u32,
    start: usize,
    ghosts: &mut A::Ghosts,
) -> Result<Option<(u32, usize)>, Starved> {
    ghosts.view().begin::<A>(Depth::Scan, text.bytes, start);
    scan::<A, true>(text, state, start, ghosts)
}

#[inline(always)]
fn scan<A: Automaton, const HAUNTED: bool>(
    text: Text<'_>,
    mut state: u32,
    mut at: usize,
    ghosts: &mut A::Ghosts,
) -> Result<Option<(u32, usize)>, Starved> {
    let (mut best, mut end, mut end_state) = (0, at, state);
    let mut starved = DEAD;
    loop {
        let label = A::label(state);
        let mut value = label >> 1;
        if !A::DECISIONS.is_empty() && value > A::OUTCOMES {
            let decision = A::DECISIONS[(value - A::OUTCOMES - 1) as usize];
            value = decide::<A>(text, decision, at, ghosts).unwrap_or_else(|Starved(state)| {
                starved = state;
                0
            });
        }
        if value != 0 && A::accepts(value, at == text.bytes.len()) {
            (best, end, end_state, starved) = (value, at, state, DEAD);
        }
        let Some(&byte) = text.bytes.get(at) else {
            if text.open && label & FINAL == 0 {
                starved = state;
            }
            break;
        };
        state = A::step(state, byte);
        if state == DEAD {
            break;
        }
        at += 1;
        if HAUNTED
            && ghosts
                .view()
                .meet::<A>(Depth::Scan, text.bytes, state, at)
                .is_some()
        {
            break;
        }
    }
    if starved != DEAD {
        return Err(Starved(starved));
    }
    if at - end > LONG_SCAN {
        ghosts.view().remember(end_state, end, at, 0);
    }
    Ok(best.checked_sub(1).map(|outcome| (outcome, end)))
}

/// Runs a decision automaton on what follows `start`. The answer is a label's value.
fn decide<A: Automaton>(
    text: Text<'_>,
    decision: u32,
    start: usize,
    ghosts: &mut A::Ghosts,
) -> Result<u32, Starved> {
    let haunted = ghosts.haunts(start);
    let mut ghosts = ghosts.view();
    if haunted {
        ghosts.begin::<A>(Depth::LookAhead, text.bytes, start);
    }
    let (mut state, mut at) = (decision, start);
    let verdict = loop {
        let label = A::label(state);
        match text.bytes.get(at) {
            _ if label & FINAL != 0 => break label >> 1,
            None if text.open => return Err(Starved(state)),
            None => break label >> 1,
            Some(&byte) => state = A::step(state, byte),
        }
        if state == DEAD {
            break 0;
        }
        at += 1;
        if haunted && let Some(verdict) = ghosts.meet::<A>(Depth::LookAhead, text.bytes, state, at)
        {
            break verdict;
        }
    };
    if at - start > LONG_SCAN {
        ghosts.remember(decision, start, at, verdict);
    }
    Ok(verdict)
}

/// The length of the longest prefix of `bytes` that is accepted from `state`, for a scan that stands alone.
#[inline]
pub(crate) fn longest_prefix<A: Automaton>(mut state: u32, bytes: &[u8]) -> Option<usize> {
    let accepts =
        |state, at_end| A::label(state) >> 1 != 0 && A::accepts(A::label(state) >> 1, at_end);
    let mut longest = None;
    for (at, &byte) in bytes.iter().enumerate() {
        if accepts(state, false) {
            longest = Some(at);
        }
        state = A::step(state, byte);
        if state == DEAD {
            return longest;
        }
    }
    if accepts(state, true) {
        Some(bytes.len())
    } else {
        longest
    }
}
