//! Maximal munch: the longest match from a position, found one byte at a time.

use core::ops::Range;

use super::dfa::Dfa;
use super::label::{Label, Value};
use super::memo::{Memo, RunKind};
use super::state::DEAD;
use super::trail::Trail;

/// The bytes at hand.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether more input may follow them.
    pub(crate) is_open: bool,
}

/// The longest match from some position.
pub(crate) struct Match {
    pub(crate) outcome: u32,
    pub(crate) end: usize,
}

/// A run has reached the end of an open text in `state`, and the answer depends on what follows.
pub(crate) struct NeedsInput {
    pub(crate) state: u32,
}

/// The longest match that begins at `start` in `state`.
///
/// Calls that share a `memo` must have the same `text`. They may come in any order, and the same
/// call may be repeated. Their total time is linear if each starts where the last match ended.
///
/// With `NOTES_REACH`, the memo is told if the scan has read far past the match.
#[inline]
pub(crate) fn longest_match<D: Dfa, const NOTES_REACH: bool>(
    text: Text<'_>,
    state: u32,
    start: usize,
    memo: &mut D::Memo,
) -> Result<Option<Match>, NeedsInput> {
    if D::Memo::IS_ON && memo.covers(RunKind::Scan, start) {
        scan_with_checkpoints::<D>(text, state, start, memo)
    } else {
        scan::<D, false, NOTES_REACH>(text, state, start, memo)
    }
}

#[cold]
fn scan_with_checkpoints<D: Dfa>(
    text: Text<'_>,
    state: u32,
    start: usize,
    memo: &mut D::Memo,
) -> Result<Option<Match>, NeedsInput> {
    scan::<D, true, true>(text, state, start, memo)
}

#[inline(always)]
fn scan<D: Dfa, const WITH_CHECKPOINTS: bool, const NOTES_REACH: bool>(
    text: Text<'_>,
    mut state: u32,
    start: usize,
    memo: &mut D::Memo,
) -> Result<Option<Match>, NeedsInput> {
    let mut trail = Trail::new(RunKind::Scan, start);
    if WITH_CHECKPOINTS {
        trail.place_next_stop::<D>(text.bytes, memo);
    }
    let mut at = start;
    let mut best_value = Value::REJECTS;
    let mut best_end = start;
    // The state of a run that could still give a longer match than the best, or `DEAD`.
    let mut undecided = DEAD;
    loop {
        // A skip would jump over checkpoints.
        if !WITH_CHECKPOINTS {
            (state, at) = D::skip_run(state, text.bytes, at);
        }
        let label = Label(D::label(state));
        let mut value = label.value();
        if let Some(decision) = value.decision::<D>() {
            value = match look_ahead::<D>(text, decision, at, memo) {
                Verdict::Value(value) => value,
                Verdict::Undecided { state } => {
                    undecided = state;
                    Value::REJECTS
                }
            };
        }
        if value.accepts_at::<D>(text.bytes, at) {
            best_value = value;
            best_end = at;
            undecided = DEAD;
        }
        // A checkpoint says that no match ends *after* it. One may end right at it, so the memo is
        // asked only once the match here has been noted.
        if WITH_CHECKPOINTS
            && trail
                .known_result::<D>(text.bytes, state, at, memo)
                .is_some()
        {
            break;
        }
        let Some(&byte) = text.bytes.get(at) else {
            if text.is_open && !label.is_final() {
                undecided = state;
            }
            break;
        };
        state = D::step(state, byte);
        if state == DEAD {
            break;
        }
        at += 1;
    }
    if undecided != DEAD {
        return Err(NeedsInput { state: undecided });
    }
    if WITH_CHECKPOINTS {
        trail.record(best_end, Verdict::Value(Value::REJECTS).pack(), memo);
    }
    if D::Memo::has_room(RunKind::Scan) && at - best_end > D::THRESHOLDS.long_run {
        memo.extend_horizon(RunKind::Scan, at);
    }
    if NOTES_REACH && at - best_end > D::THRESHOLDS.long_run {
        memo.note_reach(at);
    }
    Ok(best_value.outcome().map(|outcome| Match {
        outcome,
        end: best_end,
    }))
}

