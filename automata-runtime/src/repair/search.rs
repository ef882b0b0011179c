//! The repair of one error within one window: the kinds of repair, in the order that they are
//! tried.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::completion::complete;
use super::ending::close_all;
use super::indentation::Misfit;
use super::race::{CONVINCING_PROGRESS, End, Finish, Race, WIDTH};
use super::reader::Reader;
use super::simulator::Simulator;
use super::single::Sweep;
use super::terminals::cost;
use super::trial::{Edit, History};
use super::window::{Places, Window};
use super::{several, skipping};
use crate::lr::Tables;

/// How thoroughly single edits are tried.
#[derive(Clone, Copy)]
struct Thoroughness {
    /// The search may try this many insertions,
    insertions: usize,
    /// and this many more for each item of the window.
    insertions_per_item: usize,
    /// However many terminals there are, it tries this many places.
    least_places: usize,
    /// The width of its [`Race`].
    width: usize,
}

impl Thoroughness {
    const LEAST: Self = Self::new(0, 0, 1, WIDTH / 2);
    /// Most mistakes lie at the token that does not fit, or just before it.
    const QUICK: Self = Self::new(72, 0, 4, WIDTH);
    const USUAL: Self = Self::new(1200, 16, 6, WIDTH);
    const UTMOST: Self = Self::new(8000, 16, 16, 8 * WIDTH);

    #[inline]
    const fn new(insertions: usize, per_item: usize, least_places: usize, width: usize) -> Self {
        Self {
            insertions,
            insertions_per_item: per_item,
            least_places,
            width,
        }
    }
}

/// An edit at one of this many places before the error lies at the error, more or less.
const NEAR_PLACES: usize = 6;

/// A window should have this many items, which long comments may prevent.
const LEAST_ITEMS: usize = 24;
/// An error after this many items has nothing to do with the one before.
const ITEMS_BETWEEN_ERRORS: usize = 128;
/// A window grows to this many items in search of a missing closer that no error has shown yet.
const ITEMS_FOR_UNRELATED_CLOSERS: usize = 500;

/// Before the end of the input, a repair inserts at most this many tokens to close what is open.
const MOST_CLOSERS: usize = 24;
const MOST_CLOSERS_IN_JUNK: usize = 4;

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
    pub(super) window: &'s Window<R>,
    pub(super) effort: Effort,
    /// Whether there is text before the window that may be edited.
    pub(super) can_widen: bool,
    /// Whether the window begins where an earlier repair ends.
    pub(super) follows_error: bool,
    /// Whether missing closers have been put where they belong already.
    pub(super) has_placed_closers: &'s mut bool,
}

