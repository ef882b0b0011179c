//! The repair of one error within one window: the kinds of repair, in the order that they are tried.

use super::completion::complete;
use super::distance::Distances;
use super::ending::close_all;
use super::indentation::Misfit;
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
/// If that finds nothing good, and the last error is far away, it may try this many more.
const FURTHER_INSERTIONS: usize = 8000;
/// However many terminals there are, it tries this many places.
const LEAST_PLACES: usize = 6;

/// If a single edit lets the parser take this many tokens, the next error is another one.
const CONVINCING_PROGRESS: u32 = 12;

/// A window should have this many items, which long comments may prevent.
const LEAST_ITEMS: usize = 24;
/// An error after this many items has nothing to do with the one before.
const ITEMS_BETWEEN_ERRORS: usize = 128;
/// A window grows to this many items in search of a missing closer that no error has shown yet.
const ITEMS_FOR_UNRELATED_CLOSERS: usize = 500;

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
    /// Whether the window begins where an earlier repair ends.
    pub(super) follows_error: bool,
    /// Whether missing closers have been put where they belong already.
    pub(super) has_placed_closers: &'s mut bool,
}

impl<T: Tables, R: Reader> Search<'_, '_, T, R> {
    pub(super) fn run(mut self) -> Verdict {
        if self.window.error.is_at_end {
            return self.repair_end();
        }
        if self.can_widen && self.window.len() < LEAST_ITEMS {
            return Verdict::LookFurther;
        }
        let mut single = self.best_single(FREE_INSERTIONS);
        if self.may_lie_earlier() && single.is_none_or(|it| self.is_doubtful(it)) {
            return Verdict::LookFurther;
        }
        if single.is_none_or(|it| it.failure.is_some()) && self.may_try_harder() {
            single = self.best_single(FURTHER_INSERTIONS).or(single);
        }
        let best = self.best_repair(single);
        if best.has_closed_all || *self.has_placed_closers || !self.window.lacks_rest() {
            return Verdict::Repair(best.history);
        }
        self.close_first(best)
    }

    fn best_single(&mut self, free_insertions: usize) -> Option<Finish> {
        let places = self
            .window
            .suspects(self.simulator, self.place_count(free_insertions));
        single::best_edit(self.simulator, self.window, &places)
    }

    fn may_try_harder(&self) -> bool {
        let has_other_places = self.place_count(FREE_INSERTIONS) <= self.window.len();
        let is_alone = !self.follows_error || self.window.len() >= ITEMS_BETWEEN_ERRORS;
        has_other_places && is_alone && self.effort == Effort::Full
    }

    /// The `single` edit if it is convincing, or else the best repair of any kind.
    fn best_repair(&mut self, single: Option<Finish>) -> Finish {
        let is_thorough = self.effort == Effort::Full;
        let Some(single) = single else {
            let several = if is_thorough {
                self.best_of_several(3, 6)
            } else {
                None
            };
            let best = several.or_else(|| self.best_of_several(0, usize::MAX));
            return best.expect("skipping gets on, if only to the end of the input");
        };
        if single.failure.is_none() || single.progress >= CONVINCING_PROGRESS || !is_thorough {
            return single;
        }
        let several = self.best_of_several(2, 1);
        several
            .filter(|it| it.rank() < single.rank())
            .unwrap_or(single)
    }

    /// Puts a closer before the repair `best`, if the indentation shows that one is missing there.
    ///
    /// That would show only at the end of the input, and no repair reaches back past another.
    fn close_first(&mut self, best: Finish) -> Verdict {
        if self.may_lie_earlier() && self.window.len() < ITEMS_FOR_UNRELATED_CLOSERS {
            return Verdict::LookFurther;
        }
        let is_offside = |misfit| misfit == Misfit::Offside;
        let mut places = self
            .window
            .gaps_for_closers(self.place_count(FREE_INSERTIONS), is_offside);
        places.retain(|&place| place < best.origin);
        if places.is_empty() {
            return Verdict::Repair(best.history);
        }
        let closers = single::unrelated_closers(self.simulator, self.window, &places);
        *self.has_placed_closers = closers.is_some();
        Verdict::Repair(closers.unwrap_or(best.history))
    }

    fn place_count(&self, free_insertions: usize) -> usize {
        if self.effort == Effort::Least {
            return 1;
        }
        let earned = INSERTIONS_PER_ITEM.saturating_mul(self.window.len());
        let terminals = self.simulator.terminals.insertable.len() + 1;
        (free_insertions.saturating_add(earned) / terminals).max(LEAST_PLACES)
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
        let skipping = skipping::trials(self.simulator, &origin, &closing, deletions);
        race.runners.extend(skipping);
        if self.simulator.terminals.is_restricted && edits > 0 {
            race.runners
                .extend(skipping::backwards(self.simulator, self.window));
        }
        race.finish(self.simulator)
    }

    fn repair_end(&mut self) -> Verdict {
        if !*self.has_placed_closers {
            if self.may_lie_earlier() {
                return Verdict::LookFurther;
            }
            let places = self
                .window
                .gaps_for_closers(self.place_count(FREE_INSERTIONS), Misfit::may_lack_closer);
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