/// Calls `visit` with each match from `start` whose end lies in `ends`, shortest first.
///
/// The scan itself has no memo, so the caller must pay for the text up to the last of `ends`.
pub(crate) fn each_match<D: Dfa>(
    text: Text<'_>,
    mut state: u32,
    start: usize,
    ends: Range<usize>,
    memo: &mut D::Memo,
    mut visit: impl FnMut(Match),
) -> Result<(), NeedsInput> {
    for end in start + 1..ends.end {
        state = D::step(state, text.bytes[end - 1]);
        if end < ends.start {
            continue;
        }
        let mut value = Label(D::label(state)).value();
        if let Some(decision) = value.decision::<D>() {
            value = match look_ahead::<D>(text, decision, end, memo) {
                Verdict::Value(value) => value,
                Verdict::Undecided { state } => return Err(NeedsInput { state }),
            };
        }
        if let Some(outcome) = value.outcome() {
            visit(Match { outcome, end });
        }
    }
    Ok(())
}

/// How a look-ahead ends.
#[derive(Clone, Copy)]
enum Verdict {
    /// With the value of a label.
    Value(Value),
    /// At the end of an open text, in this state.
    Undecided { state: u32 },
}

impl Verdict {
    /// Neither a value nor a state ever has this bit.
    const UNDECIDED: u32 = 1 << 31;

    /// The form in which a memo keeps it.
    #[inline]
    fn pack(self) -> u32 {
        match self {
            Self::Value(value) => value.0,
            Self::Undecided { state } => state | Self::UNDECIDED,
        }
    }

    #[inline]
    fn unpack(packed: u32) -> Self {
        if packed & Self::UNDECIDED == 0 {
            Self::Value(Value(packed))
        } else {
            Self::Undecided {
                state: packed & !Self::UNDECIDED,
            }
        }
    }
}

/// Runs the decision that begins in `state` on what follows `start`.
fn look_ahead<D: Dfa>(text: Text<'_>, state: u32, start: usize, memo: &mut D::Memo) -> Verdict {
    if D::Memo::IS_ON && memo.covers(RunKind::LookAhead, start) {
        decide_with_checkpoints::<D>(text, state, start, memo)
    } else {
        decide::<D, false>(text, state, start, memo)
    }
}

#[cold]
fn decide_with_checkpoints<D: Dfa>(
    text: Text<'_>,
    state: u32,
    start: usize,
    memo: &mut D::Memo,
) -> Verdict {
    decide::<D, true>(text, state, start, memo)
}

#[inline(always)]
fn decide<D: Dfa, const WITH_CHECKPOINTS: bool>(
    text: Text<'_>,
    mut state: u32,
    start: usize,
    memo: &mut D::Memo,
) -> Verdict {
    let mut trail = Trail::new(RunKind::LookAhead, start);
    if WITH_CHECKPOINTS {
        trail.place_next_stop::<D>(text.bytes, memo);
    }
    let mut at = start;
    let verdict = loop {
        let label = Label(D::label(state));
        if label.is_final() {
            break Verdict::Value(label.value());
        }
        if WITH_CHECKPOINTS
            && let Some(packed) = trail.known_result::<D>(text.bytes, state, at, memo)
        {
            break Verdict::unpack(packed);
        }
        match text.bytes.get(at) {
            Some(&byte) => state = D::step(state, byte),
            None if text.is_open => break Verdict::Undecided { state },
            None => break Verdict::Value(label.value()),
        }
        if state == DEAD {
            break Verdict::Value(Value::REJECTS);
        }
        at += 1;
    };
    if WITH_CHECKPOINTS {
        trail.record(start, verdict.pack(), memo);
    }
    if at - start > D::THRESHOLDS.long_run {
        memo.extend_horizon(RunKind::LookAhead, at);
        memo.note_reach(at);
    }
    verdict
}

/// The length of the longest prefix of `bytes` that is accepted from `state`.
///
/// This is for a scan that stands alone: it has no memo, and runs no decisions.
#[inline]
pub(crate) fn longest_prefix<D: Dfa>(mut state: u32, bytes: &[u8]) -> Option<usize> {
    let accepts = |state, at| Label(D::label(state)).value().accepts_at::<D>(bytes, at);
    let mut longest = None;
    for (at, &byte) in bytes.iter().enumerate() {
        if accepts(state, at) {
            longest = Some(at);
        }
        state = D::step(state, byte);
        if state == DEAD {
            return longest;
        }
    }
    if accepts(state, bytes.len()) {
        Some(bytes.len())
    } else {
        longest
    }
}