impl<'a, T: Tables, R: Reader> Search<'_, 'a, T, R> {
    pub(super) fn run(mut self) -> Verdict {
        if self.window.error.is_at_end {
            return self.repair_end();
        }
        if self.is_too_short() {
            return Verdict::LookFurther;
        }
        let mut single = match self.effort {
            Effort::Full => self.best_near_edit(),
            Effort::Least => self.best_single(Thoroughness::LEAST, None),
        };
        if self.effort == Effort::Full && !single.is_some_and(|it| self.is_plain(it)) {
            single = self.best_single(Thoroughness::USUAL, single);
            if self.may_lie_earlier() && single.is_none_or(|it| self.is_doubtful(it)) {
                return Verdict::LookFurther;
            }
            let is_alone = !self.follows_error || self.window.len() >= ITEMS_BETWEEN_ERRORS;
            if is_alone && single.is_none_or(|it| it.has_failed()) {
                single = self.best_single(Thoroughness::UTMOST, single);
            }
        }
        let best = self.best_repair(single);
        let best = self.finishing_in_place_of(best).unwrap_or(best);
        Verdict::Repair(self.closers_before(best).unwrap_or(best.history))
    }

    /// Whether the window should be wider, whatever the search would find in it.
    fn is_too_short(&self) -> bool {
        let length = self.window.len();
        let may_lack_closer = self.may_lie_earlier() && self.window.lacks_rest();
        (self.can_widen && length < LEAST_ITEMS)
            || (may_lack_closer && length < ITEMS_FOR_UNRELATED_CLOSERS)
    }

    /// The best edit at the error or just before it. The cheap ones are few, so they are tried
    /// first.
    fn best_near_edit(&mut self) -> Option<Finish> {
        let count = self.place_count(Thoroughness::QUICK);
        let places = self.window.suspects(self.simulator, count);
        let highest_score = self.window.end.score.saturating_add(cost::CHEAP);
        let cheap = self
            .sweep(places, highest_score)
            .best_edit(Race::new(WIDTH));
        if cheap.is_some_and(|it| self.is_plain(it)) {
            return cheap;
        }
        self.best_single(Thoroughness::QUICK, cheap)
    }

    /// The best single edit, which may be the `known` one.
    fn best_single(&mut self, thoroughness: Thoroughness, known: Option<Finish>) -> Option<Finish> {
        let count = self.place_count(thoroughness);
        let mut places = Places::new();
        if thoroughness.insertions_per_item > 0 {
            places = self.window.gaps_for_closers(count, Misfit::may_lack_closer);
        }
        places.extend(self.window.suspects(self.simulator, count));
        let success = known.filter(|it| !it.has_failed());
        let highest_score = success.map_or(u32::MAX, |it| it.score);
        let race = Race::new(thoroughness.width).against(known);
        self.sweep(places, highest_score).best_edit(race)
    }

    fn sweep(&mut self, places: Places, highest_score: u32) -> Sweep<'_, 'a, T, R> {
        Sweep {
            simulator: self.simulator,
            window: self.window,
            places,
            highest_score,
        }
    }

    /// Whether `finish` leaves no reason to look for a better edit further back.
    fn is_plain(&mut self, finish: Finish) -> bool {
        let fits_indentation =
            finish.misfits <= self.window.end.misfits && !self.window.ends_offside();
        fits_indentation && !self.is_doubtful(finish)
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
        if !single.has_failed() || single.progress >= CONVINCING_PROGRESS || !is_thorough {
            return single;
        }
        let several = self.best_of_several(2, 1);
        several
            .filter(|it| it.rank() < single.rank())
            .unwrap_or(single)
    }

    /// The insertions that finish a construct which its author has left off typing, if they explain
    /// the text better than the deletions of `best`.
    ///
    /// Deleting is often cheaper. But it drops what was just typed, or joins that to the next line.
    fn finishing_in_place_of(&mut self, best: Finish) -> Option<Finish> {
        if self.effort == Effort::Least || !self.may_have_left_off(best) {
            return None;
        }
        let finishing = self.best_of_several(0, 0)?;
        if finishing.reach() < best.reach() {
            return None;
        }
        let is_better = match finishing.misfits.cmp(&best.misfits) {
            Ordering::Less => true,
            Ordering::Greater => false,
            // A line that fits as it stands has no token too many.
            Ordering::Equal if !self.is_early(best) => true,
            Ordering::Equal => self.token_edits(finishing).len() <= self.token_edits(best).len(),
        };
        is_better.then_some(finishing)
    }

    /// Whether `best` deletes a token, and the error shows where typing tends to stop. That is at
    /// the end of a line, or before a closer that `best` keeps.
    fn may_have_left_off(&self, best: Finish) -> bool {
        let Some(terminal) = self.window.error.terminal() else {
            return false;
        };
        let keeps_closer = self.is_early(best) && self.simulator.terminals.is_closer(terminal);
        // Before the first token of the text, nothing has been typed that could be unfinished.
        let is_first = self.window.end.reader.position() == 0;
        let follows_line = self.window.error.line.is_some() && !is_first;
        (follows_line || keeps_closer) && self.token_edits(best).contains(&Edit::Delete)
    }

    /// Whether the edits of `finish` begin before the item that does not fit.
    fn is_early(&self, finish: Finish) -> bool {
        finish.origin < self.window.end.place
    }

    /// The insertions and deletions of `finish`.
    fn token_edits(&self, finish: Finish) -> Vec<Edit> {
        let entries = self.simulator.edits(finish.history);
        let edits = entries.iter().map(|entry| entry.edit);
        edits
            .filter(|edit| matches!(edit, Edit::Insert(_) | Edit::Delete))
            .collect()
    }

    /// The closers that the indentation shows to be missing before the repair `best`, if any.
    ///
    /// That would show only at the end of the input, and no repair reaches back past another. So
    /// they are inserted first, and the error is then met again.
    fn closers_before(&mut self, best: Finish) -> Option<History> {
        if best.end == End::AllClosed || *self.has_placed_closers || !self.window.lacks_rest() {
            return None;
        }
        let count = self.place_count(Thoroughness::USUAL);
        let mut places = self
            .window
            .gaps_for_closers(count, |it| it == Misfit::Offside);
        places.retain(|&place, _| place < best.origin);
        let closers = self.sweep(places, u32::MAX).unrelated_closers()?;
        *self.has_placed_closers = true;
        Some(closers)
    }

    fn place_count(&self, thoroughness: Thoroughness) -> usize {
        let earned = thoroughness
            .insertions_per_item
            .saturating_mul(self.window.len());
        let terminals = self.simulator.terminals.insertable.len() + 1;
        let count = thoroughness.insertions.saturating_add(earned) / terminals;
        count.max(thoroughness.least_places)
    }

    fn may_lie_earlier(&self) -> bool {
        self.can_widen && self.window.rest.is_none()
    }

    /// Whether a better edit than that of `finish` may lie before the window.
    ///
    /// A closer that is missing or in surplus shows where the enclosing constructs end. It can be
    /// inserted or deleted there, but that is seldom where it belongs. It does belong inside
    /// the innermost construct that is open there.
    fn is_doubtful(&mut self, finish: Finish) -> bool {
        let is_near = finish.origin + NEAR_PLACES > self.window.end.place;
        if finish.has_failed() || (is_near && self.window.has_closed_too_much(self.simulator)) {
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
        is_near
            && self.window.is_among_closers()
            && edits.iter().any(|it| concerns_closer(it.edit))
            && !(self.can_widen && self.window.has_innermost_opener(self.simulator))
    }

    /// The best repair that makes up to `edits` edits, or skips up to `deletions` items.
    fn best_of_several(&mut self, edits: usize, deletions: usize) -> Option<Finish> {
        let origin = self.simulator.begin(&self.window.end, false);
        let most_closers = match self.effort {
            Effort::Full => MOST_CLOSERS,
            Effort::Least => MOST_CLOSERS_IN_JUNK,
        };
        let closing = complete(self.simulator, origin.tips, most_closers);
        let closing = closing.unwrap_or_default();
        let mut race = Race::new(WIDTH);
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
            let count = self.place_count(Thoroughness::USUAL);
            let places = self.window.gaps_for_closers(count, Misfit::may_lack_closer);
            if let Some(closers) = self.sweep(places, u32::MAX).closers_before_end() {
                *self.has_placed_closers = true;
                return Verdict::Repair(closers);
            }
        }
        match close_all(self.simulator, self.window) {
            Some(history) => Verdict::Repair(history),
            None if self.can_widen => Verdict::LookFurther,
            None => Verdict::Hopeless,
        }
    }
}
