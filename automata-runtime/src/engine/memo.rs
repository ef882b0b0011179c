//! The memory that keeps longest-match scanning linear.
//!
//! A scan may read far, fail, and fall back to a short match. So may the next one, and that is
//! quadratic: think of the rules `a` and `a*b` on a long run of `a`. Reps (1998) remembers every
//! pair of a state and a position from which a scan has failed, in memory that grows with the text.
//!
//! Idea: two runs that are in the same state at one position stay together from there on, so it is
//! enough to compare them now and then. The memo keeps such pairs only at a few *checkpoints*,
//! which lie ahead of the lexer at growing distances, and move on as the lexer does.
//!
//! Cost: let k be the number of states in which long runs can pass one position. The room is k
//! entries for each checkpoint. Each checkpoint crosses the text once, at k steps a byte. A run
//! that joins an earlier one is stopped within a constant multiple of the distance at which it
//! joined. So the whole text takes O(k) steps for each byte.
//!
//! Most texts never need any of this. The checkpoints are not even initialized until a run has
//! wasted many bytes, and are used only up to the *horizon*, which is where that run ended.

#![allow(
    unreachable_pub,
    reason = "public traits name these, which older compilers overlook"
)]

use super::checkpoint::{Checkpoint, Entry};
use super::thresholds::LEVELS;

/// What a run of the DFA is for. Each kind has checkpoints of its own, since look-aheads begin
/// wherever a scan has got to, which may be far from where it began.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RunKind {
    /// The search for the longest match from the start of a token.
    #[default]
    Scan,
    /// The run of a decision from the end of a match.
    LookAhead,
}

impl RunKind {
    pub(crate) const ALL: [Self; 2] = [Self::Scan, Self::LookAhead];
}

/// A [`ScanMemo`] of any size.
pub trait Memo: Clone + Default + Send + Sync {
    /// Whether it has room for any kind of run. If not, the code for checkpoints is not compiled.
    const IS_ON: bool;

    /// Whether runs of this kind can waste any number of bytes. This is a constant.
    fn has_room(kind: RunKind) -> bool;

    /// Runs of this kind that start before this position consult the checkpoints.
    fn horizon(&self, kind: RunKind) -> usize;

    /// Moves the horizon to `position`, unless it is beyond that already.
    fn extend_horizon(&mut self, kind: RunKind, position: usize);

    /// Notes that a result depends on the text up to `position`. Syntax trees need to know that.
    fn note_reach(&mut self, position: usize);

    /// The furthest such position since the last call.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "trees need a heap"))]
    fn take_reach(&mut self) -> usize;

    /// A checkpoint. Level 0 is the nearest.
    fn checkpoint(&mut self, kind: RunKind, level: usize) -> &mut Checkpoint;

    /// Whether a run from `start` should consult the checkpoints.
    #[inline(always)]
    fn covers(&self, kind: RunKind, start: usize) -> bool {
        Self::has_room(kind) && start < self.horizon(kind)
    }
}

/// Room to remember `SCANS` failed scans that overlap, and `LOOK_AHEADS` look-aheads.
///
/// With too little room the results are still right, but they may take quadratic time.
#[derive(Clone, Debug, Default)]
pub struct ScanMemo<const SCANS: usize, const LOOK_AHEADS: usize> {
    scans: Runs<SCANS>,
    look_aheads: Runs<LOOK_AHEADS>,
    reach: usize,
}

impl<const SCANS: usize, const LOOK_AHEADS: usize> Memo for ScanMemo<SCANS, LOOK_AHEADS> {
    const IS_ON: bool = SCANS + LOOK_AHEADS > 0;

    #[inline(always)]
    fn has_room(kind: RunKind) -> bool {
        match kind {
            RunKind::Scan => SCANS > 0,
            RunKind::LookAhead => LOOK_AHEADS > 0,
        }
    }

    #[inline(always)]
    fn horizon(&self, kind: RunKind) -> usize {
        match kind {
            RunKind::Scan => self.scans.horizon,
            RunKind::LookAhead => self.look_aheads.horizon,
        }
    }

    #[inline(always)]
    fn extend_horizon(&mut self, kind: RunKind, position: usize) {
        let horizon = match kind {
            RunKind::Scan => &mut self.scans.horizon,
            RunKind::LookAhead => &mut self.look_aheads.horizon,
        };
        *horizon = position.max(*horizon);
    }

    #[inline(always)]
    fn note_reach(&mut self, position: usize) {
        self.reach = position.max(self.reach);
    }

    #[inline(always)]
    fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.reach)
    }

    #[inline]
    fn checkpoint(&mut self, kind: RunKind, level: usize) -> &mut Checkpoint {
        match kind {
            RunKind::Scan => self.scans.checkpoint(level),
            RunKind::LookAhead => self.look_aheads.checkpoint(level),
        }
    }
}

/// What is remembered about the runs of one kind.
#[derive(Clone, Debug, Default)]
struct Runs<const N: usize> {
    horizon: usize,
    /// `None` until they are needed, so that making a lexer writes almost nothing.
    checkpoints: Option<[Checkpoint<[Entry; N]>; LEVELS]>,
}

impl<const N: usize> Runs<N> {
    #[inline]
    fn checkpoint(&mut self, level: usize) -> &mut Checkpoint {
        if self.checkpoints.is_none() {
            self.initialize();
        }
        let checkpoints = self.checkpoints.as_mut().expect("they are initialized");
        &mut checkpoints[level]
    }

    /// This is not inlined, so that its large temporary is in no other function's stack frame.
    #[cold]
    #[inline(never)]
    fn initialize(&mut self) {
        self.checkpoints = Some([const { Checkpoint::EMPTY }; LEVELS]);
    }
}
