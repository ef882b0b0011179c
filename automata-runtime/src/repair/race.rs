//! Ranking trials by how far they get.
//!
//! Idea: all trials read on side by side. Two that come to the same stacks at the same position
//! have the same future, so only the cheaper goes on. After a few tokens that leaves a handful.
//!
//! Cost: each token is read by a bounded number of trials. No trial gets further than the winner,
//! so the parser reads all those tokens without another error.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::completion::open_misfits;
use super::reader::Reader;
use super::simulator::{Fate, Simulator};
use super::terminals::cost;
use super::trial::{History, Trial};
use crate::lr::Tables;

/// A repair must let the parser take this many tokens from the error on, unless the input ends.
pub(super) const LEAST_PROGRESS: u32 = 3;

/// If it lets the parser take this many, the next error has nothing to do with it.
pub(super) const CONVINCING_PROGRESS: u32 = 12;

/// A trial that takes this many has succeeded.
const ENOUGH_PROGRESS: u32 = 512;
/// In text with lines, most trials succeed long before that. Without lines, this many must do.
const ENOUGH_WITHOUT_LINES: u32 = 128;

/// Scores that differ by no more than this say little about which trial is right.
const CLOSE_SCORES: u32 = 3;

/// Trials that differ only in an operator meet when its operand ends, which may take a while. So
/// a race is as wide as its width for those that have taken a few tokens since their last edit,
const YOUNG_AGE: u32 = 4;
/// and a quarter of that for those that have taken this many.
const OLD_AGE: u32 = 24;

/// Old trials seldom meet, so they are compared only after this many tokens.
const ROUNDS_BETWEEN_CHECKS: usize = 8;

/// Before the error, a trial whose score is this much above that of another parse is given up.
/// The right edit makes the text fit its indentation better, and not worse.
const MOST_HANDICAP: u32 = 100;

/// The usual width of a race.
pub(super) const WIDTH: usize = 80;

/// A trial that has stopped.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    pub(super) history: History,
    pub(super) score: u32,
    pub(super) misfits: u32,
    pub(super) progress: u32,
    pub(super) origin: usize,
    pub(super) end: End,
}

/// Why a trial has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// It has come to a place at which nothing is open.
    AllClosed,
    /// See [`Fate::TakenInStep`].
    InStep,
    /// It has taken all the tokens that it is asked to.
    FarEnough,
    /// It has rejected the item that begins at this position.
    Failed(usize),
}

impl Finish {
    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        matches!(self.end, End::Failed(_))
    }

    /// The position up to which the trial has got. All successes get equally far.
    #[inline]
    pub(super) fn reach(&self) -> usize {
        match self.end {
            End::Failed(position) => position,
            End::AllClosed | End::InStep | End::FarEnough => usize::MAX,
        }
    }

    /// The better of two finishes has the lesser rank.
    #[inline]
    pub(super) fn rank(&self) -> impl Ord + use<> {
        (Reverse(self.reach()), self.score, Reverse(self.origin))
    }
}

pub(super) struct Race<R> {
    pub(super) runners: Vec<Trial<R>>,
    width: usize,
    rounds: usize,
    best: Option<Finish>,
    /// Whether the error is at the end of the input. A trial may then leave something to be closed
    /// there, for the cost of those insertions.
    is_for_end: bool,
}

impl<R: Reader> Race<R> {
    pub(super) fn new(width: usize) -> Self {
        Self {
            runners: Vec::new(),
            width,
            rounds: 0,
            best: None,
            is_for_end: false,
        }
    }

    /// A race for an error at the end of the input.
    pub(super) fn for_end() -> Self {
        Self {
            is_for_end: true,
            ..Self::new(WIDTH)
        }
    }

    /// Lets the trials compete with `best` as well.
    pub(super) fn against(self, best: Option<Finish>) -> Self {
        Self { best, ..self }
    }

    /// The cheapest trial that is where `unedited` is, and has taken a token since its last edit.
    pub(super) fn leader_beside(&self, unedited: &Trial<R>) -> Option<&Trial<R>> {
        let position = unedited.reader.position();
        let is_beside = |it: &&Trial<R>| it.age > 0 && it.reader.position() == position;
        self.runners
            .iter()
            .filter(is_beside)
            .min_by_key(|it| it.score)
    }

    fn lowest_score(&self) -> u32 {
        self.runners
            .iter()
            .map(|it| it.score)
            .min()
            .unwrap_or(u32::MAX)
    }

    /// Whether a trial that branches off from `origin` now would be given up at once.
    pub(super) fn has_left_behind(&self, origin: &Trial<R>) -> bool {
        origin.score > self.lowest_score().saturating_add(MOST_HANDICAP)
    }

    /// Runs all trials to their end, and returns the best that has got past the error.
    pub(super) fn finish<T: Tables>(mut self, simulator: &mut Simulator<'_, T>) -> Option<Finish> {
        while let Some(last) = self.runners.iter().map(|it| it.reader.position()).min() {
            self.run_past(simulator, last);
            self.thin_out(simulator, None);
        }
        self.best
    }

