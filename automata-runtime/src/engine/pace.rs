//! How many probes a sieve makes before it first asks whether any position is left.
//!
//! Most groups of positions fail the first probe or two, so the others need not be made. But a
//! *false alarm*, a group that passes those and fails a later one, costs a mispredicted branch.
//! Which bytes are rare depends on the text. So the number of *eager* probes rises when false alarms
//! cost more than another probe would, and now and then it falls, in case the text has changed.

use super::probe::{Probe, ProbeTest};

/// One probe fewer is tried after this many bytes.
const REVIEW_DISTANCE: usize = usize::MAX >> (usize::BITS - 16);
/// A false alarm takes as long as probing this many bytes for one value.
const ALARM_IN_COMPARISONS: usize = 1536;
/// It takes as long as probing this many bytes with tables.
const ALARM_IN_LOOK_UPS: usize = 512;
/// This many false alarms may come in quick succession without any change.
const TOLERATED_ALARMS: usize = 6;

/// What a sieve has learnt about the text so far.
#[derive(Clone, Debug)]
pub(crate) struct Pace {
    /// How many probes are made without asking.
    pub(super) eager: usize,
    /// Where that number falls next.
    pub(super) next_review: usize,
    /// One more eager probe would have had to run to here to cost as much as the recent alarms.
    break_even: usize,
}

impl Pace {
    #[inline(always)]
    pub(crate) fn new(eager: usize) -> Self {
        Self {
            eager,
            next_review: REVIEW_DISTANCE,
            break_even: 0,
        }
    }

    /// Lowers the number of eager probes, if at the position `at` it is time for that.
    #[inline(always)]
    pub(super) fn review(&mut self, at: usize) {
        if at >= self.next_review {
            self.change(self.eager.saturating_sub(1).max(1), at);
        }
    }

    /// Notes a false alarm at the position `at`. `next` is the first probe that is not eager.
    #[inline(always)]
    pub(super) fn note_false_alarm(&mut self, at: usize, next: &Probe) {
        let cost = match next.test {
            ProbeTest::Byte { .. } => ALARM_IN_COMPARISONS,
            _ => ALARM_IN_LOOK_UPS,
        };
        self.break_even = self.break_even.max(at).saturating_add(cost);
        if self.break_even - at > TOLERATED_ALARMS * cost {
            self.change(self.eager + 1, at);
        }
    }

    #[inline(always)]
    fn change(&mut self, eager: usize, at: usize) {
        self.eager = eager;
        self.next_review = at.saturating_add(REVIEW_DISTANCE);
        self.break_even = 0;
    }
}
