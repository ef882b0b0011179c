//! The repair of one error within one window: the kinds of repair, in the order that they are tried.

use super::completion::complete;
use super::distance::Distances;
use super::ending::close_all;
use super::race::{Finish, Race};
use super::reader::Reader;
use super::trial::{Edit, History, Simulator};
use super::window::Window;
use super::{several, single, skipping};
use crate::lr::Tables;

/// The search for a single edit may try this many insertions,
const FREE_INSERTIONS: usize = 1200;
/// and this many more for each item of the window.
const INSERTIONS_PER_ITEM: usize = 32;
/// However many terminals there are, it tries this many places.
const LEAST_PLACES: usize = 6;

/// If a single edit lets the parser take this many tokens, the next error is another one.
const CONVINCING_PROGRESS: u32 = 12;

/// How much work an error is worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    Full,
    /// The text is junk: many errors have come with few tokens between them.
    Least,
}

/// What a search has found.
pub(super) enum Verdict {
    /// The edits, which begin in the window.
    Repair(History),
    /// The mistake may lie before the window.
    LookFurther,
    /// The input cannot be completed.
    Hopeless,
}

pub(super) struct Search<'s, 'a, T: Tables, R> {
    pub(super) simulator: &'s mut Simulator<'a, T>,
    pub(super) distances: &'s mut Distances,
    pub(super) window: &'s Window<R>,
    pub(super) effort: Effort,
    /// Whether there is text before the window that may be edited.
    pub(super) can_widen: bool,
    /// Whether missing closers have been put where they belong already.
    pub(super) has_placed_closers: &'s mut bool,
}

impl<T: Tables, R: Reader> Search<'_, '_, T, R> {
    pub(super) fn run(mut self) -> Verdict {
        if self.window.error.is_at_end {
            return self.repair_end();
        }
        let places = self.window.suspects(self.simulator, self.place_count());
        let single = single::best_edit(self.simulator, self.window, &places);
        if self.may_lie_earlier() && single.is_none_or(|it| self.is_doubtful(it)) {
            return Verdict::LookFurther;
        }
        let best = match single {
            Some(it) if it.failure.is_none() || it.progress >= CONVINCING_PROGRESS => it,
            Some(it) if self.effort == Effort::Least => it,
            Some(it) => match self.best_of_several(2, 1) {
                Some(several) if several.rank() < it.rank() => several,
                _ => it,
            },
            None => {
                let edits = if self.effort == Effort::Full { 3 } else { 0 };
                let several = self.best_of_several(edits, usize::MAX);
                several.expect("skipping gets on, if only to the end of the input")
            }
        };
        Verdict::Repair(best.history)
    }

    fn place_count(&self) -> usize {
        if self.effort == Effort::Least {
            return 1;
        }
        let earned = INSERTIONS_PER_ITEM.saturating_mul(self.window.len());
        let terminals = self.simulator.terminals.insertable.len() + 1;
        (FREE_INSERTIONS.saturating_add(earned) / terminals).max(LEAST_PLACES)
    }

    fn may_lie_earlier(&self) -> bool {
        self.can_widen && self.window.rest.is_none()
    }

    /// Whether a better edit than that of `finish` may lie before the window.
    ///
    /// A closer that is missing or in surplus shows where the enclosing constructs end. It can be
    /// inserted or deleted there, but that is seldom where it belongs.
    fn is_doubtful(&self, finish: Finish) -> bool {
        if finish.failure.is_some() {
            return true;
        }
        let terminals = self.simulator.terminals;
        let concerns_closer = |edit| match edit {
            Edit::Insert(terminal) => terminals.is_closer(terminal),
            Edit::Delete => self
                .window
                .error
                .terminal()
                .is_some_and(|it| terminals.is_closer(it)),
            Edit::Begin { .. } | Edit::Adjust(_) => false,
        };
        let edits = self.simulator.edits(finish.history);
        let is_near = edits[0].place + LEAST_PLACES > self.window.end.place;
        is_near && self.window.is_among_closers() && edits.iter().any(|it| concerns_closer(it.edit))
    }

    /// The best repair that makes up to `edits` edits, or skips up to `deletions` items.
    fn best_of_several(&mut self, edits: usize, deletions: usize) -> Option<Finish> {
        let origin = self.simulator.begin(&self.window.end, false);
        let most_closers = match self.effort {
            Effort::Full => 24,
            Effort::Least => 4,
        };
        let closing = complete(self.simulator, self.distances, origin.tips, most_closers);
        let closing = closing.unwrap_or_default();
        let mut race = Race::new(None);
        race.runners = several::trials(self.simulator, &origin, edits);
        let deletions = if race.runners.is_empty() {
            deletions
        } else {
            deletions.min(2 * edits)
        };
        let skipping = skipping::trials(self.simulator, &origin, &closing, deletions);
        race.runners.extend(skipping);
        race.finish(self.simulator)
    }

    fn repair_end(&mut self) -> Verdict {
        if !*self.has_placed_closers {
            if self.may_lie_earlier() {
                return Verdict::LookFurther;
            }
            let places = self.window.gaps_for_closers(self.place_count());
            if !places.is_empty()
                && let Some(best) = single::best_closers(self.simulator, self.window, &places)
                && !self.simulator.edits(best.history).is_empty()
            {
                *self.has_placed_closers = true;
                return Verdict::Repair(best.history);
            }
        }
        match close_all(self.simulator, self.distances, self.window) {
            Some(history) => Verdict::Repair(history),
            None if self.can_widen => Verdict::LookFurther,
            None => Verdict::Hopeless,
        }
    }
}