    /// Advances each trial until it has read something that ends after `position`.
    pub(super) fn run_past<T: Tables>(
        &mut self,
        simulator: &mut Simulator<'_, T>,
        position: usize,
    ) {
        let enough = self.enough_progress(simulator.has_lines);
        let mut runners = core::mem::take(&mut self.runners);
        runners.retain_mut(|trial| self.run_one(simulator, trial, position, enough));
        self.runners = runners;
    }

    /// How many tokens a trial must take in order to succeed. A close race goes on until it is
    /// decided.
    fn enough_progress(&self, has_lines: bool) -> u32 {
        let close_score = self.lowest_score().saturating_add(CLOSE_SCORES);
        let leaders = self.runners.iter().filter(|it| it.score <= close_score);
        match (leaders.count(), has_lines) {
            (2.., _) => u32::MAX,
            (_, true) => ENOUGH_PROGRESS,
            (_, false) => ENOUGH_WITHOUT_LINES,
        }
    }

    /// Returns whether `trial` is still running.
    fn run_one<T: Tables>(
        &mut self,
        simulator: &mut Simulator<'_, T>,
        trial: &mut Trial<R>,
        position: usize,
        enough: u32,
    ) -> bool {
        // Scores only grow, so no trial can beat a success that is cheaper.
        if self
            .best
            .is_some_and(|it| !it.has_failed() && it.score < trial.score)
        {
            return false;
        }

        while trial.reader.position() <= position {
            let (fate, read) = simulator.advance(trial);
            let has_progressed = trial.progress >= LEAST_PROGRESS;
            let end = match fate {
                Fate::Taken if trial.progress < enough => continue,
                Fate::TakenAtRest | Fate::TakenInStep if !has_progressed => continue,
                Fate::Taken => End::FarEnough,
                Fate::TakenInStep => End::InStep,
                Fate::TakenAtRest | Fate::Finished => End::AllClosed,
                Fate::Rejected if trial.outer_pushes.is_some() => return false,
                Fate::Rejected if read.is_at_end && self.is_for_end => {
                    let closing_cost = simulator.distance(trial.tips).saturating_mul(cost::INSERT);
                    trial.score = trial.score.saturating_add(closing_cost);
                    End::FarEnough
                }
                Fate::Rejected if read.is_at_end => End::Failed(usize::MAX - 1),
                Fate::Rejected if has_progressed => End::Failed(read.item.span.start),
                Fate::Rejected => return false,
            };
            self.note(simulator, trial, end);
            return false;
        }
        true
    }

    fn note<T: Tables>(
        &mut self,
        simulator: &mut Simulator<'_, T>,
        trial: &mut Trial<R>,
        end: End,
    ) {
        let finish = |trial: &Trial<R>| Finish {
            history: trial.history,
            score: trial.score,
            misfits: trial.misfits,
            progress: trial.progress,
            origin: trial.origin,
            end,
        };
        let is_best =
            |trial: &Trial<R>| self.best.is_none_or(|it| finish(trial).rank() < it.rank());
        // A misfit shows only when its construct ends, and a trial must not gain by ending sooner.
        if matches!(end, End::FarEnough | End::Failed(_)) && is_best(trial) {
            trial.charge(open_misfits(simulator, trial.tips).len() as u32);
        }
        if is_best(trial) {
            self.best = Some(finish(trial));
        }
    }

    /// Drops each trial that has the same future as a cheaper one or as the `unedited` parse, and
    /// the dearest if there are too many.
    pub(super) fn thin_out<T: Tables>(
        &mut self,
        simulator: &Simulator<'_, T>,
        unedited: Option<&Trial<R>>,
    ) {
        self.rounds += 1;
        let is_settled = self.runners.iter().all(|it| it.age >= OLD_AGE);
        let is_alone = self.runners.len() + usize::from(unedited.is_some()) < 2;
        if is_alone || (is_settled && !self.rounds.is_multiple_of(ROUNDS_BETWEEN_CHECKS)) {
            return;
        }
        if let Some(unedited) = unedited {
            let highest = self
                .lowest_score()
                .min(unedited.score)
                .saturating_add(MOST_HANDICAP);
            self.runners.retain(|it| it.score <= highest);
        }
        let future = |trial: &Trial<R>| {
            let reader = &trial.reader;
            (
                simulator.stacks.hash(trial.tips),
                reader.position(),
                reader.nesting(),
            )
        };
        let mut keys = Vec::with_capacity(self.runners.len());
        for (index, trial) in self.runners.iter().enumerate() {
            keys.push((future(trial), (trial.score, Reverse(trial.origin), index)));
        }
        keys.sort_unstable();
        keys.dedup_by_key(|key| key.0);
        let unedited = unedited.map(future);
        keys.retain(|key| Some(key.0) != unedited);

        keys.sort_unstable_by_key(|&(_, rank)| rank);
        let mut is_kept = alloc::vec![false; self.runners.len()];
        let mut young = 0;
        let mut old = 0;
        for (_, (_, _, index)) in keys {
            let age = self.runners[index].age;
            is_kept[index] = if age >= OLD_AGE {
                old += 1;
                old <= self.width / 4
            } else if age >= YOUNG_AGE {
                young += 1;
                young <= self.width
            } else {
                true
            };
        }
        let mut is_kept = is_kept.into_iter();
        self.runners.retain(|_| is_kept.next() == Some(true));
    }
}
