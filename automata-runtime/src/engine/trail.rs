//! One run's way past the checkpoints of a [memo](super::memo).

use super::checkpoint::Entry;
use super::dfa::Dfa;
use super::memo::{Memo, RunKind};
use super::state::DEAD;
use super::thresholds::LEVELS;

/// A position that no run reaches.
const NOWHERE: usize = usize::MAX;

/// The checkpoints that a run has passed without finding its state there, and the next one.
pub(super) struct Trail {
    kind: RunKind,
    /// Where the run began.
    start: usize,
    /// The position of the next checkpoint, or `NOWHERE`.
    next_stop: usize,
    /// How many checkpoints it has passed, which is the level of the next one.
    passed: usize,
    /// The state in which it passed each.
    states: [u32; LEVELS],
}

impl Trail {
    /// The trail of a run from `start`. It has no stops until [`Trail::place_next_stop`] is called.
    #[inline(always)]
    pub(super) fn new(kind: RunKind, start: usize) -> Self {
        Self {
            kind,
            start,
            next_stop: NOWHERE,
            passed: 0,
            states: [DEAD; LEVELS],
        }
    }

    /// Brings the next checkpoint to between one and three times its distance from the start.
    ///
    /// Within that range it stays where it is, so that many runs share the cost of moving it.
    #[inline]
    pub(super) fn place_next_stop<D: Dfa>(&mut self, bytes: &[u8], memo: &mut D::Memo) {
        self.next_stop = NOWHERE;
        let Some(&distance) = D::THRESHOLDS.checkpoint_distances.get(self.passed) else {
            return;
        };
        let distance = usize::try_from(distance).unwrap_or(usize::MAX);
        let nearest = self.start.saturating_add(distance);
        let middle = nearest.saturating_add(distance);
        let furthest = middle.saturating_add(distance);

        let checkpoint = memo.checkpoint(self.kind, self.passed);
        if !(nearest..=furthest).contains(&checkpoint.position()) {
            if middle > bytes.len() {
                return;
            }
            if checkpoint.position() < nearest {
                checkpoint.advance(bytes, middle, D::step);
            } else {
                // A look-ahead may begin before an earlier one did, and a DFA cannot run backwards.
                checkpoint.reset(middle);
            }
        }
        self.next_stop = checkpoint.position();
    }

    /// The result of the run, if `at` is a checkpoint that knows `state`.
    #[inline(always)]
    pub(super) fn known_result<D: Dfa>(
        &mut self,
        bytes: &[u8],
        state: u32,
        at: usize,
        memo: &mut D::Memo,
    ) -> Option<u32> {
        if at != self.next_stop {
            return None;
        }
        let result = memo.checkpoint(self.kind, self.passed).result(state);
        if result.is_none() {
            self.states[self.passed] = state;
            self.passed += 1;
            self.place_next_stop::<D>(bytes, memo);
        } else {
            // The entry does not say how far the run had read that made it.
            memo.note_reach(usize::MAX);
        }
        result
    }

    /// Enters the run's `result` at each checkpoint that it passed, from the position `from` on.
    #[inline]
    pub(super) fn record(&self, from: usize, result: u32, memo: &mut impl Memo) {
        for (level, &state) in self.states[..self.passed].iter().enumerate() {
            let checkpoint = memo.checkpoint(self.kind, level);
            if checkpoint.position() >= from {
                checkpoint.insert(Entry { state, result });
            }
        }
    }
}
