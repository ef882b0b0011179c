//! Which probes a sieve makes before it first asks whether any position is left.
//!
//! Most groups of positions fail a well chosen probe or two, so the others need not be made. But a
//! *false alarm*, a group that passes those *eager* probes and fails a later one, costs a
//! mispredicted branch. Which bytes are rare depends on the text. So where false alarms cost more
//! than another probe would, the probe that ended the latest one becomes eager. Now and then one
//! stops being so, in case the text has changed.

use super::probe::{Probe, ProbeTest};

/// One probe fewer is tried after this many bytes.
const REVIEW_DISTANCE: usize = u16::MAX as usize;
/// A false alarm takes as long as probing this many bytes for one value.
const ALARM_IN_COMPARISONS: usize = 1536;
/// It takes as long as probing this many bytes with tables.
const ALARM_IN_LOOK_UPS: usize = 512;
/// This many false alarms may come in quick succession without any change.
const TOLERATED_ALARMS: usize = 6;

/// What a sieve has learnt about the text so far.
#[derive(Clone, Debug)]
pub(crate) struct Pace {
    /// A bit for each eager probe, by its index.
    pub(super) eager: u64,
    /// Where a probe next stops being eager.
    pub(super) next_review: usize,
    /// The index from which that probe is sought, so that each has its turn.
    next_dropped: u32,
    /// One more eager probe would have had to run to here to cost as much as the recent alarms.
    break_even: usize,
}

impl Pace {
    /// A pace at which the first `count` probes are eager.
    #[inline(always)]
    pub(crate) fn new(count: usize) -> Self {
        Self {
            eager: (1 << count) - 1,
            next_review: REVIEW_DISTANCE,
            next_dropped: 1,
            break_even: 0,
        }
    }

    /// Drops one of the eager probes, if at the position `at` it is time for that.
    #[inline(always)]
    pub(super) fn review(&mut self, at: usize) {
        if at < self.next_review {
            return;
        }
        let passed_over = self.eager.rotate_right(self.next_dropped).trailing_zeros();
        let dropped = (self.next_dropped + passed_over) % u64::BITS;
        self.next_dropped = dropped + 1;
        let others = self.eager & !(1 << dropped);
        self.change(if others == 0 { self.eager } else { others }, at);
    }

    /// Notes a false alarm at the position `at`, which `probes[index]` has ended.
    #[inline(always)]
    pub(super) fn note_false_alarm(&mut self, at: usize, probes: &[Probe], index: usize) {
        let cost = match probes[index].test {
            ProbeTest::Byte { .. } => ALARM_IN_COMPARISONS,
            _ => ALARM_IN_LOOK_UPS,
        };
        self.break_even = self.break_even.max(at).saturating_add(cost);
        if self.break_even - at > TOLERATED_ALARMS * cost {
            self.change(self.eager | 1 << index, at);
        }
    }

    #[inline(always)]
    fn change(&mut self, eager: u64, at: usize) {
        self.eager = eager;
        self.next_review = at.saturating_add(REVIEW_DISTANCE);
        self.break_even = 0;
    }
}
